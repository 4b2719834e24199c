using System.Globalization;
using System.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Cells;

/// <summary>Gathers the faults of all rows into one error, since a skipped row would change the answer.</summary>
/// <param name="source">Such as "the input" or "'trips.csv'".</param>
/// <param name="placeOf">Names a row, counted from 0, for the message.</param>
internal sealed class RowFaults(string source, Func<int, string> placeOf)
{
    private const int Listed = 5;

    private readonly List<Fault> _first = [];
    private readonly HashSet<int> _rows = [];

    /// <summary>For a matrix, whose cells are numbered through: how many of them make a row.</summary>
    public int RowWidth { get; init; } = 1;

    /// <summary>The names that the network lacks, which the error lists in full.</summary>
    public UnmatchedNames? Unmatched { get; set; }

    /// <summary>The first fault on one line; null if there is none.</summary>
    public string? First => _first.Count == 0 ? null : $"{Quote(_first[0].Value)} {_first[0].Problem()}";

    /// <summary>Some of the values as a message lists them.</summary>
    public static string Quote(IEnumerable<string> texts, int most = 12) =>
        string.Join(", ", texts.Take(most + 1).Select((text, index) => index < most ? Quote(text) : "..."));

    /// <summary>A value as a message shows it: on one line, and not too long.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(character => char.IsControl(character) ? ' ' : character))}{(text.Length > 60 ? "..." : "")}'";

    /// <param name="problem">Only asked for the faults that are listed, since it may search for a suggestion.</param>
    public void Add(int row, string column, string value, Func<string> problem, string id = "InvalidRows")
    {
        _rows.Add(row / RowWidth);
        int place = _first.FindLastIndex(fault => fault.Row <= row) + 1;
        if (place < Listed)
        {
            _first.Insert(place, new Fault(row, column, value, problem, id));
            _first.RemoveRange(Math.Min(Listed, _first.Count), Math.Max(0, _first.Count - Listed));
        }
    }

    public void Add(int row, string column, string value, string problem, string id = "InvalidRows") => Add(row, column, value, () => problem, id);

    public void Add(int row, string column, decimal value, string problem) => Add(row, column, value.ToString(CultureInfo.InvariantCulture), problem);

    public void ThrowIfAny()
    {
        if (_rows.Count == 0)
        {
            return;
        }

        var message = new StringBuilder(_rows.Count == 1 ? $"1 row of {source} is bad:" : $"{_rows.Count} rows of {source} are bad:");
        foreach (Fault fault in _first)
        {
            message.Append(CultureInfo.InvariantCulture, $"\n  {placeOf(fault.Row)}, column {fault.Column}: {Quote(fault.Value)} {fault.Problem()}");
        }

        int unlisted = _rows.Count - _first.DistinctBy(fault => fault.Row / RowWidth).Count();
        string text = unlisted > 0 ? $"{message}\n  And {unlisted} more." : message.ToString();
        throw Unmatched is { Any: true }
            ? Unmatched.Explain(_first[0].Id, FaultKind.InvalidData, text, "the network")
            : new HighwayException(_first[0].Id, FaultKind.InvalidData, text);
    }

    private sealed record Fault(int Row, string Column, string Value, Func<string> Problem, string Id);
}
