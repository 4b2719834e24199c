using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Cells;

/// <summary>Numbers names as they first appear. Case, runs of blanks and the way accents are composed make no difference.</summary>
internal sealed class NameList(bool areStations = true)
{
    private readonly Dictionary<string, int> _bySpelling = [];
    private readonly Dictionary<string, int> _byKey = [];
    private readonly AliasedNames _names = [];

    /// <summary>As they were first spelled. The list carries the aliases, so that a network made from it keeps them.</summary>
    public IReadOnlyList<string> Names => _names;

    public List<Alias> Aliases => _names.Aliases;

    /// <summary>Whether there may be no more names than a network has stations.</summary>
    public bool IsLimited { get; set; } = areStations;

    /// <summary>Replaces names as they are added.</summary>
    public StationMap Map { get; init; } = StationMap.None;

    public static NameList Of(IEnumerable<string> names)
    {
        var list = new NameList { IsLimited = false };
        foreach (string name in names)
        {
            list.Add(name, name);
        }

        list.Aliases.AddRange((names as AliasedNames)?.Aliases ?? []);
        return list;
    }

    public bool TryFindSpelling(string cell, out int number) => _bySpelling.TryGetValue(cell, out number);

    /// <summary>-1 if there is no such name. <see cref="NameMatching"/> looks at aliases too.</summary>
    public int Find(string name) => _byKey.GetValueOrDefault(PlainText.NameKey(name), -1);

    /// <param name="cell">The untrimmed text, by which the name is found at once from now on.</param>
    public int Add(string name, string cell)
    {
        name = Map.Apply(name);
        string key = PlainText.NameKey(name);
        if (_byKey.TryAdd(key, _names.Count))
        {
            _names.Add(name);
        }

        return IsLimited && _names.Count > Limits.Stations
            ? throw new HighwayException("TooManyStations", FaultKind.LimitsExceeded, FormattableString.Invariant(
                $"With {RowFaults.Quote(name)} there are more than {Limits.Stations:N0} stations, which is the limit."))
            : _bySpelling[cell] = _byKey[key];
    }

    /// <summary>Some of the names in a new order, with their aliases.</summary>
    public IReadOnlyList<string> Pick(IEnumerable<int> numbers)
    {
        AliasedNames picked = [];
        Dictionary<int, int> places = [];
        foreach (int number in numbers)
        {
            places[number] = picked.Count;
            picked.Add(_names[number]);
        }

        picked.Aliases.AddRange(Aliases.Where(alias => places.ContainsKey(alias.Station)).Select(alias =>
            alias with { Station = places[alias.Station] }));
        return picked;
    }

    /// <summary>Says that a name is unknown, and suggests the nearest one if it is near.</summary>
    public string DescribeUnknown(string name) =>
        "is not a station of the network." + (new LikelyNames(this, []).For(name) is string likely ? $" Did you mean '{likely}'?" : "");

    private sealed class AliasedNames : List<string>
    {
        public List<Alias> Aliases { get; } = [];
    }
}
