using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>Makes a network from station names in road order, or from one row for each segment.</summary>
internal static class NetworkReader
{
    /// <summary>A heading that the user named says which of the two it is.</summary>
    public static RowTable CreateTable(string source, RowOrigin origin, ReadOptions options)
    {
        options = options.ForNetwork();
        RowShape[] shapes = options.Headings.ContainsKey(Role.Station.Name) || options.Headings.ContainsKey(Role.Position.Name) ? [RowShape.Stations]
            : !options.IsSideInput && (options.Headings.ContainsKey(Role.From.Name) || options.Headings.ContainsKey(Role.To.Name)) ? [RowShape.Segments]
            : [RowShape.Segments, RowShape.Stations];
        return new RowTable(source, origin, options, shapes);
    }

    /// <param name="items">Names, or <see cref="Map"/>s.</param>
    /// <param name="isOrderSure">Whether a list of names can be trusted to be in road order. By default, that within a document can.</param>
    public static RoadNetwork FromItems(IEnumerable<object?> items, string source, RowOrigin origin, ReadOptions options, bool? isOrderSure = null) =>
        FromTable(MapRows.Fill(CreateTable(source, origin, options), items, Role.Station), isOrderSure ?? origin == RowOrigin.Document);

    public static RoadNetwork FromTable(RowTable table, bool isOrderSure = false)
    {
        table.Faults.ThrowIfAny();
        UnreadColumns.WarnOfLimits(table);
        if (table.Shape == RowShape.Stations)
        {
            return new StationList(table, isOrderSure).ToNetwork();
        }

        NameColumn from = table.Column<NameColumn>(Role.From), to = table.Column<NameColumn>(Role.To);
        NumberColumn minimum = table.Column<NumberColumn>(Role.MinimumToll), maximum = table.Column<NumberColumn>(Role.MaximumToll), length = table.Column<NumberColumn>(Role.Length);
        IEnumerable<Segment> listed = Enumerable.Range(0, table.Count)
            .Select(row => new Segment(from[row], to[row], minimum[row], maximum[row], length[row]));
        RoadNetwork network = Join(table.Stations.Names, listed, table.Source, table.Options);
        return network with { Marks = MarkColumns.Of(table, network) };
    }

    /// <summary>A segment that is listed again, as for the other direction or for a second line, is still one segment.</summary>
    public static RoadNetwork Join(IReadOnlyList<string> stations, IEnumerable<Segment> listed, string source, ReadOptions options)
    {
        List<Segment> segments = [];
        Dictionary<(int, int), int> places = [];
        (int repeated, string? unequal) = (0, null);
        foreach (Segment segment in listed)
        {
            // The user has made one station of its two ends.
            if (segment.From == segment.To && options.StationMap.Gives(stations[segment.From]))
            {
                continue;
            }

            (int, int) ends = (Math.Min(segment.From, segment.To), Math.Max(segment.From, segment.To));
            if (places.TryAdd(ends, segments.Count))
            {
                segments.Add(segment);
                continue;
            }

            Segment first = segments[places[ends]];
            var both = new Segment(first.From, first.To, first.MinimumToll ?? segment.MinimumToll, first.MaximumToll ?? segment.MaximumToll, first.Length ?? segment.Length);
            string name = $"'{stations[first.From]}' to '{stations[first.To]}'";
            segments[places[ends]] = (segment.MinimumToll ?? both.MinimumToll) == both.MinimumToll && (segment.MaximumToll ?? both.MaximumToll) == both.MaximumToll ? both
                : throw new HighwayException("InvalidRows", FaultKind.InvalidData,
                    $"In {source}, the segment {name} is listed twice with different limits. A segment has one toll for both directions, so keep one of the rows.");
            unequal ??= (segment.Length ?? both.Length) == both.Length ? null : name;
            repeated++;
        }

        if (repeated > 0)
        {
            options.Note?.Invoke($"In {source}, {repeated} of the rows list a segment again. Each segment has one toll for both directions.");
        }

        if (unequal is not null)
        {
            options.Warn?.Invoke($"In {source}, segments such as {unequal} are listed twice with different lengths. The first is taken.");
        }

        return new RoadNetwork(stations, segments, allowsLoops: true) { Source = source };
    }

    /// <summary>For a network that was read before: under the names of the station map. Stations keep their numbers.</summary>
    public static RoadNetwork Rename(RoadNetwork network, StationMap map)
    {
        if (network.Stations.All(name => map.Apply(name) == name))
        {
            return network;
        }

        var names = new NameList { Map = map };
        foreach (string name in network.Stations)
        {
            if (names.Names.Count != names.Add(name, name))
            {
                throw new HighwayException("InvalidStationMap", FaultKind.InvalidArgument,
                    $"-StationMap makes two stations of an instance or a result into '{map.Apply(name)}'. "
                    + "Give it to the cmdlet that reads the rows.");
            }
        }

        return network with { Stations = names.Names };
    }

    /// <summary>The network's station at each end of each row. An unknown station is a fault, and -1.</summary>
    public static (int[] From, int[] To) Locate(RowTable table, RoadNetwork network, RowFaults faults)
    {
        var known = NameList.Of(network.Stations);
        int[] stationOf = NameMatching.Match(table.Stations, known);
        faults.Unmatched = new UnmatchedNames(table.Stations, known, stationOf, Enumerable.Range(0, stationOf.Length), table.Options);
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
