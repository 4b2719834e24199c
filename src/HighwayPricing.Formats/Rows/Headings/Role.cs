using System.Text.RegularExpressions;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Rows;

internal enum CellKind
{
    Station,
    Group,
    Number,
    Text,
}

/// <summary>A column that a kind of row has, and the headings that it goes by.</summary>
/// <param name="Synonyms">Used where no heading is the name itself. A later list is tried only if the earlier finds nothing.</param>
internal sealed record Role(string Name, CellKind Kind, bool IsRequired, params string[][] Synonyms)
{
    public static readonly Role From = new("From", CellKind.Station, true, ["Origin", "Entry", "Start"],
        ["FromStation", "OriginStation", "EntryStation", "StartStation", "Source"])
    {
        Option = "-FromProperty",
        Stems = ["FROM", "ORIGIN", "ORIG", "ENTRY", "ENTRANCE", "ENT", "START", "BOARDING"],
    };

    public static readonly Role To = new("To", CellKind.Station, true, ["Destination", "Exit", "End"],
        ["ToStation", "DestinationStation", "ExitStation", "EndStation", "Dest", "Target"])
    {
        Option = "-ToProperty",
        Stems = ["TO", "DESTINATION", "DEST", "EXIT", "EXT", "END", "ALIGHTING"],
    };

    public static readonly Role Budget = new("Budget", CellKind.Number, true, ["WillingnessToPay", "MaxPrice"], ["MaximumPrice", "WTP"]) { Option = "-BudgetProperty" };
    public static readonly Role Count = new("Count", CellKind.Number, false, ["Trips", "Volume", "Demand"],
        ["Vehicles", "Passengers", "Riders", "Drivers", "Flow", "Traffic"], ["Ridership", "Journeys"])
    {
        Option = "-CountProperty",
        Numbers = NumberKinds.Counts,
    };

    public static readonly Role BudgetSpread = new("BudgetSpread", CellKind.Number, false) { Numbers = NumberKinds.MayBeEmpty };
    public static readonly Role ReferenceFare = new("ReferenceFare", CellKind.Number, false) { Numbers = NumberKinds.MayBeEmpty };
    public static readonly Role FareMultiplier =
        new("FareMultiplier", CellKind.Number, false) { Numbers = NumberKinds.MayBeEmpty | NumberKinds.Ratio };
    public static readonly Role Elasticity =
        new("Elasticity", CellKind.Number, false) { Numbers = NumberKinds.MayBeEmpty | NumberKinds.MayBeNegative | NumberKinds.Ratio };
    public static readonly Role Length = new("Length", CellKind.Number, false) { Option = "-LengthProperty", Numbers = NumberKinds.MayBeMarkedEmpty | NumberKinds.Distance, IsDispensable = true };
    public static readonly Role Position = new("Position", CellKind.Number, false, ["KmPost", "KilometrePost", "KilometerPost", "Milepost", "Chainage"]) { Option = "-PositionProperty", Numbers = NumberKinds.MayBeNegative | NumberKinds.Distance, IsDispensable = true };
    public static readonly Role Id = new("Id", CellKind.Text, false);
    public static readonly Role Fare = new("Fare", CellKind.Number, true, ["Price", "Rate", "Toll"]) { Option = "-FareProperty" };
    public static readonly Role Toll = new("Toll", CellKind.Number, true, ["Value"]);
    public static readonly Role Station = new("Station", CellKind.Station, true, ["Stations", "Name", "StationName", "Junction", "Stop"], ["StopName"]) { Option = "-StationProperty" };
    public static readonly Role MinimumToll = new("MinimumToll", CellKind.Number, false, ["MinToll"]) { Numbers = NumberKinds.MayBeEmpty };
    public static readonly Role MaximumToll = new("MaximumToll", CellKind.Number, false, ["MaxToll"]) { Numbers = NumberKinds.MayBeEmpty };
    public static readonly Role First = new("First", CellKind.Number, true, ["FirstColumn"]) { Numbers = NumberKinds.Counts };
    public static readonly Role Last = new("Last", CellKind.Number, true, ["LastColumn"]) { Numbers = NumberKinds.Counts };
    public static readonly Role Lower = new("Lower", CellKind.Number, false, ["LowerLimit", "LowerBound", "Minimum", "Min"]) { Numbers = NumberKinds.MayBeEmpty | NumberKinds.MayBeNegative | NumberKinds.FromBelow };
    public static readonly Role Upper = new("Upper", CellKind.Number, false, ["UpperLimit", "UpperBound", "Maximum", "Max"]) { Numbers = NumberKinds.MayBeEmpty | NumberKinds.MayBeNegative };
    public static readonly Role Weight = new("Weight", CellKind.Number, false, ["Count", "Trips", "Volume", "Demand"]) { Numbers = NumberKinds.Counts };

