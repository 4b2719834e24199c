using System.Collections;
using System.Runtime.CompilerServices;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Running;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Sorts what comes down the pipeline: rows gather in a table, and instances are handed on at once.</summary>
internal sealed class PipedInput(ReadOptions options, params RowShape[] shapes)
{
    private readonly ShellValues _values = new();
    private string[]? _rowKeys;
    private string[] _flatKeys = [];
    private bool _hasInstances;
    private bool _isNested;

    public RowTable Table { get; } = new("the input", RowOrigin.Pipeline, options, shapes);

    /// <summary>Whether the rows are the input, be there none.</summary>
    public bool IsRows => !_hasInstances;

    /// <summary>Called with each row that the table takes.</summary>
    public Action<Map>? OnRow { get; init; }

    /// <param name="onInstance">Called with an instance or a solution; null where only rows will do.</param>
    [MethodImpl(Jit.Hot)]
    public void Add(object? input, Action<object>? onInstance)
    {
        object? item = ShellValues.Unwrap(input);
        if (_rowKeys is not null && _values.ToRowLikeTheLast(item) is Map alike)
        {
            AddRow(alike);
        }
        else if (ShellValues.AsCollection(item) is IEnumerable items)
        {
            foreach (object? inner in items)
            {
                Add(inner, onInstance);
            }
        }
        else if (item is not null)
        {
            AddOne(input!, item, onInstance);
        }
    }

    private void AddOne(object input, object item, Action<object>? onInstance)
    {
        if (ShellValues.IsPlain(item))
        {
            throw ErrorRecords.WrongInput(
                $"The input {RowFaults.Quote(PlainText.Of(item))} is not a row with named columns. To read a file, use Import-Csv or Import-HighwayInstance.");
        }

        Map? row = item is HighwayInstance or HighwayFeasibilityInstance or HighwayMeasurement or HighwayFeasibilitySolution ? null : _values.ToRow(input);
        object? instance = row?.Keys == _rowKeys && row is not null ? null : row is null || row.Values.Any(IsList) ? ShellValues.AsOurs(input, Table.Options.Cancellation) : null;
        _hasInstances |= instance is not null;
        if (_hasInstances && (instance is null || Table.Count > 0 || onInstance is null))
        {
            throw ErrorRecords.WrongInput(onInstance is null ? "The input must be rows, and not an instance." : "The input mixes rows and instances. Pipe one or the other.");
        }

        if (instance is not null)
        {
            onInstance!(instance);
            return;
        }

        AddRow(row!);
    }

    private void AddRow(Map row)
    {
        // Objects in cells are opened only where the columns are not found without, since that takes time.
        _isNested |= _rowKeys is null && Table.CountMissing(row.Keys) > 0;
        _rowKeys = row.Keys;
        row = _isNested ? MapRows.Flatten(_values.WithInnerRows(row), ref _flatKeys) : row;
        if (Table.Add(row.Keys, row.Values))
        {
            OnRow?.Invoke(row);
        }
    }

    private static bool IsList(object? value) => value is IEnumerable and not string;
}
