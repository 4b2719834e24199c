using System.Collections;
using System.Management.Automation;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml;
using HighwayPricing.Formats.Documents;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Running;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Turns PowerShell's objects into the maps and lists that the readers take.</summary>
internal sealed class ShellValues
{
    private const int DeepestDocument = 3;

    // Listing an object's properties takes three times as long as Import-Csv took to make it, because PowerShell merges
    // in those of its type. Its own members are listed at once, but are not public. Without them this is only slower.
    private static readonly Func<PSObject, IEnumerable<PSMemberInfo>>? OwnMembers = (Func<PSObject, IEnumerable<PSMemberInfo>>?)(
        typeof(PSObject).GetProperty("InstanceMembers", BindingFlags.Instance | BindingFlags.NonPublic)?.GetMethod is MethodInfo getter
            ? Delegate.CreateDelegate(typeof(Func<PSObject, IEnumerable<PSMemberInfo>>), getter, throwOnBindFailure: false)
            : null);

    private readonly List<string> _keys = [];
    private string[] _lastKeys = [];
    private Map? _lastRow;
    private ShellValues? _inner;

    public static object? Unwrap(object? value) => value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value;

    public static bool IsPlain(object? value) => value is not PSObject and (null or string or IFormattable or bool or char or FileSystemInfo or PathInfo);

    /// <summary>A collection's items, or else the value alone.</summary>
    public static IEnumerable<object?> Items(object? value) => AsCollection(Unwrap(value))?.Cast<object?>().SelectMany(Rows) ?? [value];

    /// <summary>Null for a single value or row.</summary>
    public static IEnumerable? AsCollection(object? value) =>
        value is null or string or PSObject or IDictionary ? null : ForeignRows.RowsOf(value) ?? (value is XmlNode ? null : value as IEnumerable);

    /// <param name="columns">None may have a name that PowerShell reserves, since checking for that is slow.</param>
    public static PSObject NewRow((string Name, object? Value)[] columns)
    {
        var row = new PSObject();
        foreach ((string name, object? value) in columns)
        {
            row.Members.Add(new PSNoteProperty(name, value), preValidated: true);
        }

        return row;
    }

    /// <summary>An instance or a solution, also one that has lost its type on the way; null for anything else.</summary>
    public static object? AsOurs(object? value, CancellationToken cancellation = default)
    {
        value = Unwrap(value);
        if (value is HighwayInstance or HighwayFeasibilityInstance or HighwayMeasurement or HighwayFeasibilitySolution)
        {
            return value;
        }

        if (IsPlain(value) || new ShellValues().ToValue(value, DeepestDocument) is not Map map || !DocumentReader.IsDocument(map))
        {
            return null;
        }

        var reader = new DocumentReader(map, "the input", new ReadOptions { Cancellation = cancellation });
        return reader.Solution() ?? reader.Instances().Single();
    }

    /// <summary>Only what the object lists is read, so the Count that PowerShell gives every object is no column.</summary>
    public Map ToRow(object row)
    {
        _keys.Clear();
        var values = new List<object?>(_lastKeys.Length);
        if (Unwrap(row) is IDictionary entries)
        {
            foreach (DictionaryEntry entry in entries)
            {
                _keys.Add(entry.Key.ToString() ?? "");
                values.Add(Unwrap(entry.Value));
            }
        }
        else if (row is not PSObject { BaseObject: PSCustomObject } && ForeignRows.Columns(Unwrap(row)) is { } columns)
        {
            foreach ((string name, object? value) in columns)
            {
                _keys.Add(name);
                values.Add(value);
            }
        }
        else
        {
            foreach (PSPropertyInfo property in PSObject.AsPSObject(row).Properties)
            {
                _keys.Add(property.Name);
                values.Add(ValueOf(property));
            }
        }

        return new Map(Map.Share(_keys, ref _lastKeys), [.. values]);
    }

    /// <summary>Lists are converted as they are read, so that asking what an object is costs nothing.</summary>
    public object? ToValue(object? value, int depth = 1)
    {
        value = Unwrap(value);
        if (IsPlain(value) || depth == 0)
        {
            return value;
        }

        if (AsCollection(value) is not null)
        {
            return Items(value).Select(item => ToValue(item, depth - 1));
        }

        Map map = ToRow(value!);
        return depth == 1 ? WithInnerRows(map) : map with { Values = Array.ConvertAll(map.Values, item => ToValue(item, depth - 1)) };
    }

    /// <summary>With the objects in its cells as rows too, as after ConvertFrom-Json.</summary>
    public Map WithInnerRows(Map row) => !Array.Exists(row.Values, IsInnerRow) ? row
        : row with { Values = Array.ConvertAll(row.Values, value => IsInnerRow(value) ? (_inner ??= new ShellValues()).ToRow(value!) : value) };

    /// <summary>Null unless the row is a custom object whose own members are exactly the last row's properties. The next call overwrites it.</summary>
    [MethodImpl(Jit.Hot)]
    public Map? ToRowLikeTheLast(object? row)
    {
        if (OwnMembers is null || _lastKeys.Length == 0 || row is not PSObject { BaseObject: PSCustomObject } custom)
        {
            return null;
        }

        if (_lastRow?.Keys != _lastKeys)
        {
            _lastRow = new Map(_lastKeys, new object?[_lastKeys.Length]);
        }

        object?[] values = _lastRow.Values;
        int count = 0;
        foreach (PSMemberInfo member in OwnMembers(custom))
        {
            if (count == values.Length || member is not PSNoteProperty || member.Name != _lastKeys[count])
            {
                return null;
            }

            values[count++] = Unwrap(member.Value);
        }

        return count == values.Length ? _lastRow : null;
    }

    private static bool IsInnerRow(object? value) => value is PSObject or IDictionary;

    /// <summary>A table within a collection stands for its rows.</summary>
    private static IEnumerable<object?> Rows(object? item) => Unwrap(item) is { } value and not PSObject && ForeignRows.RowsOf(value) is not null ? Items(value) : [item];

    /// <summary>A property that fails is empty, as in Export-Csv.</summary>
    private static object? ValueOf(PSPropertyInfo property)
    {
        try
        {
            return property.IsGettable ? Unwrap(property.Value) : null;
        }
        catch (GetValueException)
        {
            return null;
        }
    }
}
