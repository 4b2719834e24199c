using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>The form of a tariff in a reader's words. A proof holds for one form, so whatever states a proof says this too.</summary>
internal static class FormWords
{
    public const string FareTable = "a table of fares";

    /// <summary>Such as "a toll for each segment".</summary>
    public static string Of(TollRules rules) =>
        rules.Surcharge ? $"today's fares plus {rules.Form.Describe(price: "surcharge")}" : rules.Form.Describe();

    public static string Of(HighwayMeasurement result) => result.Fares.IsTable ? FareTable : Of(result.Rules);

    /// <summary>What one of a tariff's prices is called.</summary>
    public static string Price(TollRules rules) => rules switch
    {
        { Surcharge: true } => "surcharge",
        { Form.PricesSegments: true } => "toll",
        _ => rules.Form.Prices(TariffForm.Items) ? "price" : "fare",
    };

    /// <summary>A heading for what a ladder or a list of prices goes by.</summary>
    public static string Priced(TariffForm form) => form.Priced switch
    {
        TariffForm.ReferenceFare => "Today's fare",
        TariffForm.Items => "Item",
        _ => form.Priced,
    };

    public static string KindOfReport(IReadOnlyList<HighwayMeasurement> results) =>
        results.Count > 0 && results.All(result => !result.Fares.IsTable && Price(result.Rules) == "toll") ? "Toll report" : "Fare report";

    /// <summary>Segments suggest a road. Other forms may be for any way of travel.</summary>
    public static string UsualTravellers(IReadOnlyList<HighwayMeasurement> results) =>
        results.All(result => result.Form.PricesSegments) ? "drivers" : "travellers";
}
