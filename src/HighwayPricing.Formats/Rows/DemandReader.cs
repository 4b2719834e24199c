using HighwayPricing.Formats.Cells;

namespace HighwayPricing.Formats.Rows;

/// <summary>Today's trips and fare between two stations.</summary>
/// <param name="Row">Its place among the table's rows.</param>
internal sealed record DemandRow(int Row, string From, string To, decimal Count, decimal Fare);

internal static class DemandReader
{
    /// <summary>The rows that a demand curve can be drawn through. Those without trips give nothing.</summary>
    public static List<DemandRow> Read(RowTable table)
    {
        NameColumn from = table.Column<NameColumn>(Role.From), to = table.Column<NameColumn>(Role.To);
        NumberColumn count = table.Column<NumberColumn>(Role.Count), fare = table.Column<NumberColumn>(Role.Fare);
        List<DemandRow> rows = [];
        int idle = 0;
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
                table.Faults.Add(row, fare.Heading, price, "is no fare to draw a demand curve through. Give these trips a fare or leave them out.");
            }
            else
            {
                rows.Add(new DemandRow(row, table.Stations.Names[from[row]], table.Stations.Names[to[row]], trips, price));
            }
        }

        table.Faults.ThrowIfAny();
        if (idle > 0)
        {
            table.Options.Warn?.Invoke($"{idle} of the rows in {table.Source} {(idle == 1 ? "goes" : "go")} from a station to itself, which no toll can price. No drivers are made for them.");
        }

        return rows;
    }
}
