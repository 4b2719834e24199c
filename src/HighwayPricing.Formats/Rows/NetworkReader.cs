using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>Makes a network from station names in road order, or from one row for each segment.</summary>
internal static class NetworkReader
{
    public static RowTable CreateTable(string source, RowOrigin origin, ReadOptions options) =>
        new(source, origin, options.ForOtherInput(), RowShape.Segments, RowShape.Stations);

    /// <param name="items">Names, or <see cref="Map"/>s.</param>
    public static RoadNetwork FromItems(IEnumerable<object?> items, string source, RowOrigin origin, ReadOptions options) =>
        FromTable(MapRows.Fill(CreateTable(source, origin, options), items, Role.Station));

    public static RoadNetwork FromTable(RowTable table)
    {
        if (table.Shape != RowShape.Stations)
        {
            return FromSegments(table, table.Column<NumberColumn>(Role.MinimumToll), table.Column<NumberColumn>(Role.MaximumToll), table.Column<NumberColumn>(Role.Length));
        }

        NameColumn names = table.Column<NameColumn>(Role.Station);
        for (int row = 0, next = 0; row < table.Count; row++)
        {
            if (names[row] >= 0 && names[row] < next)
            {
                table.Faults.Add(row, names.Heading, table.Stations.Names[names[row]], "is listed twice, which would make the road a cycle.", "NetworkCycle");
            }

            next = Math.Max(next, names[row] + 1);
        }

        table.Faults.ThrowIfAny();
        return RoadNetwork.Line(table.Stations.Names);
    }

    /// <summary>From any rows with From and To, such as a tariff's.</summary>
    public static RoadNetwork FromSegments(RowTable table, NumberColumn? minimum = null, NumberColumn? maximum = null, NumberColumn? length = null)
    {
        table.Faults.ThrowIfAny();
        NameColumn from = table.Column<NameColumn>(Role.From), to = table.Column<NameColumn>(Role.To);
        var segments = new Segment[table.Count];
        for (int row = 0; row < segments.Length; row++)
        {
            segments[row] = new Segment(from[row], to[row], minimum?[row], maximum?[row], length?[row]);
        }

        return new RoadNetwork(table.Stations.Names, segments);
    }

    /// <summary>The network's station at each end of each row. An unknown station is a fault, and -1.</summary>
    public static (int[] From, int[] To) Locate(RowTable table, RoadNetwork network, RowFaults faults)
    {
        var known = NameList.Of(network.Stations);
        int[] stationOf = new int[table.Stations.Names.Count];
        for (int name = 0; name < stationOf.Length; name++)
        {
            stationOf[name] = known.Find(table.Stations.Names[name]);
        }

        return (Find(table.Column<NameColumn>(Role.From)), Find(table.Column<NameColumn>(Role.To)));

        int[] Find(NameColumn column)
        {
            int[] stations = new int[table.Count];
            for (int row = 0; row < stations.Length; row++)
            {
                stations[row] = column[row] < 0 ? -1 : stationOf[column[row]];
                if (stations[row] < 0 && column[row] >= 0)
                {
                    string name = table.Stations.Names[column[row]];
                    faults.Add(row, column.Heading, name, () => known.DescribeUnknown(name), "UnknownStation");
                }
            }

            return stations;
        }
    }
}
