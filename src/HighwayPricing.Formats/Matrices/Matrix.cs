using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Matrices;

/// <summary>Reads an origin-destination matrix, without its titles, totals and footnotes. All its cells share one number format.</summary>
internal static class Matrix
{
    public static PairTable Read(Grid grid, MatrixLayout layout, ReadOptions options, NumberKinds kinds)
    {
        bool holdsCounts = kinds.HasFlag(NumberKinds.Counts);
        if (grid.IsCutShort)
        {
            throw new HighwayException("TooManyStations", FaultKind.LimitsExceeded, FormattableString.Invariant(
                $"The matrix in {grid.Source} has more than {Limits.Stations:N0} stations, which is the limit."));
        }

        var body = new MatrixBody(grid, layout, options);
        string[] side = [.. body.Rows.Select(body.Label)], top = [.. body.Columns.Select(body.Heading)];
        NumberColumn cells = ReadCells(grid, body, side, top, options, kinds);
        var totals = new MatrixTotals(side, top, (row, column) => cells[(row * top.Length) + column], grid.Source, options);

        var stations = new NameList { Map = options.StationMap };
        int[] origins = Number(side, totals.StationRows, "row"), destinations = Number(top, totals.StationColumns, "column");
        stations.Aliases.AddRange(body.Codes.Select(code => new Alias(stations.Find(code.Label), code.Stored, AliasKind.Spelling))
            .Where(alias => alias.Station >= 0));
        Remark(grid, body, totals, options, holdsCounts);
        List<Rows.Pair> pairs = new(holdsCounts ? 0 : origins.Length * destinations.Length);
        for (int row = 0; row < origins.Length; row++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            for (int column = 0; column < destinations.Length; column++)
            {
                if (cells[(totals.StationRows[row] * top.Length) + totals.StationColumns[column]] is decimal value && !(holdsCounts && value == 0))
                {
                    pairs.Add(new Rows.Pair(origins[row], destinations[column], value, row));
                }
            }
        }

        return new PairTable(grid.Source, stations, pairs) { Destinations = Array.ConvertAll(destinations, station => stations.Names[station]) };

        int[] Number(string[] labels, List<int> places, string line)
        {
            // The station map may make one station of two labels, so repeats are looked for before it applies.
            HashSet<string> seen = [];
            foreach (int place in places.Where(place => labels[place].Length == 0 || !seen.Add(PlainText.NameKey(labels[place]))))
            {
                throw new HighwayException("InvalidMatrix", FaultKind.InvalidData, labels[place].Length == 0
                    ? $"In {grid.Source}, {line} {place + 1} of the matrix has numbers that are no totals, and no station's name."
                    : $"In {grid.Source}, two {line}s are headed {RowFaults.Quote(labels[place])}. "
                        + "A file or a sheet can hold one matrix, with each station once.");
            }

            return [.. places.Select(place => stations.Add(labels[place], labels[place]))];
        }
    }

    private static void Remark(Grid grid, MatrixBody body, MatrixTotals totals, ReadOptions options, bool holdsCounts)
    {
        var remarks = new SheetRemarks(grid.Source, options);
        List<int> columns = totals.StationColumns.ConvertAll(column => body.Columns[column]);
        columns.ForEach(column => remarks.NoteColumn(body.Heading(column), grid.HiddenColumns.Contains(column)));
        foreach (GridRow row in totals.StationRows.Select(row => body.Rows[row]))
        {
            remarks.NoteRow(row.Line, row.IsHidden);
            foreach (int column in holdsCounts && row.Numbers is not null ? columns : [])
            {
                remarks.NoteCount(row.Numbers!.ElementAtOrDefault(column), row.Line);
            }
        }

        remarks.Warn();
    }

    /// <summary>Row by row.</summary>
    private static NumberColumn ReadCells(Grid grid, MatrixBody body, string[] side, string[] top, ReadOptions options, NumberKinds kinds)
    {
        var faults = new RowFaults(grid.Source, cell => $"{(grid.Delimiter is null ? "Row" : "Line")} {body.Rows[cell / top.Length].Line} ({side[cell / top.Length]})") { RowWidth = top.Length };
        kinds |= kinds.HasFlag(NumberKinds.Counts) ? NumberKinds.MayBeEmpty : NumberKinds.MayBeMarkedEmpty;
        var cells = new NumberColumn("", faults, kinds) { HeadingAt = cell => top[cell % top.Length] };
        string[] topKeys = Array.ConvertAll(top, PlainText.NameKey);
        bool[] areTotals = Array.ConvertAll(top, TotalWords.IsLikely);
        for (int row = 0; row < side.Length; row++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            (GridRow record, int diagonal, bool isTotal) = (body.Rows[row], Array.IndexOf(topKeys, PlainText.NameKey(side[row])), TotalWords.IsLikely(side[row]));
            for (int column = 0; column < top.Length; column++)
            {
                // The diagonal and the totals are priced by nothing, so any mark may stand there.
                string cell = record[body.Columns[column]];
                bool isMark = cell is "x" or "X" || ((column == diagonal || isTotal || areTotals[column]) && !NumberText.IsNumber(cell));
                cells.Add(record.Numbers?.ElementAtOrDefault(body.Columns[column]) ?? (NumberText.IsDash(cell) ? "0" : isMark ? "" : cell));
            }
        }

        cells.Settle(options.Culture, Marking.None, isSemicolonFile: grid.Delimiter == ';');
        faults.ThrowIfAny();
        return cells;
    }
}
