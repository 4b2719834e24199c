using System.Globalization;
using HighwayPricing.Formats.Files;
using HighwayPricing.Model;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Report;

/// <summary>A workbook's first sheet: the verdict, a column for each option against today, and then each option's own properties.</summary>
internal sealed class SummarySheet(IReadOnlyList<object> results, FareStudy study)
{
    private static readonly string[] OtherProperties =
    [
        "MinimumBaseFare", "PriceBy", "Band", "Extra", "Routing", "Elasticity", "Curve", "RevenueGain", "TrafficLoss",
        "SatisfiedWeight", "TotalWeight", "Violation", "MinimumTraffic", "TargetRevenue", "Status", "Objective", "UpperBound", "Gap",
        "Method", "Epsilon",
    ];

    private ReportOptions Options => study.Options;

    public SheetContent Content()
    {
        object?[] heading = results.Count == 1
            ? [ExportedWorkbook.NameRow, Property(results[0], "Name")]
            : [ExportedWorkbook.NameRow, .. ResultTables.NamesOf(results)];
        IEnumerable<object?[]> rows = Outcomes().Concat(Trials()).Concat(Properties())
            .Where(row => row.Skip(1).Any(cell => cell is not (null or false)));
        string[] notes = [.. Notes().Where(note => !string.IsNullOrWhiteSpace(note)).Select(note => note.Trim())];
        return new SheetContent(ExportedWorkbook.Summary, [heading, .. rows])
        {
            Notes = notes.Length == 0 ? [] : [.. notes, ""],
            HasRowHeadings = true,
            Wraps = true,
        };
    }

    private static object? Property(object result, string name) => result.GetType().GetProperty(name)?.GetValue(result);

    private static ShownNumber? Sum(ReportedTariff tariff, decimal? sum) =>
        sum is decimal known ? ShownNumber.Sum(known, isWhole: tariff.Audience.IsModelled && tariff.Earnings.Revenue >= 1000) : null;

    private static object? Count(ReportedTariff tariff, decimal? count) =>
        count is decimal known && (tariff.Audience.IsModelled || known % 1 == 0) ? ShownNumber.Sum(known, isWhole: true) : count;

    private static ShownNumber? Change(ReportedTariff tariff, double? percent, bool isRevenue) =>
        ShownNumber.Change(percent, tariff.Audience.PlacesFor(tariff.Earnings, isRevenue));

    private IEnumerable<string> Notes()
    {
        yield return Options.Title ?? "";
        if (study.Verdicts is not [Verdict verdict] || (verdict.Audience.Before is null && verdict.Target is null))
        {
            yield return Options.PeriodSentence;
            yield break;
        }

        bool isAlone = verdict.Options.Count == 1;
        var words = new VerdictWords(verdict, Options, isAlone);
        yield return $"{words.Question()} {Options.PeriodSentence}";
        yield return $"{(isAlone ? "This tariff" : $"{verdict.Leading.Name} {words.Standing()} It")} {words.Outcome(verdict.Leading)}.";
        yield return $"{words.Extremes()} {words.Fairness()}";
        yield return words.AgainstSimpleRise();
        yield return words.Risk();
    }

    private IEnumerable<object?[]> Outcomes()
    {
        object?[] Row(string label, Func<ReportedTariff, object?> cell) => [label, .. study.Tariffs.Select(cell)];
        string travellers = Options.Travellers!;
        return
        [
            Row("Form", tariff => ReportOptions.Capital(FormWords.Of(tariff.Result))),
            Row("Meets the target", Standing),
            Row(Options.InCurrency("Revenue"), tariff => Sum(tariff, tariff.Earnings.Revenue)),
            Row(Options.Old("revenue"), tariff => Sum(tariff, tariff.Change?.ReferenceRevenue)),
            Row("Change in revenue", tariff => Sum(tariff, tariff.Change?.RevenueChange)),
            Row("Change in revenue (%)", tariff => Change(tariff, tariff.Change?.RevenueChangePercent, isRevenue: true)),
            Row(Options.TravellersHeading, tariff => Count(tariff, tariff.Earnings.Served)),
            Row(Options.Old(travellers), tariff => Count(tariff, tariff.Change?.ReferenceTraffic)),
            Row($"Change in {travellers}", tariff => Count(tariff, tariff.Change?.TrafficChange)),
            Row($"Change in {travellers} (%)", tariff => Change(tariff, tariff.Change?.TrafficChangePercent, isRevenue: false)),

            // Beside today's figures it would mislead: it counts all who would travel for nothing.
            Row("Priced out", tariff => tariff.Change is null ? Count(tariff, tariff.Earnings.PricedOut) : null),
            Row("Average change in fare", tariff => ShownNumber.Change(tariff.Change?.FareChangePercent)),
            Row("Largest rise", tariff => Extreme(tariff, tariff.LargestRise)),
            Row("Largest fall", tariff => Extreme(tariff, tariff.LargestFall)),
            Row("Breaks the rules", tariff => tariff.Breach is null ? null : $"The {tariff.Breach}"),
            Row("Proof", tariff => Proof.Of(tariff, Options)),
        ];
    }

    private IEnumerable<object?[]> Trials()
    {
        ShownNumber? Cell(ReportedTariff tariff, string word, bool isRevenue)
        {
            DemandTrial[] trials = Array.Find(study.Verdicts, verdict => verdict.Audience == tariff.Audience)!.Trials;
            return Array.Find(trials, trial => trial.Word == word)?.Change(tariff, isRevenue) is (var percent, int places)
                ? ShownNumber.Change(percent, places)
                : null;
        }

        foreach (string word in (string[])["half", "twice"])
        {
            object?[] Row(string figure, bool isRevenue) =>
                [$"{figure} at {word} the elasticity", .. study.Tariffs.Select(tariff => Cell(tariff, word, isRevenue))];
            yield return Row("Revenue", isRevenue: true);
            yield return Row(Options.TravellersHeading, isRevenue: false);
        }
    }

    private static object? Extreme(ReportedTariff tariff, double? percent) =>
        tariff.Change is null ? null : ShownNumber.Change(percent) ?? (object)ReportedTariff.Describe(percent);

    private string? Standing(ReportedTariff tariff) => tariff.MeetsTarget switch
    {
        null => null,
        false => "No",
        true => Array.Exists(study.Verdicts, verdict => verdict.Best == tariff && verdict.Options.Count > 1) ? "Yes, and is the best" : "Yes",
    };

    /// <summary>Under their own names. <see cref="ExportedWorkbook"/> reads the rules back, from among a sheet's first rows.</summary>
    private IEnumerable<object?[]> Properties() =>
        from name in Rule.All.Select(rule => rule.Name).Concat(OtherProperties)
        select (object?[])[name, .. results.Select(result => Shown(name, Property(result, name)))];

    private static object? Shown(string name, object? value) => (name, value) switch
    {
        ("Gap", double gap) => new ShownNumber(gap, "0.000%"),
        (nameof(TollRules.MinimumToll) or "MinimumBaseFare", 0m) => null,
        (_, RowCollection<string> names) => names is [] or [TariffForm.Segment] ? null : string.Join("; ", names),
        (_, RowCollection<decimal> ends) =>
            ends.Count == 0 ? null : string.Join("; ", ends.Select(end => end.ToString(CultureInfo.InvariantCulture))),
        _ => value,
    };
}
