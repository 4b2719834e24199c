using System.Numerics;
using HighwayPricing.Model;

namespace HighwayPricing.Curves;

/// <summary>
/// Encodes drivers and toll rules. The base fare and the minimum tolls come off the budgets and become each pair's
/// offset, so inside the solver every toll starts at 0.
/// </summary>
internal sealed class PricingEncoder
{
    /// <summary>Leaves four of a decimal's 28 digits for places after the point.</summary>
    private const double MostRevenue = 1e24;

    private readonly RoadNetwork _network;
    private readonly FixedPoint _money;
    private readonly FixedPoint _counts;
    private readonly decimal _largestBudget;
    private readonly decimal[] _lowestTolls;
    private readonly long[] _headroom;
    private readonly Int128[] _lowestFromRoot;
    private readonly long _baseFare;
    private readonly long _step;
    private long _fixedDivisor;
    private long _priceDivisor;
    private bool _isExact = true;

    private PricingEncoder(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules)
    {
        _network = network;
        double totalCount = 0, totalBudget = 0;
        for (int row = 0; row < drivers.Count; row++)
        {
            Driver driver = drivers[row];
            _largestBudget = Math.Max(_largestBudget, driver.Budget);
            totalCount += (double)driver.Count;
            totalBudget += (double)driver.Count * (double)driver.Budget;
        }

        if (totalBudget > MostRevenue)
        {
            throw Tariff.RevenueOverflow();
        }

        _money = new FixedPoint(_largestBudget);
        _counts = new FixedPoint((decimal)totalCount);
        _step = rules.Step is decimal step ? RuleTicks(step, "step") : 1;
        _fixedDivisor = _baseFare = RuleTicks(rules.BaseFare, "base fare");
        _lowestTolls = new decimal[network.Segments.Count];
        _headroom = new long[network.Segments.Count];
        _lowestFromRoot = new Int128[network.Tree.Count];
        for (int node = 1; node < network.Tree.Count; node++)
        {
            AddSegment(node, rules);
        }
    }

    public static EncodedProblem Encode(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules) =>
        new PricingEncoder(network, drivers, rules).Encode(drivers, rules.Step);

    private void AddSegment(int node, TollRules rules)
    {
        int segment = _network.SegmentAbove[node];
        (decimal lowest, decimal? highest) = rules.RangeOf(_network, segment);
        long ticks = RuleTicks(lowest, "minimum toll");
        _lowestTolls[segment] = lowest;
        _lowestFromRoot[node] = _lowestFromRoot[_network.Tree.Parent[node]] + ticks;
        _fixedDivisor = FixedPoint.CommonDivisor(_fixedDivisor, ticks);
        _headroom[node - 1] = WholeRow.NoLimit;
        if (highest - lowest < _largestBudget)
        {
            _headroom[node - 1] = _money.Floor(highest!.Value - lowest, out bool isExact);
            _priceDivisor = FixedPoint.CommonDivisor(_priceDivisor, _headroom[node - 1]);
            _isExact &= isExact;
        }
    }

    /// <summary>An amount that every price may contain. Any amount above all budgets acts like any other.</summary>
    private long RuleTicks(decimal amount, string name)
    {
        if (amount > _largestBudget)
        {
            return 2 * FixedPoint.MostTicks;
        }

        long ticks = _money.Floor(amount, out bool isExact);
        return isExact ? ticks : throw new HighwayException("TooManyDigits", FaultKind.LimitsExceeded, FormattableString.Invariant(
            $"The {name} {amount} has too many decimal places beside a budget of {_largestBudget}: together they may span 16 digits."));
    }

    private Int128 FixedPart(Pair pair) =>
        _baseFare + _lowestFromRoot[pair.From] + _lowestFromRoot[pair.To] - _lowestFromRoot[pair.Meeting] - _lowestFromRoot[pair.Meeting];

    private EncodedProblem Encode(IReadOnlyList<Driver> drivers, decimal? step)
    {
        Tree tree = _network.Tree;
        WholeRow[] rows = ToTicks(drivers, step is not null, out long weightUnit, out long largest);
        var unit = PriceUnit.Choose(_priceDivisor, largest, step is null ? null : _step, tree.IsLine);
        long moneyUnit = FixedPoint.CommonDivisor(unit.Ticks, _fixedDivisor);
        long rate = unit.Ticks / moneyUnit;

        // Rounding each of the true optimum's tolls down to the unit keeps its drivers and loses under one unit a segment.
        bool isRounded = !unit.IsExact || (!_isExact && step is null);
        Int128 allowance = 0;
        foreach (ref WholeRow row in rows.AsSpan())
        {
            row.Upper /= unit.Ticks;
            row.Weight /= weightUnit;
            if (isRounded)
            {
                allowance += (Int128)row.Weight * tree.Distance(row.From, row.To) * rate;
            }
        }

        for (int segment = 0; segment < _headroom.Length; segment++)
        {
            _headroom[segment] /= _headroom[segment] == WholeRow.NoLimit ? 1 : unit.Ticks;
        }

        var contraction = new Contraction(tree, rows, _headroom);
        return new EncodedProblem
        {
            Network = _network,
            Contraction = contraction,
            Problem = CurveBuilder.Build(
                contraction.Tree, rows, contraction.Merge(_headroom), rate, pair => (long)FixedPart(contraction.InFullTree(pair)) / moneyUnit,
                unit.IsContinuous && !isRounded, unit.Grain),
            LowestTolls = _lowestTolls,
            TollUnit = Money.Trim(_money.ToAmount(unit.Ticks)),
            ValueTicks = (BigInteger)moneyUnit * weightUnit,
            ValueScale = _money.Scale + _counts.Scale,
            Allowance = allowance,
        };
    }

    /// <summary>Rows that can never pay keep a weight of 0. Counts with too many digits round up, which keeps bounds true.</summary>
    private WholeRow[] ToTicks(IReadOnlyList<Driver> drivers, bool hasStep, out long weightUnit, out long largest)
    {
        var rows = new WholeRow[drivers.Count];
        weightUnit = largest = 0;
        for (int index = 0; index < rows.Length; index++)
        {
            Driver driver = drivers[index];
            int from = _network.NodeOf[driver.From], to = _network.NodeOf[driver.To];
            Int128 spare = _money.Floor(driver.Budget, out bool isExact) - FixedPart(new Pair(from, to, _network.Tree.Meeting(from, to)));
            if (from != to && spare >= 0 && driver.Count > 0)
            {
                ref WholeRow row = ref rows[index];
                row = new WholeRow { From = Math.Min(from, to), To = Math.Max(from, to), Upper = (long)spare / _step * _step };
                row.Weight = Math.Max(1, _counts.Ceiling(driver.Count, out _));
                weightUnit = FixedPoint.CommonDivisor(weightUnit, row.Weight);
                _priceDivisor = FixedPoint.CommonDivisor(_priceDivisor, row.Upper);
                largest = Math.Max(largest, row.Upper);
                _isExact &= isExact;
            }
        }

        // A rounded budget makes the divisor meaningless, and the allowance is only small for a small unit.
        _priceDivisor = _isExact || hasStep ? _priceDivisor : 1;
        weightUnit = Math.Max(1, weightUnit);
        return rows;
    }
}
