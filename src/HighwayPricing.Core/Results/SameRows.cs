using HighwayPricing.Model;

namespace HighwayPricing.Results;

internal static class SameRows
{
    /// <summary>Whether two instances are about the same drivers, however their networks number the stations.</summary>
    public static bool HasRowsOf(this HighwayInstance instance, HighwayInstance other) => instance.Rows == other.Rows
        || (instance.Rows.Length == other.Rows.Length
            && instance.Rows.Select(row => Named(instance, row)).SequenceEqual(other.Rows.Select(row => Named(other, row))));

    private static (string, string, Driver) Named(HighwayInstance instance, Driver row) =>
        (instance.Network.Stations[row.From], instance.Network.Stations[row.To], row with { From = 0, To = 0 });
}
