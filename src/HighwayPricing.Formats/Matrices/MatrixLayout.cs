using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Matrices;

/// <summary>Where in a sheet the matrix lies: the record with the headings across the top, and the column with those down the side.</summary>
/// <param name="Shift">1 where the header has no corner cell, so that its headings stand one column early.</param>
internal sealed record MatrixLayout(int Header, int LabelColumn, int Shift)
{
    private const int RecordsToTry = 40;
    private const int ColumnsToTry = 4;

    /// <summary>Mostly the same stations stand on both sides, which tells the headings from titles and from numbers.</summary>
    public static MatrixLayout Find(List<string[]> records, string source)
    {
        MatrixLayout? best = null;
        int mostShared = 1;
        for (int header = 0; header < Math.Min(RecordsToTry, records.Count - 1); header++)
        {
            for (int column = 0; column < ColumnsToTry; column++)
            {
                HashSet<string> labels = [.. records.Skip(header + 1).Select(cells => PlainText.NameKey(Cell(cells, column))).Where(key => key.Length > 0)];
                int shift = column == 0 && labels.Contains(PlainText.NameKey(records[header][0])) && records[header + 1].Length == records[header].Length + 1 ? 1 : 0;
                string[] headings = [.. records[header].Skip(column + 1 - shift).Select(PlainText.NameKey).Where(key => key.Length > 0)];
                int shared = headings.Distinct().Count(labels.Contains);

                // Counts can equal numbered stations by chance, but then the record is one among others like it.
                bool isAmongData = header > 0 && best is not null && headings.All(IsNumber);
                if (shared > mostShared && 2 * shared >= headings.Length && !isAmongData)
                {
                    (best, mostShared) = (new MatrixLayout(header, column, shift), shared);
                }
            }
        }

        return best ?? WithoutSharedStations(records) ?? throw new HighwayException("NotAMatrix", FaultKind.InvalidData,
            $"No matrix was found in {source}: it needs stations across the top and down the side, with numbers between. "
            + "Import-Csv reads a file with one row for each pair, and -Delimiter names an unusual delimiter.");
    }

    public static string Cell(string[] cells, int column) => column < cells.Length ? cells[column] : "";

    /// <summary>A dash is how accounts write zero.</summary>
    public static bool IsDash(string cell) => cell.Length is > 0 and < 6 && cell.TrimStart('$', '€', '£', ' ').TrimEnd('€', ' ') is "-" or "–" or "—" or "--";

    public static bool IsNumber(string cell) => NumberText.TryParse(cell, out _) || IsDash(cell);

    /// <summary>For origins that are not destinations: the first record that the next fills in with a label and numbers.</summary>
    private static MatrixLayout? WithoutSharedStations(List<string[]> records)
    {
        for (int header = 0; header < Math.Min(RecordsToTry, records.Count - 1); header++)
        {
            string[] next = records[header + 1];
            int[] filled = [.. Enumerable.Range(1, next.Length - 1).Where(column => next[column].Length > 0)];

            // A number under a name is a cell whose row has lost its label.
            bool hasLabel = next[0].Length > 0 && (!IsNumber(next[0]) || records[header].Skip(1).Any(IsNumber)) && !IsNumber(records[header][0]);
            if (hasLabel && filled.Length > 0 && filled.All(column => IsNumber(next[column]) && Cell(records[header], column).Length > 0))
            {
                return new MatrixLayout(header, 0, 0);
            }
        }

        return null;
    }
}
