using HighwayPricing.Model;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>The first page of a report on several tariffs, which sets them side by side.</summary>
internal sealed class Overview(HtmlPage page, ReportOptions options, IReadOnlyList<ReportedTariff> tariffs)
{
    private readonly Premises _premises = new(page, options);
    private readonly IGrouping<Audience, ReportedTariff>[] _groups = [.. tariffs.GroupBy(tariff => tariff.Audience)];
    private readonly bool _hasBefore = tariffs.Any(tariff => tariff.Change is not null);
    private readonly bool _hasProofs = tariffs.Any(tariff => tariff.Solution is not null);

    public void Write()
    {
        page.Open("Toll report", options.Title ?? FormattableString.Invariant($"{tariffs.Count} tariffs compared"));
        WriteLead();
        _premises.Write(tariffs);
        new TradeOffChart(page, options, _groups).Write();
        string[] against = _hasBefore ? ["Largest rise", "Revenue if all fares change alike"] : ["Priced out"];
        string[] proved = _hasProofs ? ["Proved share of best"] : [];
        page.Table(
            "options stack",
            ["Tariff", options.InCurrency("Revenue"), options.TravellersHeading, .. against, .. proved],
            [.. _groups.SelectMany(group => RowsBefore(group).Concat(group.Select(Row)))]);
        page.Write($"<p class=\"note\">");
        if (_hasBefore)
        {
            page.Write($"“All fares change alike” is the one share, added to or taken from {options.OldFares}, that keeps as many {options.Travellers} as the tariff does. It ignores the rules. ");
        }

        page.Write($"{(_hasProofs ? "A proved share compares a tariff with the best one that has the same aim, and rests on the rules and budgets above." : "")}</p>\n");
    }

    private static FormattableString Over(string figure, string? note) => $"{figure}<small>{note}</small>";

    private static FormattableString Mention(ReportedTariff tariff) => $"<a href=\"#part-{tariff.Number}\">{Unbroken(tariff.Name)}</a>";

    private void WriteLead()
    {
        if (_groups.Length > 1)
        {
            page.Write($"<p class=\"lead\">These tariffs are for {_groups.Length} different sets of {options.Travellers}, or of assumptions about them.");
            page.Write($"{(_hasBefore ? $" Each is counted against {options.OldFares} for its own set." : "")}</p>\n");
            return;
        }

        (Figures figures, Earnings? before) = (_groups[0].Key.Figures, _groups[0].Key.Before);
        (ReportedTariff richest, ReportedTariff busiest) = (tariffs.MaxBy(tariff => tariff.Result.Revenue)!, tariffs.MaxBy(tariff => tariff.Result.Served)!);
        page.Write($"<p class=\"lead\">");
        if (before is not null)
        {
            page.Write($"Under {options.OldFares}, {figures.Count(before.Served)} {options.Travellers} pay {Unbroken(options.Money(figures.Sum(before.Revenue)))}. ");
        }

        page.Write($"{Mention(richest)} earns the most, <b>{options.Money(figures.Sum(richest.Result.Revenue))}</b>, and ");
        page.Write($"{(busiest == richest ? Markup($"also") : Mention(busiest))} keeps the most {options.Travellers}, <b>{figures.Count(busiest.Result.Served)}</b>.</p>\n");
    }

    private (FormattableString, object?[])[] RowsBefore(IGrouping<Audience, ReportedTariff> group)
    {
        if (group.Key is not { Before: Earnings before, Figures: Figures figures })
        {
            return [];
        }

        FormattableString name = $"<span class=\"base\">{options.Before}</span> <small>{(_groups.Length > 1 ? $"for {string.Join(", ", group.Select(tariff => tariff.Name).Take(3))}" : "")}</small>";
        return [(name, [figures.Sum(before.Revenue), figures.Count(before.Served), .. new object?[_hasProofs ? 3 : 2]])];
    }

    private (FormattableString, object?[]) Row(ReportedTariff tariff)
    {
        (Figures figures, HighwayMeasurement result, HighwayComparison? change) = (tariff.Figures, tariff.Result, tariff.Change);
        object?[] against = !_hasBefore ? [figures.Count(result.PricedOut)] :
        [
            change is null ? null : tariff.LargestRise,
            tariff.Uniform is (double factor, decimal revenue) ? Over(figures.Estimate(revenue), $"fares {figures.Change(100 * (factor - 1))}") : null,
        ];
        object?[] proved = tariff.Solution is HighwaySolution solution
            ? [Over(Proof.Of(solution).Share, solution.Run.Aim.MaximisesTraffic ? $"in {options.Travellers}" : "in revenue")]
            : _hasProofs ? ["–"] : [];
        FormattableString? breach = tariff.Breach is null ? null : Markup($"; <mark class=\"up\">breaks the rules</mark>");
        return (
            $"<a href=\"#part-{tariff.Number}\"><b>{tariff.Key}</b>&ensp;{Unbroken(tariff.Name)}</a><br><small>{Premises.Prose(_premises.AimOf(tariff))}{breach}</small>",
            [
                Over(figures.Sum(result.Revenue), change is null ? null : figures.Change(change.RevenueChangePercent)),
                Over(figures.Count(result.Served), change is null ? null : figures.Change(change.TrafficChangePercent)),
                .. against,
                .. proved,
            ]);
    }
}
