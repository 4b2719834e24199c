using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Report;

/// <summary>Rules and aims in a reader's words, for the report and the views.</summary>
/// <param name="money">Puts a currency to an amount.</param>
internal sealed class RuleWords(Figures figures, Func<string, string> money)
{
    /// <summary>A phrase for each rule that is set, but for those that <see cref="FormWords"/> tells. Amounts keep all their digits.</summary>
    public IEnumerable<string> Of(TollRules rules, RoadNetwork? network = null)
    {
        int limited = network?.Segments.Count(segment => (segment.MinimumToll ?? segment.MaximumToll) is not null) ?? 0;
        IEnumerable<string> phrases = Rule.SetIn(rules)
            .Where(rule => rule.Name != nameof(TollRules.Surcharge))
            .Select(rule => string.Format(figures.Culture, PhraseOf(rule, rules), Show(rule, rule.ValueIn(rules)!.Value)));
        return limited == 0 ? phrases : phrases.Append(limited == 1 ? "one segment has its own toll limits" : $"{figures.Count(limited)} segments have their own toll limits");
    }

    public string Of(Aim aim, string travellers) =>
        aim.TargetRevenue is decimal revenue ? $"the most {travellers} with a revenue of at least {money(figures.Sum(revenue))}"
        : aim.MinimumTraffic is decimal traffic ? $"the most revenue with at least {figures.Count(traffic)} {travellers}"
        : "the most revenue";

    /// <summary>Some rules change their meaning beside another.</summary>
    private static string PhraseOf(Rule rule, TollRules rules) => rule.Name switch
    {
        nameof(TollRules.BaseFare) when rules.MaximumBaseFare is not null => "a base fare of at least {0}",
        nameof(TollRules.Step) => FormWords.Price(rules) + "s in steps of {0}",
        nameof(TollRules.MinimumFare) when rules.Surcharge => "no surcharge below {0}",
        nameof(TollRules.MaximumFare) when rules.Surcharge => "no surcharge above {0}",
        nameof(TollRules.MaximumIncrease) when rules.MaximumIncrease == 0 => "no fare rises",
        nameof(TollRules.MaximumDecrease) when rules.MaximumDecrease == 0 => "no fare falls",
        _ => rule.Phrase,
    };

    private string Show(Rule rule, decimal value) =>
        rule.Kind == RuleKind.Share ? figures.Percent(value) : money(figures.Fixed(value, Math.Max(2, (int)Money.Trim(value).Scale)));
}
