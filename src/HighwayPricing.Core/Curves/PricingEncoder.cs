using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>
/// Encodes drivers and rules. The lowest base fare and the minimum tolls are a fixed part of each price, so inside the
/// solver every toll starts at 0. At whole units the curves are the rows' own. Where tolls may be finer than the unit,
/// rounding each of the true optimum's down keeps its drivers and loses under one unit a segment, which is allowed for.
/// </summary>
internal sealed class PricingEncoder
{
    private readonly RoadNetwork _network;
    private readonly IReadOnlyList<Driver> _drivers;
    private readonly TollRules _rules;
    private readonly PriceScale _scale;
    private readonly bool _choosesBase;
    private readonly List<Driver> _idle = [];

    // The flow of the rows that cannot pay one step more than their fixed part. Their segments cannot move.
    private readonly int[] _pins;

    private long _priceDivisor;
    private long _moneyDivisor;
    private long _weightDivisor;
    private bool _isExact = true;
    private bool _hasLimits;
    private bool _hasPins;

    private PricingEncoder(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, bool keepsTraffic)
    {
        rules.Check(network, drivers);
        (_network, _drivers, _rules) = (network, drivers, rules);
        _scale = new PriceScale(network, drivers, rules, keepsTraffic);
        _choosesBase = _scale.BaseRange.Highest > _scale.BaseRange.Lowest;
        _moneyDivisor = _scale.FixedDivisor;
        _pins = new int[network.Tree.Count];
    }

    /// <param name="withTraffic">Whether to encode the count of those who travel too.</param>
    /// <param name="keepsTraffic">Whether to allow only tariffs under which as many travel as under the lowest.</param>
    public static EncodedProblem Encode(
        RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, bool withTraffic = false, bool keepsTraffic = false) =>
        new PricingEncoder(network, drivers, rules, keepsTraffic).Encode(withTraffic);

    private EncodedProblem Encode(bool withTraffic)
    {
        long[] headroom = Array.ConvertAll(_network.SegmentAbove[1..], segment => Headroom(_scale.Ranges[segment].Highest - _scale.Ranges[segment].Lowest));
        long baseHeadroom = Headroom(_scale.BaseRange.Highest - _scale.BaseRange.Lowest);
        RowPlaces places = Locate(out long largest);
        baseHeadroom = _hasPins ? 0 : baseHeadroom;
        long[] isFree = Pin(headroom);

        // A rounded budget makes the divisor meaningless, and so does a bend. The allowance is only small for a small unit.
        bool hasStep = _rules.Step is not null, isSmooth = _scale.HasSpreads;
        bool isLine = _network.Tree.IsLine && !_choosesBase && places.Routes.Count == 0;
        long? step = hasStep ? _scale.Step : null;
        long divisor = _isExact || hasStep ? _priceDivisor : 1;
        PriceUnit unit = isSmooth ? PriceUnit.ForBends(largest, step) : PriceUnit.Choose(divisor, largest, step, isLine);
        bool isRounded = !unit.IsExact || (!_isExact && !hasStep);
        long highestBase = 0;
        foreach (ref WholeRow row in places.Rows.AsSpan())
        {
            row.Reach = (row.Reach + (isRounded ? unit.Ticks - 1 : 0)) / unit.Ticks;
            highestBase = Math.Max(highestBase, row.Reach);
        }

        for (int segment = 0; segment < headroom.Length; segment++)
        {
            headroom[segment] /= headroom[segment] == WholeRow.NoLimit ? 1 : unit.Ticks;
        }

        highestBase = baseHeadroom == WholeRow.NoLimit ? highestBase : Math.Min(highestBase, baseHeadroom / unit.Ticks);
        var contraction = new Contraction(_network.Tree, places, headroom);
        var layout = new PairLayout(contraction.Tree, places, contraction.Merge(headroom));
        long[]? freeFromRoot = isRounded ? layout.Map.FromRoot(contraction.Merge(isFree)) : null;
        return Build(contraction, layout, unit, highestBase, freeFromRoot, withTraffic);
    }

