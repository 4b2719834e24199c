using System.Collections;

namespace HighwayPricing.Model;

/// <summary>
/// Rows on bent demand curves as rows of evenly spread budgets, made when they are asked for. Only the bands that an allowed
/// fare can fall in are rows of their own: those below it never travel, and those above it always do, so they are one row.
/// </summary>
internal sealed class DemandBands : IReadOnlyList<Driver>
{
    private readonly Driver[] _rows;
    private readonly TollRules _rules;
    private readonly Dictionary<DemandCurve, (int First, int End)> _limitedBands = [];

    // For each row, where its bands start in this list; and then the list's length.
    private readonly int[] _starts;

    private DemandBands(Driver[] rows, TollRules rules)
    {
        (_rows, _rules, _starts) = (rows, rules, new int[rows.Length + 1]);
        for (int row = 0; row < rows.Length; row++)
        {
            int count = 1;
            if (rows[row] is { Count: > 0, Demand: { IsBent: true } demand })
            {
                if (!_limitedBands.ContainsKey(demand.Curve))
                {
                    _limitedBands[demand.Curve] = WithinLimits(demand.Curve);
                }

                (int first, int end) = BandsOf(rows[row]);
                count = end - first + (end < demand.Curve.BandCount ? 1 : 0);
            }

            _starts[row + 1] = count <= int.MaxValue - _starts[row] ? _starts[row] + count : throw new HighwayException(
                "TooManyRows", FaultKind.LimitsExceeded, "These demand curves have too many bands. Give -MaximumIncrease, or -Curve Linear.");
        }
    }

    public int Count => _starts[^1];

    public Driver this[int index]
    {
        get
        {
            int found = Array.BinarySearch(_starts, index), row = found >= 0 ? found : ~found - 1;
            return Band(_rows[row], index - _starts[row]);
        }
    }

    /// <summary>Rows that earn and serve what these do under every tariff that the rules allow.</summary>
    public static IReadOnlyList<Driver> Of(Driver[] rows, TollRules rules) =>
        Array.Exists(rows, row => row.Demand is { IsBent: true }) ? new DemandBands(rows, rules) : rows;

    /// <summary>Every band of every curve, straight ones too, for a method that takes each row at its budget.</summary>
    public static IReadOnlyList<Driver> Every(Driver[] rows) => DemandModel.Of(rows) is null ? rows
        : [.. rows.SelectMany(row => Enumerable.Range(0, row.Demand!.Curve.BandCount).Select(band => WholeBand(row, band)))];

    public IEnumerator<Driver> GetEnumerator()
    {
        for (int row = 0; row < _rows.Length; row++)
        {
            for (int place = 0; place < _starts[row + 1] - _starts[row]; place++)
            {
                yield return Band(_rows[row], place);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static Driver WholeBand(Driver row, int band)
    {
        (decimal budget, decimal spread, decimal count) = row.Demand!.Curve.Band(band, row.GivenCount, row.Demand.Fare);
        return WithBudgets(row, budget, spread, count);
    }

    private static Driver WithBudgets(Driver row, decimal budget, decimal spread, decimal count) =>
        row with { Budget = budget, Count = count, Terms = row.Terms! with { Spread = spread, Demand = null } };

    private (int First, int End) WithinLimits(DemandCurve curve)
    {
        decimal lowest = _rules.Surcharge ? 1 : 1 - (_rules.MaximumDecrease ?? 1);
        int below = curve.Knots.Skip(1).Count(knot => knot.Fare <= lowest);
        int above = curve.Knots.SkipLast(1).Count(knot => knot.Fare >= 1 + _rules.MaximumIncrease);
        return (below, curve.BandCount - above);
    }

    /// <summary>The limits are shares of the reference fare, so they say nothing of a curve that is drawn through another.</summary>
    private (int First, int End) BandsOf(Driver row) =>
        row.ReferenceFare == row.Demand!.Fare ? _limitedBands[row.Demand.Curve] : (0, row.Demand.Curve.BandCount);

    private Driver Band(Driver row, int place)
    {
        if (row is not { Count: > 0, Demand: { IsBent: true } demand })
        {
            return row;
        }

        (int first, int end) = BandsOf(row);
        if (first + place < end)
        {
            return WholeBand(row, first + place);
        }

        // The bands above the limit, as one row whose budget no allowed fare comes near.
        Knot edge = demand.Curve.Knots[end];
        return WithBudgets(row, Money.Trim(2 * edge.Fare * demand.Fare), spread: 0, Money.Trim(edge.Trips * row.GivenCount));
    }
}
