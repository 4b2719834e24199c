using System.Globalization;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Matrices;

/// <summary>One cell of a matrix, with the fare of the same pair if a fare matrix was joined.</summary>
internal sealed record MatrixRow(string From, string To, decimal Value, decimal? Fare);

internal static class MatrixRows
{
    /// <summary>The cells that are neither empty nor zero, row by row.</summary>
    public static List<MatrixRow> Of(Matrix values, Matrix? fares)
    {
        List<MatrixRow> rows = [];
        var spelling = NameList.Of([.. values.Origins, .. values.Destinations]);
        string[] toKeys = Array.ConvertAll(values.Destinations, PlainText.NameKey);
        string[] toNames = Array.ConvertAll(values.Destinations, name => spelling.Names[spelling.Find(name)]);
        foreach (string from in values.Origins)
        {
            string fromKey = PlainText.NameKey(from);
            for (int column = 0; column < toKeys.Length; column++)
            {
                if (values[fromKey, toKeys[column]] is decimal value and not 0)
                {
                    rows.Add(new MatrixRow(from, toNames[column], value, fares is null ? null : FareOf(fares, fromKey, toKeys[column])
                        ?? throw new HighwayException("MissingFare", FaultKind.InvalidData, FormattableString.Invariant(
                            $"There are {value} trips from '{from}' to '{toNames[column]}' in {values.Source}, and {fares.Source} has no fare for them in either direction."))));
                }
            }
        }

        return rows;
    }

    /// <summary>Where the headings are the first and last segment driven, a trip runs from before the one to after the other.</summary>
    /// <param name="network">Names the stations; without it, the k-th segment runs from station k - 1 to station k.</param>
    public static List<MatrixRow> BetweenStations(List<MatrixRow> rows, Matrix matrix, RoadNetwork? network)
    {
        var segments = NameList.Of(matrix.Destinations);
        if (matrix.Origins.FirstOrDefault(origin => segments.Find(origin) < 0) is string stray)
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

    /// <summary>A fare table often fills one triangle, and leaves the other and the diagonal empty or zero.</summary>
    private static decimal? FareOf(Matrix fares, string from, string to) =>
        fares[from, to] > 0 ? fares[from, to] : fares[to, from] ?? fares[from, to] ?? (from == to ? 0 : null);
}