    /// <param name="freeFromRoot">How many tolls up to the root can move, and so be rounded; null where the unit is exact.</param>
    private EncodedProblem Build(Contraction contraction, PairLayout layout, PriceUnit unit, long highestBase, long[]? freeFromRoot, bool withTraffic)
    {
        bool isRounded = freeFromRoot is not null;
        bool isSmooth = _scale.HasSpreads, isContinuous = unit.IsContinuous && !isRounded;
        long moneyUnit = isSmooth ? 1 : FixedPoint.CommonDivisor(unit.Ticks, _moneyDivisor), weightUnit = isSmooth ? 1 : Math.Max(1, _weightDivisor);
        PieceList values = layout.NewPieceList(isSmooth);
        PieceList? counts = withTraffic ? layout.NewPieceList(isSmooth) : null;
        var sweep = new CurveSweep(values, counts, isContinuous, isSmooth);
        var curves = new RowCurves(_scale, _rules, sweep, unit.Ticks, moneyUnit, weightUnit);
        PriceLimit[]? limits = _hasLimits ? new PriceLimit[layout.PairCount] : null;
        var conflicts = new FareConflicts(_network, _drivers, _rules, layout);
        Int128 roundedAway = 0;
        int baseFareRoundings = _choosesBase && !_hasPins ? 1 : 0;
        for (int pair = 0; pair < layout.PairCount; pair++)
        {
            long roundings = isRounded ? layout.Map.PriceOf(pair, freeFromRoot!) + baseFareRoundings : 0;
            PriceLimit limit = AddRows(layout.RowsOf(pair), curves, unit.Ticks, out long paidWeight);
            limit = limit with { Slack = Math.Min(limit.Low, roundings) };
            roundedAway += isRounded ? (Int128)(paidWeight / weightUnit) * roundings * (unit.Ticks / moneyUnit) : 0;
            long lowest = limit.Low - limit.Slack, highest = Math.Min(limit.High, layout.HighestPrice(pair) + highestBase);
            sweep.EndPair(lowest <= highest ? lowest : throw conflicts.Among([pair]), highest);
            if (limits is not null)
            {
                limits[pair] = limit;
            }
        }

        var problem = new Problem
        {
            Map = layout.Map,
            Curves = values.ToCurves(),
            Limits = limits,
            HighestToll = layout.HighestToll,
            IsContinuous = isContinuous,
            Grain = unit.Grain,
            IsSmooth = isSmooth,
            HasFineUnit = isRounded,
        };
        Earnings idle = Earnings.Of(_network, _idle.ToArray(), _rules.KeptFare);
        var revenue = new EncodedProblem
        {
            Network = _network,
            Contraction = contraction,
            Problem = WithBase(problem),
            LowestTolls = Array.ConvertAll(_scale.Ranges, range => range.Lowest),
            LowestBaseFare = _scale.BaseRange.Lowest,
            TollUnit = Money.Trim(_scale.Money.ToAmount(unit.Ticks)),
            ValueTicks = (BigInteger)moneyUnit * weightUnit,
            ValueScale = _scale.Money.Scale + _scale.Counts.Scale + (isSmooth ? CurveSweep.ValueExponent : 0),
            Allowance = isSmooth ? (Int128)Math.Ceiling(((double)roundedAway * Math.Pow(10, CurveSweep.ValueExponent)) + sweep.ValueError) : roundedAway,
            Excess = (_drivers.Count + 1.0) * 3 * FixedPoint.MostTicks / moneyUnit / weightUnit * (isSmooth ? Math.Pow(10, CurveSweep.ValueExponent) : 1),
            Constant = idle.Revenue,
            Conflicts = conflicts,
        };
        return counts is null ? revenue : revenue with
        {
            Traffic = revenue with
            {
                Problem = WithBase(problem with { Curves = counts.ToCurves(), IsFlat = !isSmooth }),
                ValueTicks = weightUnit,
                ValueScale = _scale.Counts.Scale + (isSmooth ? CurveSweep.TrafficExponent : 0),
                Allowance = isSmooth ? (Int128)Math.Ceiling(sweep.TrafficError) : 0,
                Excess = (double)_drivers.Count / weightUnit * (isSmooth ? Math.Pow(10, CurveSweep.TrafficExponent) : 1),
                Constant = idle.Served,
            },
        };

        Problem WithBase(Problem trips) => _choosesBase ? BaseFareItem.AddTo(trips, highestBase) : trips;
    }

    /// <summary>Returns the prices that all the rows allow.</summary>
    /// <param name="paidWeight">What a unit of price is worth at most, from the rows that can pay an allowed price.</param>
    [MethodImpl(Jit.Hot)]
    private PriceLimit AddRows(ReadOnlySpan<int> rows, RowCurves curves, long unit, out long paidWeight)
    {
        (long low, long high, _) = PriceLimit.None;
        long nearestEnd = WholeRow.NoLimit;
        paidWeight = 0;
        foreach (int index in rows)
        {
            Driver driver = _drivers[index];
            RowTicks row = _scale.Measure(driver);
            curves.Add(driver, row);
            paidWeight += row.PaidWeight;
            nearestEnd = Math.Min(nearestEnd, EndOfPaying(row, unit));
            if (row.IsLimited)
            {
                low = Math.Max(low, row.Least > PriceScale.Beyond ? WholeRow.NoLimit : (row.Least - row.Fixed + unit - 1) / unit);
                high = row.Headroom < 0 ? -1 : Math.Min(high, row.Headroom / unit ?? high);
            }
        }

        for (int at = 0; nearestEnd < low - 1 && at < rows.Length; at++)
        {
            RowTicks row = _scale.Measure(_drivers[rows[at]]);
            paidWeight -= EndOfPaying(row, unit) < low - 1 ? row.PaidWeight : 0;
        }

        return new PriceLimit(low, high);
    }

