using HighwayPricing.Model;

namespace HighwayPricing.Results;

/// <summary>The cells of a row that its form reads. They go with the row into files and other processes.</summary>
internal sealed class FormCells
{
    private readonly RowColumn[] _columns;
    private readonly RowColumn? _numbers;

    public FormCells(TariffForm form, RowColumns columns)
    {
        IEnumerable<string> names = form.PriceBy.Where(name => name is not (TariffForm.Segment or TariffForm.ReferenceFare))
            .Concat(form.Extra);
        _columns = [.. (form.Routing is null ? names : names.Append(RowColumns.Via)).Select(columns.Find).OfType<RowColumn>().Distinct()];
        _numbers = !form.Prices(TariffForm.Items) && columns.Find(form.Priced) is { Numbers: not null } ladder ? ladder : null;
    }

    /// <summary>Text, but a decimal for the number of a ladder, which then reads alike in every culture.</summary>
    public IEnumerable<(string Heading, object Value)> Of(Driver row)
    {
        foreach (RowColumn column in _columns)
        {
            yield return (column.Heading, column == _numbers && column.NumberOf(row) is decimal number ? number : column.TextOf(row));
        }

        if (row.Demand is RowDemand demand && demand.Fare != row.ReferenceFare)
        {
            yield return ("Fare", demand.Fare);
        }
    }

    /// <summary>As a JSON object; null where there are none.</summary>
    public string? TextOf(Driver row) =>
        _columns.Length == 0 && (row.Demand is null || row.Demand.Fare == row.ReferenceFare) ? null : RowText.Of(Of(row)!);
}
