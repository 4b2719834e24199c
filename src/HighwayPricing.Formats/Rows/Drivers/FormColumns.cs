using System.Globalization;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>Keeps the driver rows' other columns for the instance, so that a form can price by any of them.</summary>
internal sealed class FormColumns
{
    // For each column that mixes numbers and text, how to read it for some of the rows.
    private readonly Dictionary<RowColumn, Func<List<int>, RowColumn>> _mixed = [];

    public FormColumns(RowTable table)
    {
        List<RowColumn> columns = [];
        foreach (OtherColumn other in table.Others.Where(other => other.IsWhole))
        {
            int[] codes = other.Codes(table.Count);
            columns.AddRange(other.Key == PlainText.HeadingKey(DriverShapes.Packed) && Unpack(other.Values, table.Source) is [_, ..] packed
                ? packed.Select(column => Read(column.Heading, codes, column.Values, table, CultureInfo.InvariantCulture))
                : [Read(DriverShapes.Unpacked(other.Heading), codes, other.Values, table, CultureOf(table))]);
        }

        All = columns.Count == 0 ? RowColumns.None : new RowColumns(columns);
    }

    public RowColumns All { get; }

    /// <summary>A group's own cells say whether a column is one of numbers, as they will once that group is saved and read alone.</summary>
    public RowColumns ForGroup(RowColumns columns, List<int> rows) => _mixed.Count == 0
        ? columns
        : new RowColumns([.. columns.All.Select(column => _mixed.GetValueOrDefault(column)?.Invoke(rows) ?? column)]);

    private static CultureInfo? CultureOf(RowTable table) =>
        table.Origin == RowOrigin.Document ? CultureInfo.InvariantCulture : table.Options.Culture;

    /// <summary>Cells that are JSON objects, as a column for each of their keys.</summary>
    private static (string Heading, object?[] Values)[] Unpack(IReadOnlyList<object?> cells, string source)
    {
        Map?[] maps = [.. cells.Select(
            cell => cell is string text && text.StartsWith("{\"", StringComparison.Ordinal) ? JsonFormat.Read(text, source) as Map : null)];
        return [.. maps.SelectMany(map => map?.Keys ?? []).Distinct().Select(key => (key, Array.ConvertAll(maps, map => map?[key])))];
    }

    private RowColumn Read(string heading, int[] codes, IReadOnlyList<object?> values, RowTable table, CultureInfo? culture)
    {
        bool isCsvText = table.Origin is RowOrigin.Pipeline or RowOrigin.CsvFile;
        Dictionary<string, string> spellings = [];
        string[] texts = [.. values.Select(value => PlainText.Trim(PlainText.Of(value)).ToString())
            .Select(text => isCsvText ? FormulaGuard.Remove(text) : text)
            .Select(text => spellings.TryAdd(PlainText.NameKey(text), text) ? text : spellings[PlainText.NameKey(text)])];
        var column = new RowColumn(heading, codes, texts);
        int[] votes = Array.ConvertAll(texts, Vote);
        RowColumn whole = codes.Sum(code => votes[code]) > 0 ? WithNumbers(column, values, table, culture) : column;
        if (votes.Contains(1) && votes.Contains(-1) && table.Options.GroupBy.Count > 0)
        {
            _mixed[whole] = rows => rows.Sum(row => votes[codes[row]]) > 0 ? WithNumbers(column, ValuesIn(rows), table, culture) : column;
        }

        return whole;

        object?[] ValuesIn(List<int> rows)
        {
            object?[] used = new object?[values.Count];
            rows.ForEach(row => used[codes[row]] = values[codes[row]]);
            return used;
        }
    }

    private static RowColumn WithNumbers(RowColumn column, IReadOnlyList<object?> values, RowTable table, CultureInfo? culture)
    {
        var faults = new RowFaults(table.Source, code => $"Row {Array.IndexOf(column.Codes, code) + 1}");
        var numbers = new NumberColumn(column.Heading, faults, NumberKinds.MayBeEmpty | NumberKinds.MayBeNegative);
        foreach (object? value in values)
        {
            numbers.Add(value);
        }

        numbers.Settle(culture, table.Column<NumberColumn>(table.Shape!.Model is null ? Role.Budget : Role.Fare).Evidence,
            isSemicolonFile: false);
        return column with { Numbers = [.. column.Texts.Select((_, code) => numbers[code])], NumberFault = FaultOf(faults) };
    }

    /// <summary>A column is one of numbers if most of its filled cells are.</summary>
    private static int Vote(string text) => text switch
    {
        "" => 0,
        _ => NumberText.IsNumber(text) ? 1 : -1,
    };

    private static HighwayException? FaultOf(RowFaults faults)
    {
        try
        {
            faults.ThrowIfAny();
            return null;
        }
        catch (HighwayException fault)
        {
            return fault;
        }
    }
}
