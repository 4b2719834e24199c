using HighwayPricing.Results;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>What the figures and the proofs rest on: the aim, the rules, the demand and the road.</summary>
internal sealed class Premises(HtmlPage page, ReportOptions options)
{
    public const string InferredOrder = "No network was given, so the order of the stations was taken from their names.";

    private const string FarFromToday = "Some fares are so far from today's that the model can only guess at their effect.";

    private const double TrialRise = 0.1;

    /// <summary>What tariffs have in common is said once.</summary>
    public void WriteAll(IReadOnlyList<ReportedTariff> tariffs)
    {
        page.Write($"<dl>");
        if (tariffs is [ReportedTariff only])
        {
            WriteItem("Form", tariffs, _ => Sentence(FormWords.Of(only.Result)));
            WriteItem("Aim", tariffs, AimOf);
        }

        WriteItem("Rules", tariffs, RulesOf);
        WriteItem("Demand", tariffs, tariff => DemandOf(tariff));
        WriteItem("Caution", tariffs, tariff => tariff.IsFarFromToday && tariffs.Count > 1 ? FarFromToday : null);
        WriteItem("Routes", tariffs, tariff => Cautions.CheaperRoute(tariff.Result));
        WriteItem("Road", tariffs, tariff => tariff.Layout.Network is { IsOrderInferred: true, HasRoad: true } ? InferredOrder : null);
        page.Write($"</dl>\n");
    }

    /// <summary>For one of several tariffs, whose common premises stand on the first pages.</summary>
    public void WriteOwn(ReportedTariff tariff)
    {
        page.Write($"<dl>");
        WriteItem("Aim", [tariff], AimOf);
        WriteItem("Rules", [tariff], RulesOf);
        WriteItem("Proof", [tariff], _ => Proof.Of(tariff, options));
        page.Write($"</dl>\n");
    }

    /// <summary>It speaks of budgets only where they must have been given: a modelled curve has them too, but its user never met them.</summary>
    private string DemandOf(ReportedTariff tariff)
    {
        Audience audience = tariff.Audience;
        if (!audience.IsModelled)
        {
            return "Budgets are taken as exact: everyone travels at a fare up to the budget given, and nobody at a fare above it.";
        }

        const string Forecast = "Every figure is a forecast, and is rounded.";
        if (audience is not { Before.Served: > 0 and decimal served, Uniform: { } uniform })
        {
            return $"Each group's budgets are taken to be spread evenly over a range. {Forecast}";
        }

        string rise = audience.Figures.Percent((decimal)TrialRise);
        string lost = audience.Figures.Share(Math.Max(0, served - (decimal)uniform.At(1 + TrialRise).Traffic), served);
        string model = tariff.Result.Elasticity is decimal elasticity
            ? FormattableString.Invariant($"A model with an elasticity of {elasticity}")
            : "A model";
        return $"{model}, in which {rise} more on every fare loses {lost} of the {options.Travellers}. {Forecast}";
    }

    private static string Sentence(string words) => ReportOptions.Capital(words) + ".";

    /// <summary>Such as "1–3, 5".</summary>
    private static string Keys(IEnumerable<ReportedTariff> tariffs) => string.Join(", ", tariffs
        .Select((tariff, index) => (tariff.Key, Run: tariff.Number - index))
        .GroupBy(item => item.Run, item => item.Key)
        .Select(run => run.Count() == 1 ? run.First() : $"{run.First()}–{run.Last()}"));

    private string? AimOf(ReportedTariff tariff) =>
        tariff.Solution is null ? null : Sentence(WordsFor(tariff).Of(tariff.Solution.Run.Aim, options.Travellers!));

    private RuleWords WordsFor(ReportedTariff tariff) => new(tariff.Audience.Figures, options.Money);

    private string RulesOf(ReportedTariff tariff)
    {
        string[] phrases = [.. WordsFor(tariff).Of(tariff.Result.Rules, tariff.Layout.Network)];
        return phrases.Length > 0 ? Sentence(string.Join("; ", phrases)) : "None were stated.";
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
