using System.Runtime.CompilerServices;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Cells;

/// <summary>A column of names that recur, such as stations or groups. Each cell is kept as its number in a list of names.</summary>
internal sealed class NameColumn(string heading, RowFaults faults, NameList names, bool mayBeEmpty, bool isCsvText) : CellColumn(heading, faults)
{
    private readonly Chunks<int> _numbers = new();

    // By their hash, so that a file's million cells need not each become a string.
    private readonly (string? Text, int Number)[] _recent = new (string?, int)[2048];

    public NameList Names => names;

    /// <summary>-1 where the cell is bad.</summary>
    public int this[int row] => _numbers[row];

    public override void AddAbsent() => Add([]);

    [MethodImpl(Jit.Hot)]
    public override void Add(object? value)
    {
        if (value is Nested nested)
        {
            Faults.Add(_numbers.Count, Heading, nested.Text, $"is {nested.Kind}, where a name belongs.");
            _numbers.Add(-1);
        }
        else
        {
            Add(PlainText.Of(value));
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Add(ReadOnlySpan<char> text)
    {
        int hash = 0;
        foreach (char letter in text)
        {
            hash = (31 * hash) + letter;
        }

        ref (string? Text, int Number) recent = ref _recent[hash & (_recent.Length - 1)];
        if (recent is { Text: not null, Number: >= 0 } && text.SequenceEqual(recent.Text))
        {
            _numbers.Add(recent.Number);
            return;
        }

        string cell = text.ToString();
        Add(cell);
        recent = (cell, _numbers[_numbers.Count - 1]);
    }

    /// <summary>A worksheet's number goes both by what it shows and by what it stores.</summary>
    public void Add(Records record, int place)
    {
        int known = names.Names.Count;
        Add(record.NameAt(place));
        if (names.Names.Count > known && record.OtherSpellingAt(place) is string other)
        {
            names.Aliases.Add(new Alias(known, other, AliasKind.Spelling));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Add(string text)
    {
        if (names.TryFindSpelling(text, out int number))
        {
            _numbers.Add(number);
            return;
        }

        string name = PlainText.Trim(text).ToString();
        if (name.Length == 0 && !mayBeEmpty)
        {
            Faults.Add(_numbers.Count, Heading, name, "is empty.");
            number = -1;
        }
        else if (name.AsSpan().IndexOfAny('\uFFFD', '\0') >= 0)
        {
            Faults.Add(
                _numbers.Count, Heading, name,
                "has garbled letters: its file was read in the wrong encoding. Import-Csv takes -Encoding; so does Import-HighwayInstance, which detects most.", "GarbledText");
            number = -1;
        }
        else
        {
            number = names.Add(isCsvText ? FormulaGuard.Remove(name) : name, text);
        }

        _numbers.Add(number);
    }
}
