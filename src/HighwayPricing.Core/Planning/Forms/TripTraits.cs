using System.Collections.Concurrent;
using System.Globalization;
using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>Something that each row has a value of: one of its columns, or a measure of its route.</summary>
/// <param name="TextOf">Empty where the row has no value.</param>
/// <param name="NumberOf">Null for text.</param>
internal sealed record Trait(string Name, Func<Driver, string> TextOf, Func<Driver, decimal?>? NumberOf = null)
{
    /// <summary>The column that it is read from, if any.</summary>
    public RowColumn? Column { get; init; }

    /// <summary>Whether it is measured on the network, so that a trip that is no row has it too.</summary>
    public bool IsOfRoute { get; init; }

    /// <summary>Whether it is of the traveller and not of the trip, so that it holds between any two stations.</summary>
    public bool IsOfClass =>
        TariffForm.AreSame(Name, "FareMultiplier") || (Column is not null && Name is not (TariffForm.Distance or TariffForm.Stops));

    public static Trait OfNumbers(string name, Func<Driver, decimal?> numberOf) =>
        new(name, row => numberOf(row) is decimal number ? Money.Trim(number).ToString(CultureInfo.InvariantCulture) : "", numberOf);
}

/// <summary>Finds what the names in a form stand for, among the rows' columns and on the network.</summary>
internal sealed class TripTraits
{
    public const string EmptyGroup = "(empty)";

    /// <summary>A quotient is cut to so many places, so that it survives a file and still names its rung.</summary>
    private const int Places = 10;

    private readonly RoadNetwork _network;
    private readonly RowColumns _columns;
    private readonly Driver[] _rows;
    private readonly RowColumn? _via;
    private readonly ConcurrentDictionary<string, RowColumn?> _extraColumns = [];
    private readonly Lazy<RowRoutes> _routes;

    public TripTraits(RoadNetwork network, Driver[] rows, RowColumns columns, RoutingKind? routing)
    {
        (_network, _rows, _columns) = (network, rows, columns);
        _via = routing is null ? null : columns.Find(RowColumns.Via);
        _routes = new(() => new RowRoutes(network, routing, _via, rows));
    }

    public RowRoutes Routes => _routes.Value;

    /// <summary>The error for a row whose cell a form cannot use.</summary>
    public static HighwayException BadCell(Driver row, string heading, string problem) =>
        new("InvalidRows", FaultKind.InvalidData, $"Row {row.Row + 1}, column {heading}: {problem}");

    public Trait Find(string name)
    {
        RowColumn? own = name == TariffForm.ReferenceFare ? null : _columns.Find(name);
        return (name, own) switch
        {
            (TariffForm.ReferenceFare, _) => TodaysFare(name),
            (TariffForm.Distance or TariffForm.Stops, _) => Measure(name, own),
            (_, { Numbers: null }) => new Trait(name, own.TextOf) { Column = own },
            (_, not null) => new Trait(name, own.TextOf, own.NumberOf) { Column = own },
            _ when TariffForm.AreSame(name, "From") && _network.HasStations => new Trait(name, row => _network.Stations[row.From]),
            _ when TariffForm.AreSame(name, "To") && _network.HasStations => new Trait(name, row => _network.Stations[row.To]),
            _ when TariffForm.AreSame(name, "FareMultiplier") => Trait.OfNumbers(name, row => row.Multiplier),
            _ when TariffForm.AreSame(name, "Fare") && _rows[0].Demand is not null => TodaysFare(name),
            _ => throw Missing($"No column '{name}' was found in the rows for -PriceBy.",
                "Without a column, it takes Segment, ReferenceFare, Distance and Stops."),
        };
    }

    /// <summary>Gives a row's group by name; null where the form has no groups.</summary>
    public Func<Driver, string?> Grouping(IEnumerable<string> names)
    {
        static string Value(Trait trait, Driver row) => trait.TextOf(row) is { Length: > 0 } text ? text : EmptyGroup;
        return names.Select(Find).ToArray() switch
        {
            [] => _ => null,
            [Trait only] => row => Value(only, row),
            Trait[] several => row => string.Join(", ", several.Select(trait => Value(trait, row))),
        };
    }

