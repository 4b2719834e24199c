using System.Management.Automation;
using System.Text;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Reads the parameters that take several forms.</summary>
internal static class Arguments
{
    /// <param name="source">What messages call the items.</param>
    public static RoadNetwork? ReadNetwork(this PSCmdlet cmdlet, object[]? items, ReadOptions options, string source = "-Network")
    {
        items = Flatten(items);
        return items switch
        {
            null => null,
            _ when cmdlet.FileAmong(items, source) is string file => InputPath.ReadNetwork(file, options.ForNetwork()),
            [object only] when ShellValues.AsOurs(only, options.Cancellation) is object ours =>
                NetworkReader.Rename(NetworkOf(ours), options.StationMap),
            _ => NetworkReader.FromItems(ToValues(items), source, RowOrigin.Pipeline, options),
        };
    }

    public static GivenTariff? ReadTariff(this PSCmdlet cmdlet, object[]? items, string parameter, ReadOptions options)
    {
        items = Flatten(items);
        return items switch
        {
            null => null,
            _ when !(items is [string text] && NumberText.IsNumber(text)) && cmdlet.FileAmong(items, parameter) is string file =>
                InputPath.ReadTariff(file, options.ForTariff()),
            [object first, ..] when ShellValues.AsOurs(first, options.Cancellation) is object ours =>
                (items.Length == 1 ? GivenTariff.FromResult(ours, parameter, options.StationMap) : null)
                    ?? throw ErrorRecords.WrongInput($"{parameter} takes one solution, or rows or numbers."),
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

    /// <summary>The file that the items name, if they are one path.</summary>
    public static string? FileAmong(this PSCmdlet cmdlet, object[] items, string parameter) =>
        items is [string pattern] ? cmdlet.OneExisting(pattern)
        : items.Length == 0 || ShellPaths.Of(items[0]) is not string path ? null
        : items.Length == 1 ? cmdlet.OneExisting(path, isLiteral: true)
        : throw ErrorRecords.WrongInput($"{parameter} takes one file, and was given {items.Length}.");

    /// <summary>PowerShell wraps a collection that it does not know as the one item of an array.</summary>
    public static object[]? Flatten(object[]? items) =>
        items?.SelectMany(ShellValues.Items).Select(item => ShellValues.Unwrap(item) ?? "").ToArray();

    private static IEnumerable<object?> ToValues(object[] items)
    {
        var values = new ShellValues();
        return items.Select(item => values.ToValue(item) is var value && value is Map row ? values.WithInnerRows(row) : value);
    }
}
