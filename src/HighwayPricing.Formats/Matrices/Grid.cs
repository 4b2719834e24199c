using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Matrices;

/// <param name="Numbers">The cells that are stored as numbers; null in text.</param>
internal sealed record GridRow(int Line, string[] Cells, object?[]? Numbers)
{
    /// <summary>Empty beyond the row's end.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public bool IsHidden { get; init; }

    /// <summary>See <see cref="Records.CodeAt"/>. Null in text.</summary>
    public string?[]? Codes { get; init; }

    public string NameAt(int column) => Codes?.ElementAtOrDefault(column) ?? this[column];

    public static GridRow Of(Records record)
    {
        if (record.Delimiter is not null)
        {
            return new GridRow(record.Line, record.Cells(), Numbers: null);
        }

        IEnumerable<int> places = Enumerable.Range(0, record.FieldCount);
        return new GridRow(record.Line, record.Cells(), [.. places.Select(record.NumberAt)])
        {
            IsHidden = record.IsHidden,
            Codes = places.Any(place => record.CodeAt(place) is not null) ? [.. places.Select(record.CodeAt)] : null,
        };
    }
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
                Rows.Add(GridRow.Of(records));
            }

            IsCutShort = Rows.Count > Reach || records.Width > Reach;
        }

        HiddenColumns = Delimiter is null ? [.. Enumerable.Range(0, Reach).Where(records.IsColumnHidden)] : [];
    }

    public string Source { get; }

    /// <summary>Null in a worksheet.</summary>
    public char? Delimiter { get; }

    public List<GridRow> Rows { get; } = [];

    public HashSet<int> HiddenColumns { get; private set; }

    public bool IsCutShort { get; }

    /// <summary>Turns left to right, for a matrix with its labels on the right.</summary>
    public void Mirror()
    {
        int width = Rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        int[] columns = [.. Enumerable.Range(0, width).Reverse()];
        for (int index = 0; index < Rows.Count; index++)
        {
            GridRow row = Rows[index];
            Rows[index] = row with
            {
                Cells = Array.ConvertAll(columns, column => row[column]),
                Numbers = row.Numbers is null ? null : Array.ConvertAll(columns, row.Numbers.ElementAtOrDefault),
                Codes = row.Codes is null ? null : Array.ConvertAll(columns, row.Codes.ElementAtOrDefault),
            };
        }

        HiddenColumns = [.. HiddenColumns.Select(column => width - 1 - column)];
    }
}
