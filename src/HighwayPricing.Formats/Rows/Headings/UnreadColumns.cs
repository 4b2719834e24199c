using HighwayPricing.Formats.Cells;

namespace HighwayPricing.Formats.Rows;

/// <summary>Warns of columns that are ignored, and would change the answer if they were meant to be read.</summary>
internal static class UnreadColumns
{
    private const int RowsToSample = 200;

    private static readonly string[] LimitHeadings = ["CAP", "MAX", "MIN", "MAXIMUM", "MINIMUM", "FLOOR", "CEILING"];
    private static readonly string[] LimitWords = ["CAP", "MAX", "MIN", "LIMIT", "FLOOR", "CEILING"];
    private static readonly string[] MoneyWords = ["TOLL", "FARE", "PRICE"];

    /// <summary>Counting each row as one, while the counts stand unread beside it, would be a silent misreading.</summary>
    /// <param name="count">The role whose default is 1.</param>
    public static void WarnOfCounts(RowTable table, Role count, string unit)
    {
        NumberColumn counts = table.Column<NumberColumn>(count);
        string[] likely = [.. table.Others
            .Where(other => !other.IsHeadedAsId && !DriverShapes.IsOfForm(table.Shape!, other.Heading)
                && !Spelling.IsSlipOf(other.Heading, count.Name)
                && OtherColumn.AreMostlyNumbers(other.Texts.Take(RowsToSample).Where((_, row) => counts[row] is null)))
            .OrderByDescending(other => Role.Count.IsHintedBy(other.Heading)).Select(other => other.Heading)];
        if (likely.Length > 0)
        {
            table.Options.Warn?.Invoke($"Each row of {table.Source} {(table.Has(count) ? $"without a {count.Name} " : "")}counts as {unit}. "
                + $"If {(likely.Length == 1 ? "the column" : "one of the columns")} {RowFaults.Quote(likely, 6)} holds the counts, name it with -{count.Name}Property.");
        }
    }

    /// <summary>A limit on tolls is read only from a segment's row, and only under its own name.</summary>
    public static void WarnOfLimits(RowTable table)
    {
        bool areSegments = table.Shape == RowShape.Segments;
        foreach (OtherColumn other in table.Others)
        {
            bool isSlip = Array.Exists([Role.MinimumToll, Role.MaximumToll], role => Spelling.IsSlipOf(other.Heading, role.Name) || Spelling.IsSlipOf(other.Heading, role.Synonyms[0][0]));
            bool isNamed = Role.MinimumToll.IsHeading(other.Heading) || Role.MaximumToll.IsHeading(other.Heading);
            bool isLike = !table.Shape!.HoldsDrivers
                && (LimitHeadings.Contains(other.Key) || (Has(other, LimitWords) && Has(other, MoneyWords)));
            if ((isNamed || isSlip || isLike) && !(isSlip && areSegments) && other.HoldsNumbers)
            {
                table.Options.Warn?.Invoke($"The column {RowFaults.Quote(other.Heading)} of {table.Source} is not read, so it limits no toll. "
                    + "For that, the network must have a row for each segment, with From, To and MinimumToll or MaximumToll.");
            }
        }
    }

    /// <summary>An export of several results lists all the trips once for each, under its name.</summary>
    public static void WarnOfSeveralResults(RowTable table)
    {
        bool isExport = table.Headings is ["Name", ..] && (table.Headings.Contains("Served") || table.Headings.Contains("Satisfied"));
        if (isExport && !table.Options.IsSideInput && table.Options.GroupBy.Count == 0
            && table.UnusedPlaces.Contains(0) && HasSeveralNames(table))
        {
            table.Options.Warn?.Invoke($"The rows of {table.Source} seem to be those of several results, and are added up. "
                + "Give -GroupBy Name to read each by itself.");
        }
    }

    /// <summary>Only the first cells are kept, so a long table may have more.</summary>
    private static bool HasSeveralNames(RowTable table) => table.Others[0].Count < table.Count || table.Others[0].Texts.Distinct().Skip(1).Any();

    private static bool Has(OtherColumn column, string[] words) => Array.Exists(words, word => column.Key.Contains(word, StringComparison.Ordinal));
}
