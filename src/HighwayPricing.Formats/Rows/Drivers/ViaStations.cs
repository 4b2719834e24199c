using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>The column Via names stations as From and To do, so the station map and a feed's ids hold for it too.</summary>
internal static class ViaStations
{
    /// <summary>With those stations as the network spells them. An unknown one stays, and is a fault only where routes are needed.</summary>
    public static RowColumns Respell(RowColumns columns, RoadNetwork network, StationMap map)
    {
        if (columns.Find(RowColumns.Via) is not RowColumn via)
        {
            return columns;
        }

        var known = NameList.Of(network.Stations);
        var wanted = new NameList { IsLimited = false, Map = map };
        int[][] cells = Array.ConvertAll(via.Texts, cell => Array.ConvertAll(RowColumns.NamesIn(cell), name => wanted.Add(name, name)));
        string[] names =
            [.. NameMatching.Match(wanted, known).Select((station, name) => station < 0 ? wanted.Names[name] : known.Names[station])];
        if (via.Texts.SelectMany(RowColumns.NamesIn).Select(PlainText.NameKey).SequenceEqual(
            cells.SelectMany(cell => cell).Select(name => PlainText.NameKey(names[name]))))
        {
            return columns;
        }

        string[] texts = Array.ConvertAll(cells, cell => string.Join("; ", cell.Select(name => names[name])));
        return new RowColumns([.. columns.All.Select(column => column == via ? via with { Texts = texts, Numbers = null } : column)]);
    }
}
