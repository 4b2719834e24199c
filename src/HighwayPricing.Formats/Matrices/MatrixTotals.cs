using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Matrices;

/// <summary>Tells a matrix's stations from its totals: by their heading, or in any language by being last and adding up.</summary>
internal sealed class MatrixTotals
{
    private static readonly string[] FlowWords = ["ENTRIES", "EXITS", "ARRIVALS", "DEPARTURES", "PRODUCTIONS", "ATTRACTIONS", "BOARDINGS", "ALIGHTINGS"];

    public MatrixTotals(string[] side, string[] top, Func<int, int, decimal?> at)
    {
        StationRows = Keep(side, top, at);
        StationColumns = Keep(top, side, (column, row) => at(row, column));
        bool rowAddsUp = AddsUp(StationRows, StationColumns, at), columnAddsUp = AddsUp(StationColumns, StationRows, (column, row) => at(row, column));

        // A real station could add up by chance on one side. Then it stands on the other side too, and does not add up there.
        bool dropsRow = rowAddsUp && (columnAddsUp || !Has(top, side[StationRows[^1]]));
        bool dropsColumn = columnAddsUp && (rowAddsUp || !Has(side, top[StationColumns[^1]]));
        StationRows.RemoveRange(StationRows.Count - (dropsRow ? 1 : 0), dropsRow ? 1 : 0);
        StationColumns.RemoveRange(StationColumns.Count - (dropsColumn ? 1 : 0), dropsColumn ? 1 : 0);
    }

    public List<int> StationRows { get; }

    public List<int> StationColumns { get; }

    private static bool Has(string[] labels, string label) => label.Length > 0 && labels.Any(other => PlainText.NameKey(other) == PlainText.NameKey(label));

    private static List<int> Keep(string[] labels, string[] across, Func<int, int, decimal?> at) => [.. Enumerable.Range(0, labels.Length).Where(place =>
        labels[place].Length == 0 ? Enumerable.Range(0, across.Length).Any(other => at(place, other) is not null)
        : !RowTable.IsTotalWord(labels[place])
            && !(labels[place].Split(' ').Any(word => RowTable.IsTotalWord(word) || FlowWords.Contains(PlainText.HeadingKey(word))) && !Has(across, labels[place])))];

    /// <summary>Whether the last line is the sum of the others, give or take the rounding of each cell.</summary>
    private static bool AddsUp(List<int> lines, List<int> across, Func<int, int, decimal?> at)
    {
        int convincing = 0;
        foreach (int other in lines.Count > 2 ? across : [])
        {
            decimal[] parts = [.. lines.SkipLast(1).Select(line => at(line, other) ?? 0)];
            decimal sum = parts.Sum(), total = at(lines[^1], other) ?? (other == across[^1] ? sum : 0);
            if (Math.Abs(total - sum) > Math.Min(parts.Length / 2m, sum / 50))
            {
                return false;
            }

            convincing += parts.Count(part => part > 0) > 1 || sum > 0 && other != across[^1] ? 1 : 0;
        }

        return convincing > 1;
    }
}
