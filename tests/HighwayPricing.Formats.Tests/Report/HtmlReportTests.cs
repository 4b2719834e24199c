using System.Globalization;
using HighwayPricing.Formats.Report;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Tests.Report;

public class HtmlReportTests
{
    private const string Name = "</title><img src=x>";

    private static readonly RoadNetwork Road = new(["<script>alert(1)</script>", "A & \"B\"", "{0}", "D"], [new(0, 1), new(1, 2), new(1, 3)]);
    private static readonly Tariff Tolls = new(Road, [1.5m, 2, 1_000]);
    private static readonly Driver[] Drivers = [new(0, 1, 2, 1_000), new(1, 2, 2, 7), new(0, 3, 9, 11), new(1, 2, 5, 13)];
    private static readonly RunRecord Run = new(SolveMethod.Auto, 0.05, TimeSpan.Zero, 1_600, SolutionStatus.WithinEpsilon);

    [Fact]
    public void Names_stay_text_and_nothing_is_fetched() => Assert.All([Pricing(Tolls, Tolls), Constraints()], html =>
    {
        Assert.DoesNotMatch(@"<script|<img|<link|url\(|@import|http", html);
        Assert.Contains("&lt;script&gt;alert(1)", html, StringComparison.Ordinal);
        Assert.Contains("{0}", html, StringComparison.Ordinal);
    });

    [Fact]
    public void It_states_the_revenue_the_proof_and_who_is_priced_out() =>
        Assert.Matches(@"(?s)earns 1,540\.00.*than 1,600\.00, so at most 60\.00 is left.*11 drivers.*<td>1,001\.50</td>", Pricing(Tolls, null));

    [Fact]
    public void A_reference_tariff_shows_who_gains_and_who_loses() =>
        Assert.Matches("Pay more</small><b>1,000<.*same</small><b>0<.*less</small><b>13<.*Leave</small><b>11<.*Join</small><b>7<", Pricing(Tolls, new Tariff(Road, [1, 3, 1])));

    [Theory]
    [InlineData("de-DE")]
    [InlineData("ar-SA")]
    public void The_page_is_the_same_in_any_culture(string culture)
    {
        CultureInfo original = CultureInfo.CurrentCulture;
        string expected = Pricing(Tolls, Tolls) + Constraints() + Study.Render(new ReportOptions(), Study.Solved(0.1m), Study.Solved(0.2m));
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        string actual = Pricing(Tolls, Tolls) + Constraints() + Study.Render(new ReportOptions(), Study.Solved(0.1m), Study.Solved(0.2m));
        CultureInfo.CurrentCulture = original;

        Assert.Equal(expected, actual);
    }

    [Fact]
    public void Two_thousand_stations_stay_under_a_megabyte()
    {
        var road = RoadNetwork.Line([.. Enumerable.Range(0, 2_000).Select(station => $"Exit {station}")]);

        Assert.InRange(Pricing(new Tariff(road, new decimal[1_999]), null).Length, 100_000, 1_000_000);
    }

    [Fact]
    public void Several_solutions_share_one_document() =>
        Assert.Matches("(?s)^<!DOCTYPE(?!.*<!DOCTYPE).*<h1>.*kind next.*<h1>.*kind next.*<h1>", Render([Solution(Tolls), Solution(Tolls)], null));

    [Fact]
    public void The_title_the_currency_and_the_travellers_stay_text()
    {
        var words = new ReportOptions { Title = Name, Currency = Name, Travellers = Name, Reference = _ => Fares.Of(Tolls) };

        Assert.DoesNotContain("<img", Study.Render(words, Solution(Tolls), Solution(Tolls)), StringComparison.Ordinal);
    }

    [Fact]
    public void Stations_come_in_one_order_throughout()
    {
        // The strip draws the short branch first, though the network lists it last.
        var road = new RoadNetwork(["Aa", "Bb", "Cc", "Dd", "Ee"], [new(0, 1), new(1, 2), new(2, 3), new(1, 4)]);
        var instance = new HighwayInstance(null, road, [new(2, 4, 1, 5)], null, TollRules.None);
        string text = Study.Text(Render([new HighwaySolution(instance, [1, 1, 1, 1], Run)], null));

        Assert.Matches("Traffic Aa Bb [^A-Z]+Ee [^A-Z]+Cc from Bb [^A-Z]+Dd .*Ee – Cc .*direction. Aa Bb Ee Cc Bb [^A-Z]+Ee [^A-Z]+Cc [^A-Z]+Dd ", text);
    }

    private static HighwaySolution Solution(Tariff tariff) => new(new HighwayInstance(Name, tariff.Network, Drivers, null, new TollRules()), tariff.Tolls, Run);

    private static string Pricing(Tariff tariff, Tariff? reference) =>
        Render([Solution(tariff)], reference is null ? null : _ => Fares.Of(reference));

    private static string Constraints() => Render(
        [new HighwayFeasibilitySolution(new HighwayFeasibilityInstance(Name, Road, [new(0, 1, 1.5m, null, 2), new(0, 2, 0.5m, 1, 3)], null), Tolls.Tolls, Run)], null);

    private static string Render(object[] solutions, Func<HighwayInstance, Fares>? reference) => Study.Render(new ReportOptions { Reference = reference }, solutions);
}
