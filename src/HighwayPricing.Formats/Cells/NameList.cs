using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Cells;

/// <summary>Numbers names as they first appear. Case, runs of blanks and the way accents are composed make no difference.</summary>
internal sealed class NameList(bool areStations = true)
{
    private readonly Dictionary<string, int> _bySpelling = [];
    private readonly Dictionary<string, int> _byKey = [];
    private readonly List<string> _names = [];

    /// <summary>As they were first spelled.</summary>
    public IReadOnlyList<string> Names => _names;

    /// <summary>Whether there may be no more names than a network has stations.</summary>
    public bool IsLimited { get; set; } = areStations;

    public static NameList Of(IEnumerable<string> names)
    {
        var list = new NameList();
        foreach (string name in names)
        {
            list.Add(name, name);
        }

        return list;
    }

    public bool TryFindSpelling(string cell, out int number) => _bySpelling.TryGetValue(cell, out number);

    /// <summary>-1 if there is no such name.</summary>
    public int Find(string name) => _byKey.GetValueOrDefault(PlainText.NameKey(name), -1);

    /// <param name="cell">The untrimmed text, by which the name is found at once from now on.</param>
    public int Add(string name, string cell)
    {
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

    /// <summary>Says that a name is unknown, and suggests the nearest one if it is near.</summary>
    public string DescribeUnknown(string name) =>
        "is not a station of the network." + (Spelling.Nearest(name, _names) is string nearest ? $" Did you mean '{nearest}'?" : "");
}
