using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Matrices;

/// <summary>Reads a value for each pair of stations, from a sheet that is either a long table or a matrix.</summary>
/// <param name="value">The role of the values, such as counts or fares.</param>
/// <param name="createTable">Makes the table for a sheet that turns out to be a long one.</param>
internal sealed class PairReader<T>(Role value, ReadOptions options, Func<Sheet, ReadOptions, RowTable> createTable, Func<RowTable, T> ofTable, Func<PairTable, T> ofMatrix)
{
    private static readonly RowShape Ends = new("pairs", Role.From, Role.To);

    public SheetFit<T> Fit(Sheet sheet)
    {
        RowTable table = createTable(sheet, options);
        Header header = sheet.FindHeader(table);
        Header ends = sheet.FindHeader(new RowTable(sheet.Source, sheet.Origin, options, Ends));
        if (header.Missing == 0 && ends.Missing == 0)
        {
            return new(SheetFit.Good, () => ofTable(sheet.Fill(table, header)));
        }

        // A matrix may have From and To in its corner or its title. A table's numbered stations may look like a matrix's by chance.
        var grid = new Grid(sheet, options.Cancellation);
        var layout = MatrixLayout.Find(grid.Rows);
        if (layout is null && ends.Missing > 0 && !MatrixLayout.IsLongTable(grid.Rows))
        {
            grid.Mirror();
            layout = MatrixLayout.Find(grid.Rows) is { SharesStations: true } mirrored ? mirrored : null;
        }

        string[] headings = layout is null ? [] : grid.Rows[layout.Header].Cells;
        bool isMatrix = layout is not null && (layout.SharesStations
            ? ends.Missing > 0 || headings.SequenceEqual(ends.Cells) || ends.FilledCount < headings.Count(cell => cell.Length > 0)
            : header.Missing > 0 && ends.Missing > 0 && !grid.IsCutShort && !headings.Skip(layout.LabelColumn + 1).Any(value.IsHeading)
                && (options.IsSideInput || options.SharesEnds || !options.Headings.ContainsKey(Role.From.Name)));
        if (isMatrix)
        {
            bool isSure = layout!.SharesStations || (!options.IsSideInput && headings.Skip(layout.LabelColumn + 1).Count(cell => cell.Length > 0) > 1 && grid.Rows.Count > layout.Header + 2);
            return new(isSure ? SheetFit.Good : SheetFit.Weak, () => ofMatrix(Matrix.Read(grid, layout, options, value.Numbers)));
        }

        if (header.Missing > 0 && ends.Missing == 0 && !options.Headings.ContainsKey(value.Name) && GuessValues(sheet, ends) is string guess)
        {
            return new(value.IsHintedBy(guess) ? SheetFit.Good : SheetFit.Weak, () =>
            {
                (value.IsHintedBy(guess) ? options.Note : options.Warn)?.Invoke($"There is no column {value.Name} in {sheet.Source}, so {RowFaults.Quote(guess)} is taken for it.");
                return ofTable(sheet.Fill(createTable(sheet, options.WithHeading(value.Name, guess)), ends));
            });
        }

        return SheetFit.Of(header, SheetFit.Weak, () =>
        {
            try
            {
                return ofTable(sheet.Fill(table, header));
            }
            catch (HighwayException fault) when (fault.Id is "MissingColumn" or "NoRows" && header.Missing > 0 && ends.Missing > 0 && !options.IsSideInput)
            {
                throw new HighwayException("NotAMatrix", FaultKind.InvalidData,
                    $"No matrix was found in {sheet.Source}: it needs stations across the top and down the side, with numbers between. Nor has it a row for each pair. {fault.Message}");
            }
        });
    }

    /// <summary>The only column of numbers whose heading hints at the values, or else the only one that is not something else.</summary>
    private string? GuessValues(Sheet sheet, Header ends)
    {
        Role[] others = [.. Ends.For(options, Array.ConvertAll(ends.Cells, PlainText.HeadingKey)).Roles, .. new[] { Role.Count, Role.Fare, Role.Budget, Role.Length, Role.MinimumToll, Role.MaximumToll }.Where(role => !role.IsHeading(value.Name))];
        string[] numbers = [.. ends.Cells.Where((heading, place) => heading.Length > 0 && !new OtherColumn(heading).IsHeadedAsId
            && !others.Any(role => role.IsHeading(heading)) && OtherColumn.AreMostlyNumbers(sheet.Under(ends, place)))];
        return Array.FindAll(numbers, value.IsHintedBy) is [string hinted] ? hinted : numbers is [string only] ? only : null;
    }
}
