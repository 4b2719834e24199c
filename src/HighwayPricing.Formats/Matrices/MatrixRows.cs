using System.Globalization;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Matrices;

/// <summary>One value of a matrix or a long table, with the fare of the same pair if fares were joined.</summary>
/// <param name="Row">Its row in the table's other columns.</param>
internal sealed record MatrixRow(string From, string To, decimal Value, decimal? Fare, int Row);

internal static class MatrixRows
{
    /// <summary>Row by row, without the zeros. A long table of anything but counts lists a zero on purpose, and keeps it.</summary>
    public static List<MatrixRow> Of(PairTable values, PairTable? fares, bool areCounts = true, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        IReadOnlyList<string> names = values.Stations.Names;
        IEnumerable<Rows.Pair> pairs = values.Pairs.Where(pair => pair.Value != 0 || (!areCounts && values.Destinations is null));
        int[] inFares = fares is null ? [] : Locate(pairs, values, fares, options);
        Func<int, FareLookup>? lookupFor = fares is null ? null : FareClasses.Matching(fares, values, options.Cancellation);
        List<MatrixRow> rows = [];
        foreach ((int from, int to, decimal value, int row) in pairs)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            decimal? fare = fares is null ? null : lookupFor!(row).Between(inFares[from], inFares[to]) ?? (from == to ? 0
                : throw new HighwayException("MissingFare", FaultKind.InvalidData,
                    $"There are {PlainText.Of(value)} trips from '{names[from]}' to '{names[to]}' in {values.Source}, "
                    + $"and {fares.Source} has no fare for them in either direction."));
            rows.Add(new MatrixRow(names[from], names[to], value, fare, row));
        }

        return rows;
    }

    /// <summary>Where the headings are the first and last segment driven, a trip runs from before the one to after the other.</summary>
    /// <param name="network">Names the stations; without it, the k-th segment runs from station k - 1 to station k.</param>
    public static List<MatrixRow> BetweenStations(List<MatrixRow> rows, PairTable matrix, RoadNetwork? network)
    {
        var segments = NameList.Of(matrix.Destinations ?? throw new HighwayException(
            "NotAMatrix", FaultKind.InvalidData, $"-BySegment takes the order of the segments from the top of a matrix, and {matrix.Source} is a long table."));
        if (matrix.Stations.Names.FirstOrDefault(origin => segments.Find(origin) < 0) is string stray)
        {
            throw new HighwayException("InvalidMatrix", FaultKind.InvalidData, $"In {matrix.Source}, the segment '{stray}' heads a row and no column, so its place is unknown.");
        }

        if (network is not null && (!network.Tree.IsLine || network.Segments.Count != segments.Names.Count))
        {
            throw new HighwayException("NetworkNotALine", FaultKind.InvalidArgument,
                $"The matrix in {matrix.Source} has {segments.Names.Count} segments, so the network must be a line of {segments.Names.Count + 1} stations.");
        }

        return rows.ConvertAll(row =>
        {
            int first = segments.Find(row.From), last = segments.Find(row.To);
            return row with { From = Station(first <= last ? first : first + 1), To = Station(first <= last ? last + 1 : last) };
        });

        string Station(int node) => network?.Stations[network.StationOf[node]] ?? node.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>The fares' number for each station of the values.</summary>
    private static int[] Locate(IEnumerable<Rows.Pair> pairs, PairTable values, PairTable fares, ReadOptions options)
    {
        int[] places = NameMatching.Match(values.Stations, fares.Stations);
        IEnumerable<int> ends = places.Contains(-1)
            ? pairs.Where(pair => pair.From != pair.To).SelectMany(pair => (int[])[pair.From, pair.To])
            : [];
        var unmatched = new UnmatchedNames(values.Stations, fares.Stations, places, ends, options);
        return unmatched.Any
            ? throw unmatched.Explain(
                "MissingFare", FaultKind.InvalidData, $"Some trips in {values.Source} have no fare in {fares.Source}.", fares.Source)
            : places;
    }
}
