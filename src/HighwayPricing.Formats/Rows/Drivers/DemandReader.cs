using HighwayPricing.Formats.Cells;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using static System.FormattableString;

namespace HighwayPricing.Formats.Rows;

/// <summary>Today's trips and fare between two stations.</summary>
/// <param name="Row">Its place among the table's rows.</param>
internal sealed record DemandRow(int Row, string From, string To, decimal Count, decimal Fare, decimal Elasticity);

internal static class DemandReader
{
    /// <summary>For when one elasticity is given for all rows, and their own column is not read.</summary>
    public static RowShape WithoutElasticity { get; } = RowShape.Demand with { Roles = [.. RowShape.Demand.Roles.Where(role => role != Role.Elasticity)] };

    /// <summary>The rows that a demand curve can be drawn through. Those without trips give nothing.</summary>
    /// <param name="elasticity">For the rows that have none.</param>
    public static List<DemandRow> Read(RowTable table, CurveKind curve, decimal elasticity)
    {
        NameColumn from = table.Column<NameColumn>(Role.From), to = table.Column<NameColumn>(Role.To);
        NumberColumn count = table.Column<NumberColumn>(Role.Count), fare = table.Column<NumberColumn>(Role.Fare);
        NumberColumn? own = table.Shape != WithoutElasticity && table.Has(Role.Elasticity) ? table.Column<NumberColumn>(Role.Elasticity) : null;
        List<DemandRow> rows = [];
        (int idle, int free, decimal freeTrips, int assumed) = (0, 0, 0, 0);
        for (int row = 0; row < table.Count; row++)
        {
            if (count[row] is not (decimal trips and > 0) || fare[row] is not decimal price || from[row] < 0 || to[row] < 0)
            {
                continue;
            }

            if (from[row] == to[row])
            {
                idle++;
            }
            else if (price == 0)
            {
                (free, freeTrips) = (free + 1, freeTrips + trips);
            }
            else if (own?[row] is decimal given && DemandCurve.Objection(curve, given) is string objection)
            {
                table.Faults.Add(row, own.Heading, given, objection);
            }
            else
            {
                assumed += own is not null && own[row] is null ? 1 : 0;
                rows.Add(new DemandRow(row, table.Stations.Names[from[row]], table.Stations.Names[to[row]], trips, price, own?[row] ?? elasticity));
            }
        }

        table.Faults.ThrowIfAny();
        Warn(table, idle, "goes", "go", "from a station to itself, which no toll can price. No drivers are made for them.");
        WarnOfFreeTrips(table, free, freeTrips);
        WarnOfAssumedElasticity(table, assumed, elasticity);
        return rows;
    }

    public static void WarnOfFreeTrips(RowTable table, int rows, decimal trips) =>
        Warn(table, rows, "has", "have",
            Invariant($"a fare of 0, which no demand curve can be drawn through. That leaves out {Money.Trim(trips)} trips."));

    public static void WarnOfAssumedElasticity(RowTable table, int rows, decimal elasticity) =>
        Warn(table, rows, "has", "have", Invariant($"no elasticity, so {elasticity} is taken."));

    private static void Warn(RowTable table, int affected, string singular, string plural, string rest)
    {
        if (affected > 0)
        {
            table.Options.Warn?.Invoke($"{affected} of the rows in {table.Source} {(affected == 1 ? singular : plural)} {rest}");
        }
    }
}
