using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>
/// Finds the form of a tariff that came as rows. The form that was stated holds as far as the rows fit it. The rest is read from
/// the rows' names, and from the columns of the trips that have those names as values.
/// </summary>
/// <param name="prices">Null for tolls alone.</param>
/// <param name="tollGroups">The groups that there are tolls for; null where there are no tolls.</param>
internal sealed class FormInference(HighwayInstance instance, GivenPrices? prices, IReadOnlyList<string>? tollGroups, string source)
{
    private readonly TariffForm _stated = instance.Form;

    public TariffForm Find()
    {
        string priced = tollGroups is null ? Priced(prices!) : TariffForm.Segment;
        string[] groups = [.. (tollGroups ?? []).Concat(prices?.Rows.Select(row => row.Group).OfType<string>() ?? []).Distinct()];
        List<PriceRow> rungs = tollGroups is null && prices!.HasRungs
            ? prices.Rungs(_stated.Extra.Concat(prices.Rows.Select(row => row.Name).Where(CanMark)))
            : [];
        IEnumerable<string> others = prices?.Rows.Except(rungs).Select(row => row.Name) ?? [];
        bool areNamed = tollGroups is null && rungs.Count == 0;
        bool isBanded = rungs.Exists(rung => rung.UpTo is null || rung.Ladder is null || rung.IsNamedAsBand);
        return _stated.With(
            priceBy: [.. Groups(groups), priced],
            band: isBanded ? [.. rungs.Select(rung => rung.UpTo).OfType<decimal>().Distinct().Order()] : [],
            extra: [.. (areNamed ? ExtrasAmong(others, priced) : others).Distinct()],
            routing: null);
    }

    private static IEnumerable<string> Keys(IEnumerable<string> names) => names.Where(name => name.Length > 0).Select(PlainText.NameKey);

    private bool CanMark(string name) => instance.Columns.Find(name) is not null || instance.Network.MarksOf(name) is not null;

    private IEnumerable<string> ExtrasAmong(IEnumerable<string> names, string priced)
    {
        HashSet<string> values = [.. Keys(instance.Columns.Find(priced)?.Texts.SelectMany(RowColumns.NamesIn) ?? [])];
        return _stated.Extra.Concat(names.Where(name => !values.Contains(PlainText.NameKey(name)) && CanMark(name)))
            .DistinctBy(PlainText.HeadingKey);
    }

    private string Priced(GivenPrices given)
    {
        if (given.Ladder is string ladder
            && (ladder is TariffForm.ReferenceFare or TariffForm.Distance or TariffForm.Stops
                || instance.Columns.Find(ladder) is not null || _stated.PricesSegments))
        {
            return ladder;
        }

        HashSet<string> names = [.. Keys(given.Rows.Select(row => row.Name))];
        RowColumn[] fitting = given.HasRungs ? [] : [.. instance.Columns.All.Where(column => Keys(Values(column)).Any(names.Contains))];
        if (!_stated.PricesSegments
            && (fitting.Length == 0 || Array.Exists(fitting, column => NameKeys.Heads(column.Heading, _stated.Priced))))
        {
            return _stated.Priced;
        }

        return fitting is [RowColumn only] ? only.Heading : throw Mismatch(given.Rows.All(row => row.UpTo is null && CanMark(row.Name))
            ? "has only extras. Give the tolls with them, as in -Toll ($result.Tolls + $result.Prices)."
            : "has prices, and the rows do not show what they go by. Say so with -PriceBy.");

        static IEnumerable<string> Values(RowColumn column) =>
            NameKeys.Heads(column.Heading, TariffForm.Items) ? column.Texts.SelectMany(RowColumns.NamesIn) : column.Texts;
    }

    private IEnumerable<string> Groups(string[] groups)
    {
        if (groups.Length == 0 || _stated.PriceBy.Count > 1)
        {
            return groups.Length == 0 ? [] : _stated.Groups;
        }

        return instance.Columns.All.Where(column => Keys(column.Texts).Intersect(Keys(groups)).Any()).ToArray() is [RowColumn only]
            ? [only.Heading]
            : throw Mismatch(
                $"is for groups such as '{groups[0]}'. Name their columns first in -PriceBy, as in -PriceBy Period, {_stated.Priced}.");
    }

    private HighwayException Mismatch(string problem) =>
        new("TariffMismatch", FaultKind.InvalidArgument, $"The tariff in {source} {problem}");
}
