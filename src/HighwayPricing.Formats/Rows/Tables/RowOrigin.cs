namespace HighwayPricing.Formats.Rows;

/// <summary>Where rows come from, which decides how their text is read and what a message may blame.</summary>
internal enum RowOrigin
{
    Pipeline,
    CsvFile,
    Workbook,
    Document,
}
