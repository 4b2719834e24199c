using HighwayPricing.Model;

namespace HighwayPricing.Formats.Text;

/// <summary>The user's names for stations that an input spells another way. A name is replaced once, so two can be swapped.</summary>
internal sealed class StationMap
{
    private readonly Dictionary<string, Renaming> _byKey = [];

    /// <param name="renamings">One that lacks either name changes nothing.</param>
    public StationMap(IEnumerable<Renaming> renamings, string source)
    {
        foreach (Renaming renaming in renamings.Where(each => each.Found.Length > 0 && each.Use.Length > 0))
        {
            string key = PlainText.NameKey(renaming.Found);
            if (!_byKey.TryAdd(key, renaming) && PlainText.NameKey(_byKey[key].Use) != PlainText.NameKey(renaming.Use))
            {
                throw new HighwayException("InvalidStationMap", FaultKind.InvalidArgument,
                    $"In {source}, '{renaming.Found}' is to become both '{_byKey[key].Use}' and '{renaming.Use}'. Keep one of the rows.");
            }
        }
    }

    public static StationMap None { get; } = new([], "");

    public IReadOnlyCollection<Renaming> Renamings => _byKey.Values;

    /// <summary>Whether some name is replaced by this one.</summary>
    public bool Gives(string name) => Renamings.Any(renaming => PlainText.NameKey(renaming.Use) == PlainText.NameKey(name));

    public string Apply(string name) => _byKey.TryGetValue(PlainText.NameKey(name), out Renaming? renaming) ? renaming.Use : name;
}