    /// <summary>Gives whether a row pays an extra: by its own mark, or by that of a segment on its route.</summary>
    public Func<Driver, bool> Marking(string extra)
    {
        const string Marks = "Mark with yes, true, x or 1, and leave the other cells empty.";
        (RowColumn? own, SegmentMarks? segments) = (_columns.Find(extra), _network.MarksOf(extra));
        if (own is null && segments is null)
        {
            throw Missing($"No column '{extra}' was found for -Extra in the rows, and none of that name marks a segment of the network.",
                Marks);
        }

        if (segments?.Unclear is string unclear)
        {
            throw new HighwayException("InvalidRows", FaultKind.InvalidData,
                $"In the network's column {segments.Heading}, '{unclear}' is no mark. {Marks}");
        }

        bool?[] isMark = own is null ? [] : Array.ConvertAll(own.Texts, RowColumns.IsMark);
        Func<Driver, decimal>? passed = segments is null ? null : Routes.Summing(segment => segments.IsMarked[segment] ? 1 : 0);
        return row => IsMarked(row) || passed?.Invoke(row) > 0;

        bool IsMarked(Driver row) =>
            own is not null && (isMark[own.Codes[row.Row]] ?? throw BadCell(row, own.Heading, $"'{own.TextOf(row)}' is no mark. {Marks}"));
    }

    /// <summary>The stations that a row calls at; empty where it takes the best route.</summary>
    public string ViaOf(Driver row) => _via?.TextOf(row) ?? "";

    /// <summary>Whether a row pays an extra on any route.</summary>
    public bool IsMarkedItself(Driver row, string extra) =>
        _extraColumns.GetOrAdd(extra, _columns.Find) is RowColumn own && RowColumns.IsMark(own.TextOf(row)) == true;

    /// <summary>A free trip that nobody makes stays off the ladder, since no demand is known for it.</summary>
    private Trait TodaysFare(string name)
    {
        int lacking = Array.FindIndex(_rows, row => row is { ReferenceFare: null, Count: > 0 } && row.From != row.To);
        if (lacking >= 0)
        {
            throw new HighwayException("ReferenceFareRequired", FaultKind.InvalidArgument,
                $"-PriceBy {name} needs today's fares, and row {lacking + 1}, {_network.Describe(_rows[lacking])}, has none. "
                + "Give the rows a ReferenceFare column, or give -Reference.");
        }

        return Trait.OfNumbers(name, row => row.ReferenceFare is not decimal fare || (fare == 0 && row.Count == 0)
            ? null
            : Math.Round(row.Multiplier == 1 ? fare : fare / row.Multiplier, Places));
    }

    /// <summary>A row's own cell wins. Where that is empty, the route is measured, if there is a road to measure.</summary>
    private Trait Measure(string name, RowColumn? own)
    {
        if (own is { Numbers: null } && own.Texts.Any(text => text.Length > 0))
        {
            return new Trait(name, own.TextOf) { Column = own };
        }

        bool IsLacking(Driver row) => row.From != row.To && row.Count > 0 && own.TextOf(row).Length == 0;
        if (own is { Numbers: not null } && (!_network.HasRoad || _network.IsOrderInferred || !Array.Exists(_rows, IsLacking)))
        {
            return new Trait(name, own.TextOf, own.NumberOf) { Column = own };
        }

        RowRoutes routes = Routes;
        if (name == TariffForm.Distance && !Router.HasLengths(_network))
        {
            throw Router.LengthRequired(_network, "-PriceBy Distance", "or give the rows a Distance column");
        }

        Func<Driver, decimal> measure = routes.Summing(segment => name == TariffForm.Stops ? 1 : _network.Segments[segment].Length!.Value);
        return Trait.OfNumbers(name, row => (own?.Numbers is null ? null : own.NumberOf(row)) ?? Math.Round(measure(row), Places)) with
        {
            Column = own,
            IsOfRoute = own?.Numbers is null,
        };
    }

    private HighwayException Missing(string problem, string advice)
    {
        string known = string.Join(", ", _columns.All.Select(column => column.Heading)
            .Concat(_network.Marks.Where(marks => marks.Unclear is null).Select(marks => marks.Heading))
            .Take(12).Select(heading => $"'{heading}'"));
        string others = known.Length > 0
            ? $"The other columns are {known}."
            : "There are no other columns; a saved instance keeps only those that its form names.";
        return new HighwayException("MissingColumn", FaultKind.InvalidData, $"{problem} {others} {advice}");
    }
}
