using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Documents;

/// <summary>The keys of a document that state its form and its demand.</summary>
internal static class FormFields
{
    public static IReadOnlyList<string> Keys { get; } = ["priceBy", "band", "extra", "routing", "elasticity", "curve"];

    public static TariffForm Form(this DocumentFields fields)
    {
        decimal End(string word) => Literal.Parse(word) is Literal number
            ? number.Value
            : throw fields.Invalid($"'band' has {RowFaults.Quote(word)}; it must be a list of numbers.");
        RoutingKind? routing = fields.Text("routing") is { Length: > 0 } ? fields.Choice<RoutingKind>("routing") : null;
        return TariffForm.Plain.With(fields.Words("priceBy"), fields.Words("band")?.Select(End).ToArray(), fields.Words("extra"), routing)
            .Checked();
    }

    /// <summary>Null where the rows have budgets.</summary>
    public static DemandModel? Demand(this DocumentFields fields)
    {
        (string? given, bool hasCurve) = (fields.Text("elasticity"), fields.Text("curve") is { Length: > 0 });
        CurveKind curve = hasCurve ? fields.Choice<CurveKind>("curve") : CurveKind.Linear;
        if (given is null)
        {
            return hasCurve ? new DemandModel(curve, Elasticity: null) : null;
        }

        decimal elasticity = (Literal.Parse(given) as Literal)?.Value ?? 0;
        return DemandCurve.Objection(curve, elasticity) is string objection
            ? throw fields.Invalid($"'elasticity' is {RowFaults.Quote(given)}; it {objection}")
            : new DemandModel(curve, Money.Trim(elasticity));
    }

    public static IEnumerable<(string, object?)> Of(HighwayScenario scenario)
    {
        foreach ((string name, object value) in scenario.Form.Stated)
        {
            yield return (char.ToLowerInvariant(name[0]) + name[1..], value is IEnumerable<decimal> ends ? ends.Cast<object?>() : value);
        }

        yield return ("elasticity", scenario.Elasticity);
        yield return ("curve", scenario.Curve);
    }
}
