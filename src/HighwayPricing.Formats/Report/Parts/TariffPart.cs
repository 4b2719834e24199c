using HighwayPricing.Model;
using HighwayPricing.Running;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>The report on one tariff.</summary>
internal sealed class TariffPart(HtmlPage page, ReportOptions options, ReportedTariff tariff)
{
    private const int RateDigits = 3;

    private HighwayMeasurement Result => tariff.Result;

    private Figures Figures => tariff.Figures;

    /// <param name="count">The tariffs in the report.</param>
    public void Write(int count)
    {
        bool isAlone = count == 1;
        if (isAlone)
        {
            page.Open(options.Title is null ? "Toll report" : Result.Name ?? "Toll report", options.Title ?? Result.Name, tariff.Number);
        }
        else
        {
            page.Open(FormattableString.Invariant(tariff.IsLettered ? Markup($"Tariff {tariff.Key}") : $"Tariff {tariff.Number} of {count}"), tariff.Name, tariff.Number);
        }

        WriteSummary();
        new Premises(page, options).Write([tariff]);
        var trips = new TripTables(page, options, tariff);
        if (tariff.Change is HighwayComparison change)
        {
            WriteChange(change);
            FareBands.Write(page, options, tariff);
            trips.WriteClasses();
        }

        WriteRoad();
        trips.WriteMostAffected();
        trips.WriteFares(isAlone);
    }

    private string Money(decimal sum, MidpointRounding rounding = MidpointRounding.AwayFromZero) => options.Money(Figures.Sum(sum, rounding));

    private void WriteSummary()
    {
        page.Write($"<p class=\"lead\">These {(Result.Fares.Tolls is null ? "fares" : "tolls")} earn <b>{Money(Result.Revenue)}</b> from {Figures.Count(Result.Served)} {options.Travellers}. ");
        page.Write($"{(tariff.Solution is null ? "They were given, and nothing is claimed about how near to the best they come." : SayProof(tariff.Solution))}</p>\n");
        if (tariff.Breach is not null)
        {
            page.Write($"<p class=\"warning\">This tariff breaks the rules below: the {tariff.Breach}.</p>\n");
        }

        string? Against(double? percent) => percent is null ? null : $"{Figures.Change(percent)} on {(options.Reference is null ? "today" : "the reference")}";
        List<Card> cards =
        [
            new("Revenue", Money(Result.Revenue), Against(tariff.Change?.RevenueChangePercent)),
            new($"{options.TravellersHeading} who travel", Figures.Count(Result.Served), Against(tariff.Change?.TrafficChangePercent)),
            tariff.Change is null ? new($"{options.TravellersHeading} priced out", Figures.Count(Result.PricedOut))
                : new("Largest rise in a fare", tariff.LargestRise, tariff.Change.FareChangePercent is double mean ? $"average change {Figures.Change(mean)}" : null),
        ];
        if (tariff.Solution is HighwaySolution solution)
        {
            cards.Add(new(solution.Run.Aim.MaximisesTraffic ? $"Proved share of most {options.Travellers}" : "Proved share of best", Proof.Of(solution).Share, "on these rules and budgets"));
        }

        page.Cards([.. cards]);
    }

    private FormattableString SayProof(HighwaySolution solution)
    {
        Aim aim = solution.Run.Aim;
        string premise = $"On the {(tariff.Audience.HasSpreads ? "modelled budgets" : "budgets given")} and under the rules below, no tariff";
        return aim.MaximisesTraffic
            ? Proof.Of(solution).Say($"{premise} that earns the target keeps more {options.Travellers}", bound => Figures.Count(bound, MidpointRounding.ToPositiveInfinity))
            : Proof.Of(solution).Say(
                $"{premise}{(aim.Target is null ? "" : $" that keeps the target of {options.Travellers}")} can earn more", bound => Money(bound, MidpointRounding.ToPositiveInfinity));
    }

    private void WriteChange(HighwayComparison change)
    {
        page.Write($"<h2>Against {options.OldFares}</h2><p>Revenue goes from {Unbroken(Money(change.ReferenceRevenue))} to {Unbroken(Money(change.DifferenceRevenue))} ");
        page.Write($"(<b>{Figures.Change(change.RevenueChangePercent)}</b>), and the number of {options.Travellers} from {Figures.Count(change.ReferenceTraffic)} ");
        page.Write($"to {Figures.Count(change.DifferenceTraffic)} (<b>{Figures.Change(change.TrafficChangePercent)}</b>).");
        if (tariff.Uniform is (double factor, decimal revenue))
        {
            page.Write($" Simply changing every fare by <b>{Figures.Change(100 * (factor - 1))}</b> would keep as many {options.Travellers}, and earn about ");
            page.Write($"<b>{options.Money(Figures.Estimate(revenue))}</b>.");
        }

        page.Write($"</p>\n");
        page.Cards(
            new("Pay more", Figures.Count(change.PayMore)), new("Pay the same", Figures.Count(change.PaySame)), new("Pay less", Figures.Count(change.PayLess)),
            new("Leave", Figures.Count(change.Leave)), new("Join", Figures.Count(change.Join)));
    }

    private void WriteRoad()
    {
        List<RoadColumn> columns = [];
        if (tariff.OldFares?.Tolls is { } oldTolls)
        {
            columns.Add(RoadColumn.Of(options.InCurrency(options.Old("toll")), oldTolls, tariff.Show));
        }

        Tariff? tolls = Result.Tariff;
        if (tolls is not null)
        {
            columns.Add(RoadColumn.Of(options.InCurrency(tolls.Rules.Surcharge ? "Surcharge" : "Toll"), tolls.Tolls, tariff.Show, hasBar: true));
            columns.AddRange(Rates(tolls));
        }

        if (tariff.Change is not null)
        {
            columns.Add(RoadColumn.Of(options.Old("traffic"), tariff.Change.Tolls.Select(segment => segment.ReferenceTraffic), count => Figures.Count(count)));
        }

        columns.Add(RoadColumn.Of("Traffic", Result.Earnings.Traffic, count => Figures.Count(count), hasBar: true));
        page.Write($"<h2>{(tolls is null ? "Traffic" : "Tolls and traffic")}</h2><p>Each row is the segment that leads to its station.");
        if (tolls?.BaseFare > 0)
        {
            page.Write($" Every trip also pays a base fare of <b>{options.Money(tariff.Show(tolls.BaseFare))}</b>.");
        }

        page.Write($"{(tolls?.Rules.Surcharge == true ? " All this comes on top of today's fares." : "")}");
        page.Write($"{(tariff.IsRounded ? " Tolls and fares are shown rounded; the other figures come from the exact ones." : "")}</p>\n");
        RoadDiagram.Write(page, tariff.Layout, [.. columns]);
    }

    /// <summary>No column where no length is known.</summary>
    private RoadColumn[] Rates(Tariff tolls)
    {
        decimal?[] rates = [.. tolls.Network.Segments.Select((segment, index) => segment.Length > 0 ? tolls.Tolls[index] / segment.Length : null)];
        int places = rates.Max() is decimal largest and > 0 ? Math.Clamp(RateDigits - 1 - (int)Math.Floor(Math.Log10((double)largest)), 0, 8) : 2;
        return rates.Max() is null ? [] : [new("Per unit of length", rates, rate => Figures.Fixed(rate, places))];
    }
}
