using System.Management.Automation;
using HighwayPricing.Formats.Report;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Reads a comparison for a report. It reads properties by name, since what comes back from a job has lost its type.</summary>
internal static class PipedComparison
{
    /// <summary>Null for anything but a comparison.</summary>
    public static ComparisonRow? Read(object? item)
    {
        if (item is null || !PSObject.AsPSObject(item).TypeNames.Any(IsComparison))
        {
            return null;
        }

        decimal Number(string name) => Value(item, name) as decimal? ?? 0;
        return new ComparisonRow(
            Value(item, nameof(HighwayComparison.Name)) as string,
            Number(nameof(HighwayComparison.ReferenceRevenue)),
            Number(nameof(HighwayComparison.DifferenceRevenue)),
            Number(nameof(HighwayComparison.ReferenceTraffic)),
            Number(nameof(HighwayComparison.DifferenceTraffic)))
        {
            Subject = (ShellValues.Unwrap(item) as HighwayComparison)?.Subject,
            FareChange = Value(item, nameof(HighwayComparison.FareChangePercent)) as double?,
            LargestRise = FirstChange(Value(item, nameof(HighwayComparison.LargestRises))),
            LargestFall = FirstChange(Value(item, nameof(HighwayComparison.LargestFalls))),
        };
    }

    private static bool IsComparison(string typeName) =>
        typeName is "HighwayPricing.HighwayComparison" or "Deserialized.HighwayPricing.HighwayComparison";

    private static object? Value(object owner, string name) => ShellValues.Unwrap(PSObject.AsPSObject(owner).Properties[name]?.Value);

    /// <summary>A trip that was free has no change in per cent.</summary>
    private static double? FirstChange(object? trips) => ShellValues.Items(trips).FirstOrDefault() is object trip
        ? Value(trip, nameof(HighwayTripChange.FareChangePercent)) as double? ?? double.PositiveInfinity
        : null;
}
