using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>The form of a tariff in a reader's words. A proof holds for one form, so whatever states a proof says this too.</summary>
internal static class FormWords
{
    public const string FareTable = "a table of fares";

    /// <summary>Such as "a toll for each segment".</summary>
    public static string Of(TollRules rules) => rules.Surcharge ? "today's fares plus a surcharge for each segment" : "a toll for each segment";

    public static string Of(HighwayMeasurement result) => result.Tariff is null ? FareTable : Of(result.Rules);

    /// <summary>What one of a tariff's prices is called.</summary>
    public static string Price(TollRules rules) => rules.Surcharge ? "surcharge" : "toll";

    public static string KindOfReport(IReadOnlyList<HighwayMeasurement> results) =>
        results.Count > 0 && results.All(IsTolled) ? "Toll report" : "Fare report";

    public static string UsualTravellers(IReadOnlyList<HighwayMeasurement> results) => "drivers";

    /// <summary>Whether what a trip pays is the sum of tolls on its way.</summary>
    public static bool IsTolled(HighwayMeasurement result) => result.Tariff is not null && !result.Surcharge;
}
