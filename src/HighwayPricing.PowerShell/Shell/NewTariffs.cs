using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Report;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.Results;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>What -Difference holds: one tariff in any form, or several solutions, measurements and files.</summary>
internal sealed class NewTariffs
{
    private readonly (string Name, GivenTariff Tariff)[] _options;

    /// <summary>Whether the solutions are for different drivers, as -GroupBy makes them.</summary>
    private readonly bool _areForGroups;

    /// <param name="read">Reads one tariff.</param>
    public NewTariffs(object[] given, Func<object[], GivenTariff> read)
    {
        object?[] items = [.. given.SelectMany(ShellValues.Items).Select(ShellValues.Unwrap)];
        object[] wholes = [.. items.Select(item => IsPath(item) ? item : ShellValues.AsOurs(item)).TakeWhile(whole => whole is not null)!];
        if (items.Length < 2 || wholes.Length < items.Length)
        {
            _options = [(wholes.Length == 1 ? TitleOf(wholes[0]) : "", read(given))];
            return;
        }

        _options = [.. wholes.Select((whole, index) => (NameOf(whole) ?? FormattableString.Invariant($"Option {index + 1}"), read([whole])))];
        HighwayInstance[] instances = [.. wholes.OfType<HighwayMeasurement>().Select(priced => priced.Instance)];
        _areForGroups = instances.Any(instance => !instance.HasRowsOf(instances[0]));
    }

    public GivenTariff First => _options[0].Tariff;

    public RoadNetwork? Network => _options.Select(option => option.Tariff.Network).FirstOrDefault(network => network is not null);

    /// <summary>A report's heading for a comparison. Several tariffs on all the rows share one table, and need none.</summary>
    public string? SubjectOf(GivenTariff tariff, string[]? groupBy)
    {
        string name = Array.Find(_options, option => ReferenceEquals(option.Tariff, tariff)).Name;
        if (groupBy is null)
        {
            return _options.Length == 1 && name.Length > 0 ? name : null;
        }

        string groups = string.Join(" and ", groupBy.Select(InWords));
        return name.Length == 0 || _areForGroups ? $"By {groups}" : $"{name}, by {groups}";
    }

    /// <summary>A group meets only the tariffs that were made for it, if there are any. Each comes with the name for its comparison.</summary>
    public IEnumerable<(string? Name, GivenTariff Tariff)> For(HighwayInstance instance)
    {
        if (_options.Length == 1)
        {
            return [(instance.Name, _options[0].Tariff)];
        }

        bool IsOwn(string name) => instance.Name is null || name == instance.Name || name.StartsWith(instance.Name + ", ", StringComparison.Ordinal);
        bool hasOwn = _areForGroups && _options.Any(option => IsOwn(option.Name));
        return _options.Where(option => !hasOwn || IsOwn(option.Name))
            .Select(option => ((string?)(IsOwn(option.Name) ? option.Name : $"{instance.Name}, {option.Name}"), option.Tariff));
    }

    private static string InWords(string column) => column.ToUpperInvariant() switch
    {
        "FROM" => "origin",
        "TO" => "destination",
        _ => column,
    };

    private static string TitleOf(object whole) =>
        NameOf(whole) ?? (whole is HighwayMeasurement priced ? ReportOptions.Capital(FormWords.Of(priced)) : "");

    private static bool IsPath(object? item) => item is string text
        ? !NumberText.IsNumber(text) && Path.GetExtension(text) is [_, _, ..] extension && extension[1..].All(char.IsAsciiLetter)
        : item is not null && ShellPaths.Of(item) is not null;

    private static string? NameOf(object whole) => whole switch
    {
        HighwayMeasurement priced => priced.Name,
        HighwayFeasibilitySolution fitted => fitted.Name,
        _ => IsPath(whole) ? Path.GetFileNameWithoutExtension(whole.ToString()) : null,
    };
}
