using HighwayPricing.Model;

namespace HighwayPricing.Results;

/// <summary>A network as the rows that users see.</summary>
internal static class NetworkRows
{
    public static string From(this RoadNetwork network, int segment) => network.Stations[network.Segments[segment].From];

    public static string To(this RoadNetwork network, int segment) => network.Stations[network.Segments[segment].To];

    /// <summary>In road order; on a tree, branch by branch.</summary>
    public static RowCollection<string> StationRows(this RoadNetwork network)
    {
        // Without a road, a station can be listed twice, for the trips that end where they start.
        string[] names = network.HasStations ? [.. network.StationOf.Select(station => network.Stations[station]).Distinct()] : [];
        return new(names.Length, place => names[place], name => name);
    }

    public static RowCollection<HighwaySegment> SegmentRows(this RoadNetwork network) =>
        new(network.HasRoad ? network.Segments.Count : 0, network.SegmentAt);

    private static HighwaySegment SegmentAt(this RoadNetwork network, int segment) => new()
    {
        From = network.From(segment),
        To = network.To(segment),
        MinimumToll = network.Segments[segment].MinimumToll,
        MaximumToll = network.Segments[segment].MaximumToll,
        Length = network.Segments[segment].Length,
        Marks = network.Marks.Where(marks => marks.Unclear is null && marks.IsMarked[segment])
            .Select(marks => marks.Heading).ToArray() is [_, ..] headings
            ? string.Join("; ", headings)
            : null,
    };
}