    /// <summary>A price, in units, from which a row pays nothing. It is below all prices if the row never pays.</summary>
    [MethodImpl(Jit.Inline)]
    private long EndOfPaying(in RowTicks row, long unit)
    {
        if (row.SomeUpTo < _scale.LowestPrice(row) || row is { SomeUpTo: 0, IsExact: true, HasSpread: false })
        {
            return long.MinValue;
        }

        return row.SomeUpTo >= _scale.Cap ? WholeRow.NoLimit : 1 + ((row.SomeUpTo - row.Fixed) / unit);
    }

    /// <summary>A toll that cannot move needs no allowance for rounding, so a tariff that must be free has a bound of exactly 0.</summary>
    /// <returns>1 for each segment whose toll can move, and 0 for the others.</returns>
    private long[] Pin(long[] headroom)
    {
        int[] pins = PriceMap.Gather(_network.Tree, _pins);
        long[] isFree = new long[pins.Length];
        for (int segment = 0; segment < pins.Length; segment++)
        {
            (decimal lowest, decimal? highest) = _scale.Ranges[_network.SegmentAbove[segment + 1]];
            bool isPinned = pins[segment] > 0 || highest == lowest;
            headroom[segment] = isPinned ? 0 : headroom[segment];
            isFree[segment] = isPinned ? 0 : 1;
        }

        return isFree;
    }

    private long Headroom(decimal? amount)
    {
        if (!(amount <= 2 * _scale.Largest) && amount != 0)
        {
            return WholeRow.NoLimit;
        }

        long ticks = _scale.Money.Floor(amount!.Value, out bool isExact);
        _isExact &= isExact || ticks > _scale.LargestTicks;
        return ticks > _scale.LargestTicks ? ticks : Corner(ticks);
    }

    /// <summary>Rounds down to the step a price at which a curve or a limit turns. The unit must divide all of them.</summary>
    [MethodImpl(Jit.Inline)]
    private long Corner(long ticks)
    {
        ticks = Math.Max(0, ticks) / _scale.Step * _scale.Step;
        _priceDivisor = FixedPoint.CommonDivisor(_priceDivisor, ticks);
        return ticks;
    }

    /// <summary>With a step, the multiples on both sides are corners. Returns the upper.</summary>
    private long CornersAround(long ticks) => Math.Max(Corner(ticks), Corner(ticks + _scale.Step - 1));

    /// <summary>Rows that never pay and limit nothing keep a weight of 0. Reaches are in ticks.</summary>
    private RowPlaces Locate(out long largest)
    {
        var places = new RowPlaces(_network, _drivers.Count);
        largest = 0;
        for (int index = 0; index < _drivers.Count; index++)
        {
            Driver driver = _drivers[index];
            if (driver.From == driver.To)
            {
                _idle.Add(driver);
            }

            RowTicks row = PriceScale.IsPriced(driver) ? _scale.Measure(driver) : default;
            if (row.Weight > 0 && (row.IsLimited || row.SomeUpTo >= _scale.LowestPrice(row)))
            {
                ref WholeRow placed = ref places.Place(index, driver.From, driver.To, driver.Terms?.MoreLegs);
                (placed.Weight, placed.Reach) = (row.Weight, ReachOf(row));
                largest = Math.Max(largest, placed.Reach);
                _weightDivisor = FixedPoint.CommonDivisor(_weightDivisor, row.Weight);
                _weightDivisor = row.PaidWeight == row.Weight ? _weightDivisor : FixedPoint.CommonDivisor(_weightDivisor, row.PaidWeight);
                _moneyDivisor = row.Kept == 0 ? _moneyDivisor : FixedPoint.CommonDivisor(_moneyDivisor, row.Kept);
                _isExact &= row.IsExact;
                _hasLimits |= row.IsLimited;
                if (row.Headroom >= 0 && row.Headroom < _scale.Step && (row.IsExact || _rules.Step is not null))
                {
                    _hasPins = true;
                    _network.PathOf(new Leg(driver.From, driver.To)).Spread(1, _pins);
                    foreach (Leg leg in driver.MoreLegs)
                    {
                        _network.PathOf(leg).Spread(1, _pins);
                    }
                }
            }
        }

        return places;
    }

    [MethodImpl(Jit.Hot)]
    private long ReachOf(in RowTicks row)
    {
        long reach = row.SomeUpTo < Math.Min(_scale.Cap, _scale.LargestTicks + 1) ? Corner(row.SomeUpTo - row.Fixed)
            : _scale.Cap < PriceScale.Beyond ? CornersAround(_scale.Cap - row.Fixed)
            : Math.Max(0, _scale.LargestTicks - row.Fixed);
        if (_scale.Floor > row.Fixed && _scale.Floor < PriceScale.Beyond)
        {
            CornersAround(_scale.Floor - row.Fixed);
        }

        reach = row.Headroom is long headroom ? Math.Min(reach, Corner(headroom)) : reach;
        return row.Least > row.Fixed && row.Least < PriceScale.Beyond ? Math.Max(reach, CornersAround(row.Least - row.Fixed)) : reach;
    }
}
