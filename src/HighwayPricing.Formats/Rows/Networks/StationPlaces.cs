using HighwayPricing.Formats.Cells;

namespace HighwayPricing.Formats.Rows;

/// <summary>Tests the order of a list of stations against the coordinates beside their names.</summary>
internal sealed class StationPlaces
{
    // A road in order is about as long as the shortest network on its stations, however it bends.
    private const double MostDetour = 1.3;

    // A step from the end of one line to the start of another, as a multiple of the usual step and of the next longest.
    private const double JumpOverMedian = 10;
    private const double JumpOverNext = 4;

    private static readonly string[] Latitudes = ["LAT", "LATITUDE", "STOPLAT", "GTFSLATITUDE"];
    private static readonly string[] Longitudes = ["LON", "LNG", "LONG", "LONGITUDE", "STOPLON", "GTFSLONGITUDE"];

    private readonly (double X, double Y)[] _points;

    private StationPlaces((double X, double Y)[] points) => _points = points;

    /// <summary>Null unless each of the rows has coordinates.</summary>
    public static StationPlaces? Of(RowTable table, List<int> rows)
    {
        double[]? Column(params string[] keys) =>
            table.Others.FirstOrDefault(other => keys.Contains(other.Key)) is OtherColumn column
                && rows.TrueForAll(row => column.NumberAt(row) is not null)
                ? [.. rows.Select(row => (double)column.NumberAt(row)!.Value)]
                : null;

        if (Column(Latitudes) is double[] latitudes && Column(Longitudes) is double[] longitudes)
        {
            double narrowing = Math.Cos(double.DegreesToRadians(latitudes.Average()));
            return new StationPlaces([.. longitudes.Select(longitude => narrowing * longitude).Zip(latitudes)]);
        }

        return Column("X", "EASTING") is double[] east && Column("Y", "NORTHING") is double[] north
            ? new StationPlaces([.. east.Zip(north)])
            : null;
    }

    /// <summary>What speaks against the order, or null.</summary>
    public string? Objection(string[] names)
    {
        double[] steps = [.. Enumerable.Range(1, _points.Length - 1).Select(station => Distance(station - 1, station))];
        double[] sorted = [.. steps.Order()];
        if (steps.Length < 2)
        {
            return null;
        }

        int longest = Array.IndexOf(steps, sorted[^1]);
        string step = $"from {RowFaults.Quote(names[longest])} to {RowFaults.Quote(names[longest + 1])}";
        if (steps.Sum() > MostDetour * ShortestNetwork())
        {
            return $"the road would pass nearer stations on its way, as {step}";
        }

        bool isJump = steps.Length > 3 && sorted[^1] > JumpOverMedian * sorted[steps.Length / 2] && sorted[^1] > JumpOverNext * sorted[^2];
        return isJump || PassesNearerEnds(longest, sorted[^1], sorted[^2]) ? $"the road would jump {step}, as from one line to another" : null;
    }

    /// <summary>Whether the longest step stands out, and the parts before and after it come much nearer to each other elsewhere.</summary>
    private bool PassesNearerEnds(int step, double length, double nextLongest) => length > 2 * nextLongest
        && Enumerable.Range(0, step + 1).Any(before =>
            Enumerable.Range(step + 1, _points.Length - step - 1).Any(after => 3 * Distance(before, after) < length));

    private double Distance(int first, int second) => double.Hypot(_points[first].X - _points[second].X, _points[first].Y - _points[second].Y);

    /// <summary>The length of a minimum spanning tree, by Prim's method.</summary>
    private double ShortestNetwork()
    {
        double[] nearest = [.. _points.Select(_ => double.PositiveInfinity)];
        List<int> open = [.. Enumerable.Range(1, _points.Length - 1)];
        double length = 0;
        for (int last = 0; open.Count > 0; open.Remove(last))
        {
            foreach (int station in open)
            {
                nearest[station] = Math.Min(nearest[station], Distance(last, station));
            }

            last = open.MinBy(station => nearest[station]);
            length += nearest[last];
        }

        return length;
    }
}
