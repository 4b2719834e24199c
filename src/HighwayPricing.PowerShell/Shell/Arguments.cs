using System.Management.Automation;
using System.Text;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Reads the parameters that take several forms.</summary>
internal static class Arguments
{
    public static RoadNetwork? ReadNetwork(this PSCmdlet cmdlet, object[]? items, ReadOptions options)
    {
        items = Flatten(items);
        return items switch
        {
            null => null,
            [string or FileSystemInfo] => new InputFile(cmdlet.OneExisting(PathOf(items[0])), options.ForOtherInput()).ReadNetwork(),
            [object only] when ShellValues.AsOurs(only) is object ours => NetworkOf(ours),
            _ => NetworkReader.FromItems(ToValues(items), "-Network", RowOrigin.Pipeline, options),
        };
    }

    public static GivenTariff? ReadTariff(this PSCmdlet cmdlet, object[]? items, string parameter, ReadOptions options)
    {
        items = Flatten(items);
        return items switch
        {
            null => null,
            [FileSystemInfo] or [string] when items[0] is not string text || !NumberText.TryParse(text, out _) =>
                new InputFile(cmdlet.OneExisting(PathOf(items[0])), options.ForOtherInput()).ReadTariff(),
            [object first, ..] when ShellValues.AsOurs(first) is object ours => GivenTariff.FromSolution(
                (items.Length == 1 ? TariffOf(ours) : null) ?? throw ErrorRecords.WrongInput($"{parameter} takes one solution, or rows or numbers."), parameter),
            _ => GivenTariff.FromItems(ToValues(items), parameter, RowOrigin.Pipeline, options),
        };
    }

    public static Encoding? ReadEncoding(object? value) =>
        ShellValues.Unwrap(value) is object given ? given as Encoding ?? TextDecoder.Find(PlainText.Of(given)) : null;

    /// <summary>Null for an instance.</summary>
    public static Tariff? TariffOf(object ours) => (ours as HighwayMeasurement)?.Tariff ?? (ours as HighwayFeasibilitySolution)?.Tariff;

    /// <summary>A solution stands for the instance that it solves.</summary>
    public static object InstanceOf(object ours) => (ours as HighwayMeasurement)?.Instance ?? (ours as HighwayFeasibilitySolution)?.Instance ?? ours;

    private static RoadNetwork NetworkOf(object ours) => (InstanceOf(ours) as HighwayInstance)?.Network ?? ((HighwayFeasibilityInstance)InstanceOf(ours)).Network;

    private static string PathOf(object item) => (item as FileSystemInfo)?.FullName ?? (string)item;

    /// <summary>PowerShell wraps a collection that it does not know as the one item of an array.</summary>
    private static object[]? Flatten(object[]? items) => items?.SelectMany(ShellValues.Items).Select(item => ShellValues.Unwrap(item) ?? "").ToArray();

    private static IEnumerable<object?> ToValues(object[] items)
    {
        var values = new ShellValues();
        return items.Select(item => values.ToValue(item));
    }
}
