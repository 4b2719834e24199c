using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>Prices in no order: a star, with a spur from the hub for each name.</summary>
internal sealed class NameEncoder : IItemEncoder
{
    private readonly Trait _trait;
    private readonly Dictionary<string, Leg[]> _legsOfCell = [];

    /// <param name="isList">Whether a cell lists several names, or none, and is not itself one.</param>
    public NameEncoder(ItemTree tree, string? group, Trait trait, IEnumerable<Driver> rows, bool isList)
    {
        _trait = trait;
        Dictionary<string, int> ends = [];
        foreach (string cell in rows.Select(trait.TextOf).Distinct().Where(cell => isList || cell.Length > 0))
        {
            string[] names = isList ? RowColumns.NamesIn(cell) : [cell];
            _legsOfCell[cell] = [.. names.Select(EndOf).Distinct().Order().Select(end => new Leg(ItemTree.Hub, end))];
        }

        int EndOf(string name)
        {
            string key = NameKeys.OfName(name);
            return ends.TryGetValue(key, out int end) ? end : ends[key] = tree.Hang(new Item(ItemKind.Named, name, group));
        }
    }

    public Leg[]? LegsOf(Driver row) => _legsOfCell.GetValueOrDefault(_trait.TextOf(row));
}
