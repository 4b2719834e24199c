using System.Collections.ObjectModel;
using System.Globalization;

namespace HighwayPricing;

/// <summary>Rows that sum themselves up in one cell, so that exporting their owner to CSV gives no type names.</summary>
public sealed class RowCollection<T> : ReadOnlyCollection<T>
{
    private readonly Func<T, object>? _summary;

    internal RowCollection(int count, Func<int, T> rowAt, Func<T, object>? summary = null)
        : base(new T[count])
    {
        _summary = summary;
        var rows = (T[])Items;
        for (int index = 0; index < count; index++)
        {
            rows[index] = rowAt(index);
        }
    }

    public override string ToString() => _summary is null
        ? string.Create(CultureInfo.InvariantCulture, $"{Count} {(Count == 1 ? "row" : "rows")}")
        : string.Join("; ", this.Select(row => Convert.ToString(_summary(row), CultureInfo.InvariantCulture)));
}
