using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>Reads the other columns of a table of segments as marks, since any of them may be named as an extra.</summary>
internal static class MarkColumns
{
    /// <summary>A segment that is listed twice is marked if either row is.</summary>
    public static List<SegmentMarks> Of(RowTable table, RoadNetwork network)
    {
        NameColumn from = table.Column<NameColumn>(Role.From), to = table.Column<NameColumn>(Role.To);
        Func<int, int, int> segmentBetween = network.SegmentFinder();
        List<SegmentMarks> found = [];
        foreach ((string heading, string[] cells) in table.Others.SelectMany(other => Columns(other, table.Count)))
        {
            var marks = new SegmentMarks(heading, new bool[network.Segments.Count],
                Array.Find(cells, cell => RowColumns.IsMark(cell) is null));
            foreach (int row in Enumerable.Range(0, cells.Length).Where(row => RowColumns.IsMark(cells[row]) == true))
            {
                marks.IsMarked[segmentBetween(from[row], to[row])] = true;
            }

            if (marks.Unclear is not null || marks.IsMarked.Contains(true))
            {
                found.Add(marks);
            }
        }

        return found;
    }

    /// <summary>The module's own segments list their marks in one column, which stands for a column for each.</summary>
    private static IEnumerable<(string Heading, string[] Cells)> Columns(OtherColumn other, int rowCount)
    {
        string[] cells = [.. Enumerable.Range(0, rowCount).Select(other.TextAt)];
        if (other.Key != PlainText.HeadingKey(nameof(HighwaySegment.Marks)))
        {
            return [(other.Heading, cells)];
        }

        string[][] names = Array.ConvertAll(cells, RowColumns.NamesIn);
        return names.SelectMany(listed => listed).Distinct()
            .Select(name => (name, Array.ConvertAll(names, listed => listed.Contains(name) ? "x" : "")));
    }
}
