using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Matrices;

/// <summary>Where in a sheet the matrix lies: the record with the headings across the top, and the column with those down the side.</summary>
/// <param name="Shift">1 where the header has no corner cell, so that its headings stand one column early.</param>
/// <param name="SharesStations">Whether the same stations stand on both sides, which leaves little doubt that it is a matrix.</param>
internal sealed record MatrixLayout(int Header, int LabelColumn, int Shift, bool SharesStations)
{
    private const int RecordsToTry = 40;
    private const int ColumnsToTry = 4;

    /// <summary>Mostly the same stations stand on both sides, which tells the headings from titles and from numbers. Null if there is no matrix.</summary>
    public static MatrixLayout? Find(List<GridRow> rows)
    {
        string[][] sides = [.. Enumerable.Range(0, ColumnsToTry).Select(column => rows.Select(row => PlainText.NameKey(row[column])).ToArray())];
        MatrixLayout? best = null;
        int firstOfData = FirstRowOfLongTable(rows);
        int mostShared = 1;
        for (int header = 0; header < Math.Min(Math.Min(RecordsToTry, firstOfData), rows.Count - 1); header++)
        {
            for (int column = 0; column < ColumnsToTry; column++)
            {
                HashSet<string> labels = [.. sides[column].Skip(header + 1).Where(key => key.Length > 0)];
                int shift = column == 0 && labels.Contains(sides[0][header]) && rows[header + 1].Cells.Length == rows[header].Cells.Length + 1 ? 1 : 0;
                string[] cells = [.. rows[header].Cells.Skip(column + 1 - shift).Select(PlainText.NameKey).SkipWhile(key => key.Length == 0)];
                int shared = cells.Distinct().Count(labels.Contains);

                // Other tables may stand beside it, past a gap.
                string[] headings = [.. cells.TakeWhile((key, place) => key.Length > 0 || cells.Skip(place).Any(labels.Contains)).Where(key => key.Length > 0)];

                // Counts can equal numbered stations by chance, but then the record is one among others like it, or the labels recur.
                bool isAmongData = headings.All(IsNumber) && ((header > 0 && best is not null) || 2 * labels.Count < sides[column].Skip(header + 1).Count(key => key.Length > 0));
                if (shared > mostShared && 2 * shared >= headings.Length && !isAmongData)
                {
                    (best, mostShared) = (new MatrixLayout(header, column, shift, SharesStations: true), shared);
                }
            }
        }

        return best ?? (WithoutSharedStations(rows) is MatrixLayout other && other.Header < firstOfData ? other : null);
    }

    public static bool IsLongTable(List<GridRow> rows) => FirstRowOfLongTable(rows) < rows.Count;

    public static bool IsNumber(string cell) => NumberText.IsNumber(cell) || NumberText.IsDash(cell);

    /// <summary>
    /// Prices and numbered stations recur in a long table, so by chance one of its rows can look like a matrix's headings.
    /// Such a table has a full line of words, and then full rows that have their numbers in the same places.
    /// </summary>
    private static int FirstRowOfLongTable(List<GridRow> rows)
    {
        for (int header = 0; header < Math.Min(RecordsToTry, rows.Count - 2); header++)
        {
            string[] words = [.. rows[header].Cells.SkipWhile(cell => cell.Length == 0).TakeWhile(cell => cell.Length > 0)];
            IEnumerable<int> columns = Enumerable.Range(Array.FindIndex(rows[header].Cells, cell => cell.Length > 0), words.Length);
            (GridRow first, GridRow second) = (rows[header + 1], rows[header + 2]);
            if (words.Length > 2 && !words.Any(IsNumber) && first.Cells.Count(cell => cell.Length > 0) == words.Length
                && first.Cells.Any(IsNumber)
                && columns.All(column => first[column].Length > 0 && IsNumber(first[column]) == IsNumber(second[column]))
                && Recurs(rows.Skip(header + 1), columns.Take(2)))
            {
                return header + 1;
            }
        }

        return int.MaxValue;
    }

    /// <summary>Whether each column has some cell twice, so that none is a matrix's labels.</summary>
    private static bool Recurs(IEnumerable<GridRow> rows, IEnumerable<int> columns) =>
        columns.All(column => rows.Select(row => row[column]).Where(cell => cell.Length > 0).GroupBy(cell => cell).Any(same => same.Count() > 1));

    /// <summary>For origins that are not destinations: the first record that the next fills in with a label and numbers.</summary>
    private static MatrixLayout? WithoutSharedStations(List<GridRow> rows)
    {
        for (int header = 0; header < Math.Min(RecordsToTry, rows.Count - 1); header++)
        {
            (GridRow top, GridRow next) = (rows[header], rows[header + 1]);

            // A worksheet may leave its first columns empty as a margin.
            int label = Enumerable.Range(0, ColumnsToTry).FirstOrDefault(column => rows.Exists(row => row[column].Length > 0));
            int[] filled = [.. Enumerable.Range(0, next.Cells.Length).Skip(label + 1).TakeWhile(column => top[column].Length > 0 || next[column].Length > 0).Where(column => next[column].Length > 0)];

            // A number under a name is a cell whose row has lost its label.
            bool hasLabel = next[label].Length > 0 && (!IsNumber(next[label]) || top.Cells.Skip(label + 1).Any(IsNumber)) && !IsNumber(top[label]);
            if (hasLabel && filled.Length > 0 && filled.All(column => IsNumber(next[column]) && top[column].Length > 0))
            {
                return new MatrixLayout(header, label, 0, SharesStations: false);
            }
        }

        return null;
    }
}
