using HighwayPricing.Formats.Cells;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>The shapes that driver rows may have, for a form and a kind of demand.</summary>
internal static class DriverShapes
{
    /// <summary>A saved row, and a row of a result, keep the cells that their form reads under this heading.</summary>
    public const string Packed = nameof(HighwayDriver.Columns);

    // A result's rows have a Price too, which is the new fare.
    private static readonly Role TodaysFare = Role.Fare with { Synonyms = [[Role.ReferenceFare.Name], .. Role.Fare.Synonyms] };

    /// <param name="demand">Null for rows with budgets.</param>
    /// <param name="isSaved">Whether the rows are a document's, where a reference fare can differ from the fare that the curve goes
    /// through.</param>
    public static RowShape[] For(TariffForm form, DemandModel? demand, bool isSaved = false, bool mayLackRoad = false)
    {
        RowShape shape = RowShape.Drivers with { Form = form, MayLackRoad = mayLackRoad };
        if (demand is not null)
        {
            Role fare = isSaved ? TodaysFare with { IsRequired = false, Numbers = NumberKinds.MayBeEmpty } : TodaysFare;
            Role[] roles = [Role.From, Role.To, Role.Count with { IsRequired = true }, fare, Role.Id, Role.FareMultiplier];
            roles = demand.Elasticity is null ? [.. roles, Role.Elasticity] : roles;
            roles = isSaved ? [.. roles, Role.ReferenceFare] : roles;
            shape = shape with { Description = "rows of today's demand", Roles = roles, Model = demand };
        }

        return form.Prices(TariffForm.Items) ? [shape, WithoutEnds(shape)] : [shape];
    }

    public static bool HasEnds(RowShape shape) => shape.Roles[0].Kind == CellKind.Station;

    /// <summary>Whether a column may be dropped if it has too many different cells. One that a form may need is kept whole.</summary>
    public static bool CanSpare(RowShape shape, string heading) => shape.HoldsDrivers && !IsOfForm(shape, heading);

    public static bool IsOfForm(RowShape shape, string heading)
    {
        string[] usual = [Packed, RowColumns.Via, TariffForm.Items, TariffForm.Distance];
        return shape.Form is TariffForm form
            && (Unpacked(heading) != heading || usual.Concat(form.PriceBy).Concat(form.Extra).Any(name => NameKeys.Heads(heading, name)));
    }

    /// <summary>Where the packed cells were an object, each has become a column such as columns.Zones.</summary>
    public static string Unpacked(string heading) =>
        heading.StartsWith(Packed + ".", StringComparison.OrdinalIgnoreCase) ? heading[(Packed.Length + 1)..] : heading;

    private static RowShape WithoutEnds(RowShape shape) => shape with { Roles = [.. shape.Roles.Skip(2)] };
}
