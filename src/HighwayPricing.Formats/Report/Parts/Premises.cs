using System.Text.RegularExpressions;
using HighwayPricing.Results;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>What the figures and the proofs rest on: the aim, the rules, the budgets and the road.</summary>
internal sealed partial class Premises(HtmlPage page, ReportOptions options)
{
    public const string InferredOrder = "No network was given, so the order of the stations was taken from their names.";

    private const string FarFromToday = "Some fares are so far from today's that the model can only guess at their effect.";

    private const double TrialRise = 0.1;

    /// <summary>Keeps a number together with its per cent sign or its currency's code.</summary>
    public static FormattableString Prose(string text) => Join("", Quantity().Split(text).Select((part, index) => index % 2 == 1 ? Unbroken(part) : Markup($"{part}")));

    /// <summary>What tariffs have in common is said once.</summary>
    public void Write(IReadOnlyList<ReportedTariff> tariffs)
    {
        page.Write($"<dl>");
        WriteItem("Aim", tariffs, tariff => tariffs.Count == 1 ? Sentence(AimOf(tariff)) : null);
        WriteItem("Rules", tariffs, RulesOf);
        WriteItem("Budgets", tariffs, BudgetsOf);
        WriteItem("Demand", tariffs, DemandOf);
        WriteItem("Caution", tariffs, tariff => tariff.Solution is HighwaySolution solution && Cautions.FarFromToday(solution) is not null ? FarFromToday : null);
        WriteItem("Road", tariffs, tariff => tariff.Layout.Network.IsOrderInferred ? InferredOrder : null);
        page.Write($"</dl>\n");
    }

    public string AimOf(ReportedTariff tariff) => tariff.Solution is HighwaySolution solution
        ? WordsFor(tariff).Of(solution.Run.Aim, options.Travellers)
        : "given, and not optimised";

    [GeneratedRegex(@"((?:\b[A-Z]{3} )?[+-]?\d[\d,.]*(?: %)?)(?<=[A-Z]{3} \S+| %)")]
    private static partial Regex Quantity();

    private static string Sentence(string words) => ReportOptions.Capital(words) + ".";

    /// <summary>Such as "1–3, 5".</summary>
    private static string Keys(IEnumerable<ReportedTariff> tariffs) => string.Join(", ", tariffs.Select((tariff, index) => (tariff.Key, Run: tariff.Number - index))
        .GroupBy(item => item.Run, item => item.Key).Select(run => run.Count() == 1 ? run.First() : $"{run.First()}–{run.Last()}"));

    private static string BudgetsOf(ReportedTariff tariff) => tariff.Audience.HasSpreads
        ? "Modelled: each group's budgets are taken to be spread evenly over a range, so every figure is a forecast."
        : "Taken as exact: everyone travels at a fare up to the budget given, and nobody at a fare above it.";

    private RuleWords WordsFor(ReportedTariff tariff) => new(tariff.Figures, options.Money);

    private string RulesOf(ReportedTariff tariff) =>
        WordsFor(tariff).Of(tariff.Result.Rules, tariff.Layout.Network).ToArray() is { Length: > 0 } phrases ? Sentence(string.Join("; ", phrases))
        : tariff.Solution is null ? "None were stated." : "A trip pays the sum of its segments' tolls, which have no limits.";

    private string? DemandOf(ReportedTariff tariff)
    {
        if (tariff.Audience is not { HasSpreads: true, Before.Served: > 0 and decimal served, Uniform: { } uniform })
        {
            return null;
        }

        string lost = tariff.Figures.Share(Math.Max(0, served - (decimal)uniform.At(1 + TrialRise).Traffic), served);
        return $"In this model, {tariff.Figures.Percent((decimal)TrialRise)} more on every fare loses {lost} of the {options.Travellers}.";
    }

    private void WriteItem(string term, IReadOnlyList<ReportedTariff> tariffs, Func<ReportedTariff, string?> textOf)
    {
        IGrouping<string?, ReportedTariff>[] texts = [.. tariffs.GroupBy(textOf)];
        FormattableString[] lines = [.. texts.Where(text => text.Key is not null).Select(text =>
            texts.Length == 1 ? Prose(text.Key!) : $"<b>{Keys(text)}:</b> {Prose(text.Key!)}")];
        if (lines.Length > 0)
        {
            page.Write($"<dt>{term}</dt><dd>{Join("<br>", lines)}</dd>");
        }
    }
}
