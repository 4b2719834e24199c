namespace HighwayPricing.Model;

/// <summary>A column of the driver rows that a form may price by. Each different cell is kept once.</summary>
/// <param name="Codes">For each row, the place of its cell in <paramref name="Texts"/>.</param>
/// <param name="Texts">Spellings of one name are all the first of them. An empty cell is "".</param>
internal sealed record RowColumn(string Heading, int[] Codes, string[] Texts)
{
    /// <summary>For each text, its number; null for a column of text.</summary>
    public decimal?[]? Numbers { get; init; }

    /// <summary>Why a column that is mostly numbers cannot be read as such. It matters only if a form prices by it.</summary>
    public HighwayException? NumberFault { get; init; }

    public string TextOf(Driver row) => Texts[Codes[row.Row]];

    public decimal? NumberOf(Driver row) => Numbers![Codes[row.Row]];
}

/// <summary>The driver rows' columns beyond those that every row has.</summary>
internal sealed record RowColumns(IReadOnlyList<RowColumn> All)
{
    public const string Via = nameof(Via);

    public static RowColumns None { get; } = new([]);

    /// <summary>The names in a cell that lists several between semicolons.</summary>
    public static string[] NamesIn(string cell) => cell.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether a cell marks its row or segment for an extra; null if it says neither.</summary>
    public static bool? IsMark(string cell) => cell.Trim().ToUpperInvariant() switch
    {
        "YES" or "Y" or "TRUE" or "X" or "1" or "1.0" => true,
        "" or "NO" or "N" or "FALSE" or "-" or "0" or "0.0" => false,
        _ => null,
    };

    public RowColumn? Find(string name) =>
        All.FirstOrDefault(column => NameKeys.OfHeading(column.Heading) == NameKeys.OfHeading(name))
        ?? All.FirstOrDefault(column => NameKeys.Heads(column.Heading, name));
}

/// <summary>A column of the network that may name an extra.</summary>
/// <param name="IsMarked">For each segment.</param>
/// <param name="Unclear">A cell that is neither a mark nor empty, if there is one.</param>
internal sealed record SegmentMarks(string Heading, bool[] IsMarked, string? Unclear = null);
