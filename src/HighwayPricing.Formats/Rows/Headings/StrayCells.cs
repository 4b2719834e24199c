using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Rows;

/// <summary>
/// Watches what lies outside a table's roles for a value that was meant to be read: under a mistyped heading, split off
/// by a delimiter, or swallowed by a quote.
/// </summary>
internal sealed class StrayCells
{
    private const string Beyond = "lies beyond the last heading. A value with the delimiter in it needs quotes.";

    private readonly RowTable _table;
    private readonly HashSet<string> _said;
    private readonly List<(int Place, string Meant)> _slips = [];
    private readonly string[] _headings;
    private readonly int[] _loosePlaces;
    private readonly int[] _afterNumbers;
    private readonly int _namedWidth;

    /// <param name="places">For each role, the place of its heading, or -1.</param>
    /// <param name="said">What the table has been warned of already.</param>
    public StrayCells(RowTable table, string[] headings, Role[] roles, int[] places, HashSet<string> said)
    {
        (_table, _headings, _said) = (table, headings, said);
        _namedWidth = Array.FindLastIndex(headings, heading => !IsBlank(heading)) + 1;
        List<int> loose = [], afterNumbers = [];
        for (int place = 0; place < headings.Length; place++)
        {
            int role = Array.IndexOf(places, place), before = place == 0 ? -1 : Array.IndexOf(places, place - 1);
            if (role < 0 || roles[role].Kind is CellKind.Text or CellKind.Group)
            {
                loose.Add(place);
            }

            if (role < 0 && IsBlank(headings[place]) && before >= 0 && roles[before].Kind == CellKind.Number)
            {
                afterNumbers.Add(place);
            }

            for (int absent = 0; role < 0 && absent < roles.Length; absent++)
            {
                if (places[absent] < 0 && IsSlipOf(headings[place], roles[absent]))
                {
                    NoteSlip(place, roles[absent]);
                }
            }
        }

        (_loosePlaces, _afterNumbers) = ([.. loose], [.. afterNumbers]);
        WatchesValues = loose.Count > 0;
    }

    /// <summary>Whether a row of values can hold anything to check, which most cannot.</summary>
    public bool WatchesValues { get; }

    [MethodImpl(Jit.Hot)]
    public void Check(ReadOnlySpan<object?> values)
    {
        foreach (int place in _loosePlaces)
        {
            if (ReferenceEquals(values[place], NullWord.Missing))
            {
                _table.Faults.Add(_table.Count, _headings[place], _headings[place],
                    "is a key without a value. Between braces a comma ends a value, so write 1500 or 3.20; and a colon needs a space after it.");
            }
            else if (values[place] is string text && _table.Origin == RowOrigin.Pipeline && text.Contains('\n'))
            {
                CheckQuoted(text, ",;\t", $"row {_table.Count + 1}");
            }
        }

        for (int slip = 0; slip < _slips.Count; slip++)
        {
            string key = _headings[_slips[slip].Place];
            _table.Faults.Add(_table.Count, key, key, $"is no known key. Did you mean '{_slips[slip].Meant}'?");
        }

        // Import-Csv does not say what the delimiter was, so only what a comma could have split off is suspect.
        foreach (int place in _afterNumbers)
        {
            if (values[place] is string { Length: > 0 and <= 3 } text && text.All(char.IsAsciiDigit))
            {
                Spilt(place, text, isSure: true);
            }
        }
    }

    /// <param name="width">The record's.</param>
    public void Check(Records record, int width)
    {
        if (record.Delimiter is not char delimiter)
        {
            return;
        }

        for (int place = 0; record.SpansLines && place < width; place++)
        {
            CheckQuoted(record[place].ToString(), $"{delimiter}", $"line {record.Line}");
        }

        if (width > _headings.Length)
        {
            _table.Faults.Add(_table.Count, $"{width}", record[width - 1].ToString(), Beyond);
            return;
        }

        // A remark beside a number is no part of it. After any other column, a cell may have been pushed there.
        if (width > _namedWidth && delimiter == ',' && !_afterNumbers.Contains(_namedWidth) && !PlainText.Trim(record[_namedWidth]).IsEmpty)
        {
            Spilt(_namedWidth, record[_namedWidth].ToString(), isSure: true);
        }

        foreach (int place in _afterNumbers)
        {
            if (PlainText.Trim(record[place]) is [>= '0' and <= '9', ..] cell)
            {
                Spilt(place, cell.ToString(), isSure: delimiter == ',');
            }
        }
    }

    /// <summary>Synonyms such as Trips lie too near other words, but those of a limit do not.</summary>
    private static bool IsSlipOf(string heading, Role role) =>
        Spelling.IsSlipOf(heading, role.Name) || (role.Name.EndsWith("Toll", StringComparison.Ordinal) && role.Synonyms.Any(names => Spelling.IsSlipOf(heading, names[0])));

    /// <summary>Import-Csv calls blank headings H1, H2 and so on.</summary>
    private bool IsBlank(string heading) => heading.Length == 0 || (_table.Origin == RowOrigin.Pipeline && heading[0] == 'H' && Regex.IsMatch(heading, @"^H\d+$"));

    /// <summary>A document is typed for this module, and a table may have any columns.</summary>
    private void NoteSlip(int place, Role role)
    {
        if (_table.Origin == RowOrigin.Document && !role.IsDispensable)
        {
            _slips.Add((place, char.ToLowerInvariant(role.Name[0]) + role.Name[1..]));
        }
        else
        {
            WarnOnce(_headings[place], $"The column {RowFaults.Quote(_headings[place])} of {_table.Source} is not read. If it is meant as {role.Name}, correct its heading"
                + (role.Option is null ? "." : $", or name it with {_table.Options.Offer(role.Option)}."));
        }
    }

    private void Spilt(int place, string cell, bool isSure)
    {
        if (isSure && place >= _namedWidth)
        {
            _table.Faults.Add(_table.Count, $"{place + 1}", cell, $"{Beyond} A column of its own needs a heading.");
        }
        else
        {
            WarnOnce($"{place}", $"Column {place + 1} of {_table.Source} has numbers such as {RowFaults.Quote(cell)} and no heading, so it is not read. "
                + $"If they are part of {RowFaults.Quote(_headings[place - 1])}, that value needs quotes.");
        }
    }

    /// <summary>Two ditto marks are a well-formed pair of quotes, with the cells of a whole row between them.</summary>
    private void CheckQuoted(string cell, string delimiters, string place)
    {
        if (cell.Contains('\n') && delimiters.Any(delimiter => cell.AsSpan().Count(delimiter) is int hidden and > 0
            && (hidden >= Math.Max(2, _namedWidth - 1) || cell[0] == delimiter || cell[0] is '\r' or '\n')))
        {
            WarnOnce("\"", $"In {_table.Source}, a quoted cell in {place} runs over several lines that look like rows, and they are not read: {RowFaults.Quote(cell)}. "
                + "If the quotes are ditto marks, write out what they stand for.");
        }
    }

    private void WarnOnce(string subject, string message)
    {
        if (_said.Add(subject))
        {
            _table.Options.Warn?.Invoke(message);
        }
    }
}
