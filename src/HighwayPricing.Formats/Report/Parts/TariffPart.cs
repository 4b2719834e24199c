using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>The report on one tariff.</summary>
internal sealed class TariffPart(HtmlPage page, FareStudy study, ReportedTariff tariff)
{
    private ReportOptions Options => study.Options;

    private Figures Figures => tariff.Figures;

    /// <summary>As the whole report.</summary>
    public void WriteAlone()
    {
        string? name = tariff.Result.Name;
        page.Open(Options.Title is null ? study.Kind : name ?? study.Kind, Options.Title ?? name, tariff.Number);
        VerdictPart.Write(page, Options, study.Verdicts[0]);
        WriteBreach();
        WriteCards();
        new Premises(page, Options).WriteAll([tariff]);
        var published = new PublishedTariff(page, Options, tariff);
        published.Write();
        SensitivityTable.Write(page, study);
        ComparisonTables.Write(page, study);
        WriteEffects(isBrief: false);
        published.WriteTraffic();
    }

    /// <summary>As one of several. Unless it leads them, its effects are folded away, and are printed only if opened.</summary>
    public void WriteAsOption(Verdict verdict)
    {
        var words = new VerdictWords(verdict, Options, isAlone: false);
        bool isBest = tariff == verdict.Best && verdict is { Target: not null, Options.Count: > 1 };
        page.Open($"Tariff {tariff.Key}{(isBest ? ": the best" : "")}", tariff.Name, tariff.Number);
        string standing = tariff.MeetsTarget switch
        {
            null => "",
            true => " It meets the target.",
            false => $" It misses the target by {words.Shortfall(tariff)}.",
        };
        page.Write($"<p class=\"lead\">This tariff {Prose($"{words.Outcome(tariff)}.{standing}")}</p>\n");
        WriteBreach();
        new Premises(page, Options).WriteOwn(tariff);
        new PublishedTariff(page, Options, tariff).Write();
        if (tariff == verdict.Leading)
        {
            WriteEffects(isBrief: true);
            return;
        }

        WriteFolded("Who pays what", () => WriteEffects(isBrief: false));
    }

    private void WriteBreach()
    {
        if (tariff.Breach is not null)
        {
            page.Write($"<p class=\"warning\">This tariff breaks the rules below: the {tariff.Breach}.</p>\n");
        }
    }

    private void WriteCards()
    {
        (decimal revenue, decimal served) = (tariff.Earnings.Revenue, tariff.Earnings.Served);
        Figures totals = tariff.Audience.Figures;
        string? Against(string? change) => change is null ? null : $"{change} on {(Options.Reference is null ? "today" : "the reference")}";
        Card[] rest = tariff.Change is null
            ? [new($"{Options.TravellersHeading} priced out", Figures.Count(tariff.Earnings.PricedOut))]
            :
            [
                new("Largest rise in a fare", ReportedTariff.Describe(tariff.LargestRise)),
                new("Largest fall", ReportedTariff.Describe(tariff.LargestFall)),
            ];
        page.Cards(
        [
            new("Revenue", Options.Money(totals.Sum(revenue)), Against(tariff.Audience.RevenueChange(tariff.Earnings))),
            new(Options.TravellersHeading, totals.Count(served), Against(tariff.Audience.TrafficChange(tariff.Earnings))),
            .. rest,
        ]);
    }

    private void WriteFolded(string summary, Action write)
    {
        page.Write($"<details><summary>{summary} (open this to see or print it)</summary>");
        write();
        page.Write($"</details>\n");
    }

    /// <param name="isBrief">Whether to keep the lists short, and fold the table of every fare away.</param>
    private void WriteEffects(bool isBrief)
    {
        var trips = new TripTables(page, Options, tariff, isBrief);
        if (tariff.Change is HighwayComparison change)
        {
            page.Write($"<h2>Against {Options.OldFares}</h2>");
            if (change.FareChangePercent is not null)
            {
                page.Write($"<p>On average, fares change by <b>{Figures.Change(change.FareChangePercent)}</b>.</p>\n");
            }

            Figures differences = Figures.ForDifferences;
            page.Cards(
                new("Pay more", Figures.Count(change.PayMore)),
                new("Pay the same", Figures.Count(change.PaySame)),
                new("Pay less", Figures.Count(change.PayLess)),
                new("Leave", differences.Count(change.Leave)),
                new("Join", differences.Count(change.Join)));
            FareBands.Write(page, Options, tariff);
            trips.WriteClasses();
        }

        trips.WriteMostAffected();
        if (isBrief && tariff.Layout.Network.HasStations)
        {
            WriteFolded("Every fare", trips.WriteFares);
        }
        else
        {
            trips.WriteFares();
        }
    }
}
