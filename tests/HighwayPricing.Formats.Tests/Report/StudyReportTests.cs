using System.Globalization;
using System.Text.RegularExpressions;
using HighwayPricing.Formats.Report;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Running;
using static HighwayPricing.Formats.Tests.Report.Study;

namespace HighwayPricing.Formats.Tests.Report;

public class StudyReportTests
{
    [Fact]
    public void It_counts_against_today_and_calls_nobody_priced_out()
    {
        string text = Read(Solved(0.1m));

        Holds(text, "earns EUR 4,180 (+4.5 %) and loses 75 riders (-5.0 %)", "+4.5 % on today", "-5.0 % on today", "Leave 75", "A – B 2.00 2.20 +10.0 % 1,000 950", "8 to 10 % more 1,500 100.0 %");
        Assert.DoesNotMatch("(?i)priced out|drivers|budget", text);
    }

    [Fact]
    public void The_first_screen_states_the_rules_and_the_model()
    {
        string text = Read(Solved(0.1m, Instance(new TollRules(Step: 0.05m) { MaximumIncrease = 0.125m })));

        Holds(text[..text.IndexOf("Against", StringComparison.Ordinal)], "Fares 2030", "one form of tariff: a toll for each segment", "steps of EUR 0.05", "12.5 %", "loses 5.0 % of the riders");
    }

    [Fact]
    public void With_a_target_revenue_the_proof_is_about_traffic() => Holds(
        Read(Solved(0.1m, aim: new Aim(TargetRevenue: 4_100), bound: 1_430.01m)),
        "no such tariff that meets the target loses fewer than 69 riders", "The most riders with a revenue of at least EUR 4,100");

    [Fact]
    public void Tolls_are_shown_per_unit_of_length_and_rounded_where_they_are_long() =>
        Holds(Read(Solved(0.1000000000123m)), "B 2.20 0.550 1,000 950", "C 4.40 0.440 500 475", "shown rounded");

    [Fact]
    public void Options_open_with_a_page_that_compares_them()
    {
        HighwayInstance instance = Instance(new TollRules { MaximumIncrease = 0.1m }, name: "Flat");
        string text = Read(Solved(0.2m), new HighwayMeasurement(instance, new Fares(_ => 3, Tolls: null)));

        // At a flat 3, 750 and 562.5 travel.
        Holds(
            text[..text.IndexOf("Tariff 1", StringComparison.Ordinal)],
            "Today 4,000 1,500", "4,320 +8.0 % -150 -10.0 % +20.0 % none", "breaks the rules 3,938 -1.6 % -188 -12.5 % +50.0 % -25.0 %");
        Holds(text, "the fare 3 from 'A' to 'B' is too far from today's 2", "nothing is claimed");
    }

    [Fact]
    public void A_uniform_rise_lies_on_the_charts_line()
    {
        string html = Render(Words, Solved(0.05m), Solved(0.3m));
        double[][] line = [.. Regex.Match(html, "points=\"([^\"]+)").Groups[1].Value.Split(' ').Select(point => Array.ConvertAll(point.Split(','), Parse))];
        MatchCollection dots = Regex.Matches(html, "<circle class=\"(?:option|today)\" cx=\"([^%]+)%\" cy=\"([^%]+)%");

        Assert.Equal(3, dots.Count);
        Assert.All(dots, dot => Assert.Contains(line, point => double.Hypot(point[0] - Parse(dot.Groups[1].Value), point[1] - Parse(dot.Groups[2].Value)) < 2.5));
        Assert.All(line.SelectMany(point => point), place => Assert.InRange(place, -0.5, 100.5));

        static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void Groups_are_each_counted_against_their_own_today() => Holds(
        Read(Solved(0.1m, Instance(name: "Car")), Solved(0.1m, Instance(scale: 0.1m, name: "Lorry"))),
        "2 different sets of riders", "Change in revenue", " 1, 2 ", "Today for Car 4,000 1,500", "Today for Lorry 400 150");

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void Odd_sizes_and_empty_roads_give_no_broken_figure(decimal scale) => Assert.DoesNotMatch(
        "NaN|Infinity|∞", Render(Words, Solved(-1, Instance(scale: scale)), Solved(9, Instance(scale: scale)), Solved(0, Instance(scale: scale))));

    [Fact]
    public void An_order_taken_from_the_names_is_said()
    {
        var instance = new HighwayInstance(null, RoadNetwork.Line(["1", "2", "3"], isOrderInferred: true), [new(0, 1, 3, 1)], null, TollRules.None);

        Holds(Read(Solved(0, instance)), "taken from their names", "taken as exact");
        Assert.DoesNotContain("their names", Read(Solved(0)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.1, false)]
    [InlineData(0.9, true)]
    public void Fares_far_from_todays_come_with_a_caution(decimal rise, bool isFar) =>
        Assert.Equal(isFar, Read(Solved(rise)).Contains("can only guess", StringComparison.Ordinal));

    [Fact]
    public void A_bound_within_the_tolerance_of_the_optimum_is_the_optimum()
    {
        Holds(Read(Solved(0.1m, bound: 4_180.000002m)), "no such tariff earns more. So it is the best of its form");
        Holds(Read(Solved(0.1m, bound: 4_180.0001m)), "earns more than EUR 4,181, so at most EUR 1.00 is left");
    }

    [Fact]
    public void Stopping_ends_the_sums_before_anything_is_written() =>
        Assert.Throws<OperationCanceledException>(() => Render(Words with { Cancellation = new CancellationToken(canceled: true) }, Solved(0)));
}
