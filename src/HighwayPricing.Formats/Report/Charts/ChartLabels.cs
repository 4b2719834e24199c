namespace HighwayPricing.Formats.Report;

/// <summary>A place in a chart, in per cent of its width and height from the top left.</summary>
/// <param name="Kind">Its class in the style sheet.</param>
/// <param name="Name">Empty for a dot that its colour tells apart.</param>
internal sealed record Dot(double X, double Y, string Kind, string Name);

/// <summary>The name of a dot, or of several that lie too close to be named apart. It stands at a shift from its dot, in pixels.</summary>
internal sealed record Label(Dot Anchor, IReadOnlyList<Dot> Dots, double ShiftX, double ShiftY);

/// <summary>
/// Places labels so that none is nearer another's dot than its own, and none covers a dot or a label, at every size that the
/// chart takes. Dots for which that cannot be done share a label with their nearest neighbour.
/// </summary>
internal static class ChartLabels
{
    private const int MostNames = 5;

    // In pixels.
    private const double LetterWidth = 8.5, HalfHeight = 6, DotRadius = 7, Clearance = 2, Overhang = 20;

    /// <summary>The chart on a phone, on paper and on a wide screen, as report.css makes it.</summary>
    private static readonly (double Width, double Height)[] Sizes = [(300, 280), (590, 220), (804, 280)];

    /// <summary>From the best place on.</summary>
    private static readonly (int X, int Y)[] Sides = [(0, -1), (0, 1), (1, -1), (-1, -1), (-1, 1), (1, 1), (1, 0), (-1, 0)];

    public static List<Label> Place(IReadOnlyList<Dot> dots)
    {
        List<List<Dot>> groups = [.. dots.Where(dot => dot.Name.Length > 0).Select(dot => new List<Dot> { dot })];
        while (true)
        {
            List<Label> labels = [];
            bool FitsAlways(Label label) => Array.TrueForAll(Sizes, size => Fits(label, dots, labels, size));
            foreach (List<Dot> group in groups)
            {
                if (Candidates(group).FirstOrDefault(FitsAlways) is not Label placed)
                {
                    break;
                }

                labels.Add(placed);
            }

            if (labels.Count == groups.Count)
            {
                return labels;
            }

            if (groups.Count == 1)
            {
                return [Candidates(groups[0]).First()];
            }

            List<Dot> crowded = groups[labels.Count];
            groups.Remove(crowded);
            groups.MinBy(other => other.Min(dot => crowded.Min(own => double.Hypot(dot.X - own.X, dot.Y - own.Y))))!.AddRange(crowded);
            groups.ForEach(group => group.Sort((first, second) => IndexOf(first).CompareTo(IndexOf(second))));
        }

        int IndexOf(Dot dot) => dots.TakeWhile(other => other != dot).Count();
    }

    public static string TextOf(IReadOnlyList<Dot> dots) =>
        string.Join(", ", dots.Select(dot => dot.Name).Distinct().Take(MostNames)) + (dots.Count > MostNames ? " …" : "");

    private static double HalfWidth(IReadOnlyList<Dot> dots) => TextOf(dots).Length * LetterWidth / 2;

    private static IEnumerable<Label> Candidates(List<Dot> group)
    {
        (double across, double up) = (HalfWidth(group) + DotRadius + 1, HalfHeight + DotRadius + 1);
        return Sides.SelectMany(side => group.Take(MostNames).Select(anchor => new Label(anchor, group, side.X * across, side.Y * up)));
    }

    private static bool Fits(Label label, IReadOnlyList<Dot> dots, List<Label> others, (double Width, double Height) size)
    {
        (double X, double Y) Pixels(Dot dot) => (dot.X * size.Width / 100, dot.Y * size.Height / 100);
        (double X, double Y) Centre(Label of) => (Pixels(of.Anchor).X + of.ShiftX, Pixels(of.Anchor).Y + of.ShiftY);
        ((double x, double y), double half) = (Centre(label), HalfWidth(label.Dots));
        double FromCentre(Dot dot) => double.Hypot(Pixels(dot).X - x, Pixels(dot).Y - y);
        double FromEdge(Dot dot) =>
            double.Hypot(Math.Max(0, Math.Abs(Pixels(dot).X - x) - half), Math.Max(0, Math.Abs(Pixels(dot).Y - y) - HalfHeight));
        bool IsFurtherBy(Dot dot, double margin) =>
            FromEdge(dot) >= FromEdge(label.Anchor) + margin && FromCentre(dot) >= FromCentre(label.Anchor) + margin;
        double MarginOf(Dot dot) => dot.Name.Length > 0 ? Clearance : 0;
        bool IsClearOf(Dot dot) => label.Dots.Contains(dot) ? FromEdge(dot) >= DotRadius - 1 : IsFurtherBy(dot, MarginOf(dot));
        bool Overlaps(Label other) =>
            Math.Abs(Centre(other).X - x) < half + HalfWidth(other.Dots) + (2 * Clearance) && Math.Abs(Centre(other).Y - y) < 2 * HalfHeight;

        return x - half > 0 && x + half < size.Width + Overhang && dots.All(IsClearOf) && !others.Exists(Overlaps);
    }
}