    private static readonly string[] PlaceWords = ["STATION", "STN", "STOP", "SITE", "PLAZA", "ZONE", "PT", ""];
    private static readonly string[] LabelWords = ["NAME", "CODE", "ID", ""];

    /// <summary>As a last resort, one of these and words for a place will do, as in "Ent Station" and "ORIGIN_PT_CODE".</summary>
    public string[] Stems { get; init; } = [];

    /// <summary>The parameter that names another heading for it.</summary>
    public string? Option { get; init; }

    public NumberKinds Numbers { get; init; }

    /// <summary>The heading that the user named, which then is the only one and must be there.</summary>
    public string? Chosen { get; init; }

    /// <summary>Most runs never use it, so unless the user named it, a column that cannot be read is left out with a warning.</summary>
    public bool IsDispensable { get; init; }

    public bool IsHeading(string heading) => FindIn([PlainText.HeadingKey(heading)]).Count > 0;

    /// <summary>Whether one of its names is a word of a heading, as in "avg_weekday_trips" and not in "discount".</summary>
    public bool IsHintedBy(string heading) => Regex.Split(heading, @"\P{L}+|(?<=\p{Ll})(?=\p{Lu})")
        .Any(word => IsHeading(word) || IsHeading(word + "s") || IsHeading(word.TrimEnd('s', 'S')));

    /// <summary>The places of the headings that fit best. More than one means that the input is ambiguous.</summary>
    /// <param name="keys">Made by <see cref="PlainText.HeadingKey"/>.</param>
    public List<int> FindIn(string[] keys)
    {
        List<int> found = [];
        string[][] choices = Chosen is null ? [[Name], .. Synonyms] : [[Chosen]];
        for (int choice = 0; choice < 2 * choices.Length && found.Count == 0; choice++)
        {
            foreach (string name in choices[choice / 2])
            {
                string wanted = PlainText.HeadingKey(name);
                for (int place = 0; place < keys.Length; place++)
                {
                    if (choice % 2 == 0 ? keys[place] == wanted : Bare(keys[place]).SequenceEqual(wanted))
                    {
                        found.Add(place);
                    }
                }
            }
        }

        if (found.Count == 0 && Chosen is null && Stems.Length > 0)
        {
            found.AddRange(Enumerable.Range(0, keys.Length).Where(place => IsStemAndPlace(Bare(keys[place]))));
        }

        return found;
    }

    private bool IsStemAndPlace(ReadOnlySpan<char> key)
    {
        foreach (string stem in Stems)
        {
            if (key.Length > stem.Length && key.StartsWith(stem) && IsPlace(key[stem.Length..].ToString()))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsPlace(string words) => PlaceWords.Any(place => LabelWords.Any(label => words == place + label));

    /// <summary>A unit may follow in brackets, as in "Budget (EUR)", and a header may be marked as a comment.</summary>
    private static ReadOnlySpan<char> Bare(string key) => key.AsSpan(0, key.AsSpan().IndexOfAny('(', '[') is int bracket and >= 0 ? bracket : key.Length).TrimStart('#');
}
