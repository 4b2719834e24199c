using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.Results;

/// <summary>Says what may do better where a form falls short. It names only what the instance does not have yet.</summary>
internal static class FormAdvice
{
    public static string For(HighwayInstance instance)
    {
        (TollRules rules, TariffForm form) = (instance.Rules, instance.Form);
        bool hasToday = Fares.Today(instance.Rows) is not null;
        (string Option, bool MayHelp)[] options =
        [
            ("-PriceBy ReferenceFare (a new price for each of today's fares)", hasToday && !form.Prices(TariffForm.ReferenceFare)),
            ("-PriceBy Distance or Stops (a price for each length of trip)", form.PricesSegments && !hasToday),
            ("more bands in -Band", form.Band.Count > 0),
            ("-Surcharge (on top of today's fares)", hasToday && !rules.Surcharge && !form.Prices(TariffForm.ReferenceFare)),
            ("-MaximumBaseFare", rules.MaximumBaseFare is null && (form.PricesSegments || form.Prices(TariffForm.Items))),
            ("-MaximumFare (a cap on long trips)", rules is { MaximumFare: null, MaximumIncrease: not null } && form.PricesSegments),
            ("a finer -Step", rules.Step is not null),
            ("a wider -MaximumIncrease", rules.MaximumIncrease is not null),
            ("a wider -MaximumDecrease", rules.MaximumDecrease is not null),
            ("a tariff for each class, as with -PriceBy Class, " + form.Priced, form.PriceBy.Count == 1 && !form.PricesSegments),
        ];
        string[] helpful = [.. options.Where(each => each.MayHelp).Select(each => each.Option)];
        return helpful.Length == 0 ? "Another -PriceBy may do better." : $"These may do better: {string.Join("; ", helpful)}.";
    }
}
