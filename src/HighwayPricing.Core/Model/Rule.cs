namespace HighwayPricing.Model;

internal enum RuleKind
{
    Amount,
    Share,
    Switch,
}

/// <summary>
/// One member of <see cref="TollRules"/>, for all that treats rules alike: parameters, saved files, refusals and reports.
/// A value is a number, and a switch that is on is 1.
/// </summary>
/// <param name="Name">Of the parameter and of the public property.</param>
/// <param name="Phrase">The rule in a reader's words, with {0} for its value.</param>
/// <param name="ValueIn">Null where the rule is not in force.</param>
internal sealed record Rule(string Name, RuleKind Kind, string Phrase, Func<TollRules, decimal?> ValueIn, Func<TollRules, decimal, TollRules> With)
{
    public static IReadOnlyList<Rule> All { get; } =
    [
        new(nameof(TollRules.Step), RuleKind.Amount, "tolls in steps of {0}",
            rules => rules.Step, (rules, value) => rules with { Step = value }) { FormatVersion = 1 },
        new(nameof(TollRules.MinimumToll), RuleKind.Amount, "no toll below {0}",
            rules => AboveZero(rules.MinimumToll), (rules, value) => rules with { MinimumToll = value }) { FormatVersion = 1 },
        new(nameof(TollRules.MaximumToll), RuleKind.Amount, "no toll above {0}",
            rules => rules.MaximumToll, (rules, value) => rules with { MaximumToll = value }) { FormatVersion = 1 },
        new(nameof(TollRules.BaseFare), RuleKind.Amount, "a base fare of {0}",
            rules => AboveZero(rules.BaseFare), (rules, value) => rules with { BaseFare = value }) { FormatVersion = 1 },
        new(nameof(TollRules.MaximumBaseFare), RuleKind.Amount, "a base fare of at most {0}",
            rules => rules.MaximumBaseFare, (rules, value) => rules with { MaximumBaseFare = value }),
        new(nameof(TollRules.MinimumFare), RuleKind.Amount, "no fare below {0}",
            rules => rules.MinimumFare, (rules, value) => rules with { MinimumFare = value }),
        new(nameof(TollRules.MaximumFare), RuleKind.Amount, "no fare above {0}",
            rules => rules.MaximumFare, (rules, value) => rules with { MaximumFare = value }),
        new(nameof(TollRules.Surcharge), RuleKind.Switch, "on top of today's fares",
            rules => rules.Surcharge ? 1 : null, (rules, value) => rules with { Surcharge = value > 0 }),
        new(nameof(TollRules.MaximumIncrease), RuleKind.Share, "no fare rises more than {0}",
            rules => rules.MaximumIncrease, (rules, value) => rules with { MaximumIncrease = value }),
        new(nameof(TollRules.MaximumDecrease), RuleKind.Share, "no fare falls more than {0}",
            rules => rules.MaximumDecrease, (rules, value) => rules with { MaximumDecrease = value }),
        new(nameof(TollRules.MinimumRate), RuleKind.Amount, "at least {0} for a unit of length",
            rules => rules.MinimumRate, (rules, value) => rules with { MinimumRate = value }),
        new(nameof(TollRules.MaximumRate), RuleKind.Amount, "at most {0} for a unit of length",
            rules => rules.MaximumRate, (rules, value) => rules with { MaximumRate = value }),
    ];

    /// <summary>The first version of saved files that can hold it.</summary>
    public int FormatVersion { get; private init; } = 2;

    /// <summary>Its name in saved files.</summary>
    public string Key => char.ToLowerInvariant(Name[0]) + Name[1..];

    public static IEnumerable<Rule> SetIn(TollRules rules) => All.Where(rule => rule.ValueIn(rules) is not null);

    /// <summary>The same rules, but for those that are given a value.</summary>
    public static TollRules Overlay(TollRules rules, Func<Rule, decimal?> valueOf)
    {
        foreach (Rule rule in All)
        {
            rules = valueOf(rule) is decimal value ? rule.With(rules, value) : rules;
        }

        return rules;
    }

    private static decimal? AboveZero(decimal amount) => amount > 0 ? amount : null;
}
