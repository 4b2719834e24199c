using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Exact;

/// <summary>Rows, by their place in the list that was given, which do not all hold together.</summary>
/// <param name="IsProved">False where they miss by so little that sums rounded to decimals might still satisfy them.</param>
internal sealed record RowConflict(int[] Rows, bool IsProved);

/// <summary>
/// Moves values until rows hold to their last digit, and gives up the lightest row of each conflict on the way. This is
/// the simplex method in exact fractions, with limits on every sum and no objective (Dutertre and de Moura, "A Fast
/// Linear-Arithmetic Solver for DPLL(T)", CAV 2006). The first sums are the segments' own values, and the rows follow.
/// As many sums as there are segments are held still, and each segment's value is a mix of those.
/// </summary>
internal sealed class RowFitter
{
    /// <summary>A decimal below this has room for all places, so a sum that comes near it is not rounded.</summary>
    private const decimal LeastRounded = 7.9m;

    private readonly RoadNetwork _network;
    private readonly Sum[] _sums;
    private readonly Dictionary<int, Fraction>[] _mixes;
    private readonly Fraction[] _values;
    private readonly Fraction[] _fromRoot;

    /// <param name="rows">Each joins two stations, and its limits leave some sum that is not negative.</param>
    /// <param name="start">In the network's order.</param>
    public RowFitter(RoadNetwork network, IEnumerable<Constraint> rows, IReadOnlyList<decimal> start)
    {
        _network = network;
        int[] nodes = [.. Enumerable.Range(1, start.Count)];
        _sums =
        [
            .. nodes.Select(node => new Sum(network.Tree.Parent[node], node, 0, null, decimal.MaxValue)),
            .. rows.Select(row => new Sum(network.NodeOf[row.From], network.NodeOf[row.To], Math.Max(0, row.Lower ?? 0), row.Upper, row.Weight)),
        ];
        _mixes = Array.ConvertAll(nodes, node => new Dictionary<int, Fraction> { [node - 1] = 1 });
        _values = Array.ConvertAll(nodes, node => Fraction.InLastDigits(start[network.SegmentAbove[node]]));
        _fromRoot = new Fraction[network.Tree.Count];
        AddUp();
    }

    /// <summary>The smallest that was met, and a proved one before any other. Null if there was none.</summary>
    public RowConflict? Conflict { get; private set; }

    /// <summary>Returns the values in the network's order, each as near as a decimal can be.</summary>
    public decimal[] Run(Deadline deadline)
    {
        // Going round is quick but could go on for ever. Starting over after each move is Bland's rule, which ends.
        long patience = 100 + (10L * _values.Length);
        for (int at = 0, inOrder = 0; inOrder < _sums.Length && !deadline.HasPassed; at = (at + 1) % _sums.Length)
        {
            inOrder++;
            while (!_sums[at].IsGivenUp && Shortfall(_sums[at]) is { Sign: not 0 } shortfall)
            {
                if (TryMend(at, shortfall))
                {
                    (inOrder, at) = (0, --patience < 0 ? -1 : at);
                    break;
                }
            }
        }

        decimal[] values = new decimal[_values.Length];
        for (int segment = 0; segment < values.Length; segment++)
        {
            values[_network.SegmentAbove[segment + 1]] = Money.Trim(_values[segment].ToAmount());
        }

        return values;
    }

    private static void Add(Dictionary<int, Fraction> mix, Dictionary<int, Fraction> other, Fraction factor)
    {
        foreach ((int sum, Fraction share) in other)
        {
            mix[sum] = mix.GetValueOrDefault(sum, 0) + (factor * share);
            if (mix[sum].Sign == 0)
            {
                mix.Remove(sum);
            }
        }
    }

    private Fraction ValueOf(Sum sum) => _fromRoot[sum.From] + _fromRoot[sum.To] - (2 * _fromRoot[_network.Tree.Meeting(sum.From, sum.To)]);

    /// <summary>What must be added to a sum to bring it within its limits.</summary>
    private Fraction Shortfall(Sum sum)
    {
        Fraction value = ValueOf(sum);
        return sum.Low - value is { Sign: > 0 } lack ? lack : sum.High - value is { Sign: < 0 } excess ? excess : 0;
    }

    private bool CanMove(Sum sum, int direction) => sum.IsGivenUp || ((direction > 0 ? sum.High : sum.Low) - ValueOf(sum))?.Sign != 0;

    /// <summary>Holds a broken sum at its limit in place of another. If none can move, a row is given up instead.</summary>
    private bool TryMend(int broken, Fraction shortfall)
    {
        Dictionary<int, Fraction> mix = [];
        for (int first = _sums[broken].From, second = _sums[broken].To; first != second;)
        {
            int lower = Math.Max(first, second);
            Add(mix, _mixes[lower - 1], 1);
            (first, second) = (Math.Min(first, second), _network.Tree.Parent[lower]);
        }

        int released = mix.Keys.Order().FirstOrDefault(held => CanMove(_sums[held], mix[held].Sign * shortfall.Sign), -1);
        if (released < 0)
        {
            mix[broken] = -1;
            GiveUp(mix, shortfall);
            return false;
        }

        Fraction pivot = mix[released];
        mix[broken] = -1;
        for (int segment = 0; segment < _mixes.Length; segment++)
        {
            if (_mixes[segment].TryGetValue(released, out Fraction share))
            {
                _values[segment] += share / pivot * shortfall;
                Add(_mixes[segment], mix, -1 * share / pivot);
            }
        }

        AddUp();
        return true;
    }

    /// <param name="identity">Sums that add up to 0 for any values, though their limits keep that a shortfall away.</param>
    private void GiveUp(Dictionary<int, Fraction> identity, Fraction shortfall)
    {
        Fraction margin = shortfall.Sign * shortfall;
        foreach ((int sum, Fraction share) in identity)
        {
            // Rounding moves a decimal by less than 10^-28 of itself.
            decimal size = ValueOf(_sums[sum]).ToAmount();
            margin -= size < LeastRounded ? 0 : share.Sign * share * Fraction.InLastDigits(size) / Fraction.InLastDigits(1);
        }

        var found = new RowConflict([.. identity.Keys.Select(sum => sum - _values.Length).Where(row => row >= 0).Order()], margin.Sign > 0);
        Conflict = Conflict is null || (found.IsProved, -found.Rows.Length).CompareTo((Conflict.IsProved, -Conflict.Rows.Length)) > 0 ? found : Conflict;
        _sums[identity.Keys.MinBy(sum => (_sums[sum].Weight, -sum))].IsGivenUp = true;
    }

    private void AddUp()
    {
        _fromRoot[0] = 0;
        for (int node = 1; node < _fromRoot.Length; node++)
        {
            _fromRoot[node] = _fromRoot[_network.Tree.Parent[node]] + _values[node - 1];
        }
    }

    private sealed class Sum(int from, int to, decimal lower, decimal? upper, decimal weight)
    {
        public readonly int From = from, To = to;
        public readonly Fraction Low = Fraction.InLastDigits(lower);
        public readonly Fraction? High = upper is decimal limit ? Fraction.InLastDigits(limit) : null;
        public readonly decimal Weight = weight;
        public bool IsGivenUp;
    }
}
