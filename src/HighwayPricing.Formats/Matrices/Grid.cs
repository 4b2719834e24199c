using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Matrices;

/// <param name="Numbers">The cells that are stored as numbers; null in text.</param>
internal sealed record GridRow(int Line, string[] Cells, object?[]? Numbers)
{
    /// <summary>Empty beyond the row's end.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>The records of a sheet that are not blank, as far as the largest matrix could reach.</summary>
internal sealed class Grid
{
    private const int Reach = Limits.Stations + 100;

    public Grid(Sheet sheet, CancellationToken cancellation)
    {
        Source = sheet.Source;
        using Records records = sheet.Open();
        Delimiter = records.Delimiter;
        while (!IsCutShort && records.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (records.Width > 0)
            {
                Rows.Add(new GridRow(records.Line, records.Cells(), Delimiter is null ? [.. Enumerable.Range(0, records.FieldCount).Select(records.NumberAt)] : null));
            }

            IsCutShort = Rows.Count > Reach || records.Width > Reach;
        }
    }

    public string Source { get; }

    /// <summary>Null in a worksheet.</summary>
    public char? Delimiter { get; }

    public List<GridRow> Rows { get; } = [];

    public bool IsCutShort { get; }

    /// <summary>Turns left to right, for a matrix with its labels on the right.</summary>
    public void Mirror()
    {
        int width = Rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        int[] columns = [.. Enumerable.Range(0, width).Reverse()];
        for (int index = 0; index < Rows.Count; index++)
        {
            GridRow row = Rows[index];
            Rows[index] = new GridRow(row.Line, Array.ConvertAll(columns, column => row[column]), row.Numbers is null ? null : Array.ConvertAll(columns, row.Numbers.ElementAtOrDefault));
        }
    }
}
