using System.Globalization;
using System.Text;

namespace HighwayPricing.Formats.Text;

/// <summary>What the user has said about the input, and where a reader's remarks go.</summary>
internal sealed record ReadOptions
{
    public CultureInfo? Culture { get; init; }

    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    public string? WorksheetName { get; init; }

    /// <summary>By role's name, the heading that the user chose for it.</summary>
    public IReadOnlyDictionary<string, string?> Headings { get; init; } = new Dictionary<string, string?>();

    public IReadOnlyList<string> GroupBy { get; init; } = [];

    public Action<string>? Warn { get; init; }

    public Action<string>? Note { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>For a network or a tariff beside the main input, whose layout is its own.</summary>
    public ReadOptions ForOtherInput() => new() { Culture = Culture, Encoding = Encoding, Warn = Warn, Note = Note, Cancellation = Cancellation };
}
