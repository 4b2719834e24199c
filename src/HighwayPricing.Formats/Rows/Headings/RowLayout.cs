using HighwayPricing.Formats.Cells;

namespace HighwayPricing.Formats.Rows;

/// <summary>All that follows from one set of headings. The rows of a document may go back and forth between several.</summary>
/// <param name="Places">For each role, the place of its heading, or -1.</param>
/// <param name="Fits">Whether every required role has one.</param>
/// <param name="Others">The columns without a role whose cells are kept.</param>
internal sealed record RowLayout(string[] Headings, int[] Places, bool Fits, StrayCells Strays, (int Place, OtherColumn Column)[] Others);

/// <summary>One table's layouts, which share its other columns and its warnings.</summary>
internal sealed class RowLayouts
{
    // A document may have a key of its own in every row.
    private const int MostOthers = 200;
    private const int MostKept = 32;

    private readonly List<RowLayout> _kept = [];
    private readonly HashSet<string> _said = [];

    public List<OtherColumn> Others { get; } = [];

    /// <param name="shape">With the user's choices.</param>
    public RowLayout For(string[] headings, RowShape shape, RowTable table)
    {
        if (_kept.Find(known => known.Headings.AsSpan().SequenceEqual(headings)) is RowLayout same)
        {
            return same;
        }

        int[] places = shape.Match(headings, table.Source, table.Options);
        bool fits = Enumerable.Range(0, places.Length).All(role => places[role] >= 0 || !shape.Roles[role].IsRequired);
        (int, OtherColumn)[] others = [.. Enumerable.Range(0, headings.Length)
            .Where(place => !string.IsNullOrWhiteSpace(headings[place]) && !places.Contains(place) && Others.Count < MostOthers)
            .Select(place => (place, Other(headings[place].Trim(), shape)))];
        var layout = new RowLayout(headings, places, fits, new StrayCells(table, headings, shape.Roles, places, _said), others);
        if (_kept.Count < MostKept)
        {
            _kept.Add(layout);
        }

        return layout;
    }

    private OtherColumn Other(string heading, RowShape shape)
    {
        OtherColumn? column = Others.Find(other => other.Heading == heading);
        if (column is null)
        {
            Others.Add(column = new OtherColumn(heading) { IsExpendable = DriverShapes.CanSpare(shape, heading) });
        }

        return column;
    }
}
