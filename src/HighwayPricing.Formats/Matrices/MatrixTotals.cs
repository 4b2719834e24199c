using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Matrices;

/// <summary>
/// Tells a matrix's stations from its totals. A total has such a heading and numbers that bear it out, or in any
/// language it is last and adds up.
/// </summary>
internal sealed class MatrixTotals
{
    // A stale or rounded total comes near the sum, and one station among several does not.
    private const decimal NearSum = 0.8m;

    private readonly string _source;
    private readonly ReadOptions _options;

    /// <param name="isLongTable">Its stations have no order, so that being last says nothing.</param>
    public MatrixTotals(string[] side, string[] top, Func<int, int, decimal?> at, string source, ReadOptions options, bool isLongTable = false)
    {
        (_source, _options) = (source, options);
        Axis rows = new(isLongTable ? "origin" : "row", side, top, at);
        Axis columns = new(isLongTable ? "destination" : "column", top, side, (column, row) => at(row, column));
        (StationRows, StationColumns) = (Keep(rows), Keep(columns));
        if (isLongTable)
        {
            return;
        }

        bool rowAddsUp = LastAddsUp(rows, StationRows, StationColumns), columnAddsUp = LastAddsUp(columns, StationColumns, StationRows);

        // A real station could add up by chance on one side. Then it stands on the other side too, and does not add up there.
        DropLast(rows, StationRows, rowAddsUp && (columnAddsUp || !rows.IsAcross(StationRows[^1])));
        DropLast(columns, StationColumns, columnAddsUp && (rowAddsUp || !columns.IsAcross(StationColumns[^1])));
    }

    public List<int> StationRows { get; }

    public List<int> StationColumns { get; }

    /// <summary>A long table of counts without its pairs from or to such as "All stations". It is judged as the matrix that it makes.</summary>
    public static PairTable Remove(PairTable counts, ReadOptions options)
    {
        IReadOnlyList<string> names = counts.Stations.Names;
        if (counts.Destinations is not null || !names.Any(TotalWords.IsPossible))
        {
            return counts;
        }

        Dictionary<(int, int), decimal> sums = [];
        counts.Pairs.ForEach(pair => sums[(pair.From, pair.To)] = sums.GetValueOrDefault((pair.From, pair.To)) + pair.Value);
        int[] origins = [.. counts.Pairs.Select(pair => pair.From).Distinct()];
        int[] destinations = [.. counts.Pairs.Select(pair => pair.To).Distinct()];
        var totals = new MatrixTotals(
            Array.ConvertAll(origins, station => names[station]), Array.ConvertAll(destinations, station => names[station]),
            (row, column) => sums.GetValueOrDefault((origins[row], destinations[column])), counts.Source, options, isLongTable: true);
        HashSet<int> from = [.. totals.StationRows.Select(row => origins[row])];
        HashSet<int> to = [.. totals.StationColumns.Select(column => destinations[column])];
        return counts with { Pairs = counts.Pairs.FindAll(pair => from.Contains(pair.From) && to.Contains(pair.To)) };
    }

    /// <summary>Whether the last line is the sum of the others, give or take the rounding of each cell.</summary>
    private static bool LastAddsUp(Axis axis, List<int> lines, List<int> across)
    {
        int convincing = 0;
        foreach (int other in lines.Count > 2 ? across : [])
        {
            decimal[] parts = [.. lines.SkipLast(1).Select(line => axis.At(line, other) ?? 0)];
            decimal sum = parts.Sum(), total = axis.At(lines[^1], other) ?? (other == across[^1] ? sum : 0);
            if (!IsSum(total, parts))
            {
                return false;
            }

            convincing += parts.Count(part => part > 0) > 1 || sum > 0 && other != across[^1] ? 1 : 0;
        }

        return convincing > 1;
    }

    private static bool IsSum(decimal total, decimal[] parts) => Math.Abs(total - parts.Sum()) <= Math.Min(parts.Length / 2m, Math.Max(parts.Sum() / 50, parts.Length > 9 ? 2 : 0));

    private List<int> Keep(Axis axis)
    {
        int[] others = [.. Enumerable.Range(0, axis.Across.Length).Where(other => axis.Across[other].Length > 0 && !TotalWords.IsLikely(axis.Across[other]))];
        return [.. Enumerable.Range(0, axis.Labels.Length).Where(line => axis.Labels[line].Length == 0
            ? Enumerable.Range(0, axis.Across.Length).Any(other => axis.At(line, other) > 0)
            : !TotalWords.IsPossible(axis.Labels[line]) || !IsTotal(axis, line, others))];
    }

    /// <summary>For a line whose label could be a total's. It may sum all the others, or those next to it.</summary>
    private bool IsTotal(Axis axis, int line, int[] others)
    {
        string label = axis.Labels[line], name = $"the {axis.Word} {RowFaults.Quote(label)}";
        bool IsPart(int other) => other != line && axis.Labels[other].Length > 0 && !TotalWords.IsLikely(axis.Labels[other]);

        // The corner where two lines of totals meet is often left out.
        others = Array.FindAll(others, other => axis.At(line, other) > 0 || !TotalWords.IsPossible(axis.Across[other]));
        int[] all = [.. Enumerable.Range(0, axis.Labels.Length)];
        int[][] spans = [.. new[] { all.Where(IsPart), all[..line].Reverse().TakeWhile(IsPart), all[(line + 1)..].TakeWhile(IsPart) }.Select(span => span.ToArray())];
        decimal Sum(IEnumerable<int> lines) => lines.Sum(part => others.Sum(other => axis.At(part, other) ?? 0));

        // An empty line gives no trips either way, but as a station it may have fares of 0.
        decimal own = Sum([line]);
        bool isLikely = TotalWords.IsLikely(label);
        if (own == 0 ? isLikely || !axis.IsAcross(line)
            : spans.Any(span => span.Length > (isLikely ? 0 : 1) && others.All(other => IsSum(axis.At(line, other) ?? 0, [.. span.Select(part => axis.At(part, other) ?? 0)]))))
        {
            _options.Note?.Invoke($"Left out of {_source}, as totals: {name}.");
            return true;
        }

        bool isNear = isLikely && (own >= NearSum * Sum(spans[0]) || (!TotalWords.IsOne(label) && spans.Any(span => span.Length > 1 && own >= NearSum * Sum(span) && NearSum * own <= Sum(span))));
        if (isLikely && own > 0)
        {
            _options.Warn?.Invoke($"In {_source}, {name} is not the sum of the others. " + (isNear
                ? "It is left out as totals all the same. If it is a station, give it another name."
                : "It is read as a station. If it is none, remove it."));
        }

        return isNear;
    }

    private void DropLast(Axis axis, List<int> lines, bool isTotal)
    {
        if (isTotal)
        {
            _options.Note?.Invoke($"Left out of {_source}, as totals: the last {axis.Word}, {RowFaults.Quote(axis.Labels[lines[^1]])}, which is the sum of the others.");
            lines.RemoveAt(lines.Count - 1);
        }
    }

    /// <summary>The rows or the columns.</summary>
    /// <param name="At">A cell, by its line on this axis and on the other.</param>
    private sealed record Axis(string Word, string[] Labels, string[] Across, Func<int, int, decimal?> At)
    {
        public bool IsAcross(int line) => Labels[line].Length > 0 && Across.Any(other => PlainText.NameKey(other) == PlainText.NameKey(Labels[line]));
    }
}
