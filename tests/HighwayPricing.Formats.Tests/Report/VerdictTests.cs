using HighwayPricing.Formats.Report;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Running;
using static HighwayPricing.Formats.Tests.Report.Study;

namespace HighwayPricing.Formats.Tests.Report;

/// <summary>In the study, all fares up by x earn 4,000 (1 + x)(1 - x/2) from 1,500 (1 - x/2) riders.</summary>
public class VerdictTests
{
    private static readonly Aim FourAndAHalfPerCent = new(TargetRevenue: 4_180);

    [Fact]
    public void The_best_option_meets_the_target_with_the_least_loss() => Holds(
        Read(Named("None", 0), Named("High", 0.2m), Named("Enough", 0.1m, FourAndAHalfPerCent)),
        "The target is to earn EUR 4,180, which is 4.5 % more",
        "Enough (tariff 3) is the best of the 2 options that meet the target. It earns EUR 4,180 (+4.5 %) and loses 75 riders",
        "met by tariffs 2 and 3, and missed by tariff 1", "Missed by EUR 180", "Shaded: target met");

    [Fact]
    public void With_a_target_of_traffic_the_best_option_earns_the_most() => Holds(
        Read(Named("Low", 0.05m), Named("High", 0.2m), Named("Enough", 0.1m, new Aim(MinimumTraffic: 1_425))),
        "The target is to keep 1,425 riders, which is 5 % fewer", "Enough (tariff 3) is the best of the 2", "Missed by 75",
        "Simply raising all fares by 10 % meets the target and earns EUR 4,180. Enough does no better.");

    [Fact]
    public void Without_a_target_the_option_that_earns_nothing_is_not_praised()
    {
        string text = Read(Named("Idle", 0), Named("High", 0.2m));

        Holds(text, "High (tariff 2) earns the most.", "No target is common");
        Assert.DoesNotContain("Idle", text[..text.IndexOf("Change in revenue", StringComparison.Ordinal)], StringComparison.Ordinal);
    }

    [Fact]
    public void An_option_that_breaks_its_rules_is_never_the_best()
    {
        HighwayInstance limited = Instance(new TollRules { MaximumIncrease = 0.05m }, name: "Given");

        Holds(Read(new HighwayMeasurement(limited, Solved(0.1m).Fares), Named("High", 0.2m, FourAndAHalfPerCent)), "High (tariff 2) is the best");
    }

    [Fact]
    public void A_best_option_with_a_looser_limit_says_so()
    {
        HighwaySolution strict = Solved(0.1m, Instance(new TollRules { MaximumIncrease = 0.1m }, name: "Strict"), FourAndAHalfPerCent);
        var loose = new HighwayMeasurement(Instance(name: "Loose"), new Fares(row => row.ReferenceFare == 2 ? 2 : 4.96m, Tolls: null));

        Holds(Read(strict, loose), "Loose (tariff 2) is the best", "Fares rise by up to 24.0 %, and none falls. Of the options that raise no fare by more than 10 %, Strict");
    }

    [Fact]
    public void The_simple_rise_is_rounded_to_the_step()
    {
        // From 6.25 % on, 4 rounds to 4.50, which earns 4,109.38. From 12.5 % on, 2 rounds to 2.50, which makes it 4,296.88.
        HighwaySolution plan = Solved(0.1m, Instance(new TollRules(Step: 0.5m)), FourAndAHalfPerCent);

        Holds(Read(plan), "raising all fares by 12.5 %, rounded to EUR 0.50, meets the target and loses 156 riders. This tariff keeps 81 more");
    }

    [Fact]
    public void The_simple_rise_is_the_least_that_meets_the_target()
    {
        var random = new Random(2);
        for (int round = 0; round < 40; round++)
        {
            decimal step = random.Next(1, 30) / 100m, target = random.Next(3_500, 4_400);
            HighwaySolution plan = Solved(0.5m, Instance(new TollRules(Step: step)), new Aim(TargetRevenue: target));
            decimal Earned(decimal factor) => plan.Instance.Rows
                .Select(row => (Row: row, Fare: step * Math.Floor((factor * row.ReferenceFare!.Value / step) + 0.5m)))
                .Sum(priced => priced.Fare * priced.Row.TrafficAt(priced.Fare));

            decimal least = Enumerable.Range(7_000, 9_000).Select(factor => factor / 10_000m).First(factor => Earned(factor) >= target);

            Assert.Equal(least - 1, new FareStudy([plan], Words).Verdicts[0].SimpleRise!.Share);
        }
    }

    [Fact]
    public void A_figure_that_misses_the_target_never_rounds_up_to_it()
    {
        // This earns 4,179.84, or 4.496 % more.
        string text = Read(Named("Near", 0.0999m), Named("Enough", 0.1m, FourAndAHalfPerCent));

        Holds(text, "4,179.80 +4.496 %", "Missed by EUR 0.17", "Enough (tariff 2) is the only option");
    }

    [Fact]
    public void A_bound_above_todays_traffic_is_told_as_a_gain() => Holds(
        Read(Solved(-0.1m, aim: new Aim(TargetRevenue: 3_700), bound: 1_580.2m)), "gains 75 riders", "meets the target gains more than 81 riders");

    [Fact]
    public void A_bound_below_the_target_says_that_the_form_cannot_meet_it() => Holds(
        Read(Solved(0.05m, bound: 4_179.5m), Named("Enough", 0.1m, FourAndAHalfPerCent)), "than EUR 4,179.50", "and none meets the target");

    [Fact]
    public void A_forecast_has_four_digits_and_today_has_all() => Holds(
        Study.Text(Render(Words with { Period = "a weekday" }, Solved(0.1m, Instance(scale: 1_234.567m), bound: 6_000_000))),
        "1,851,851 riders pay EUR 4,938,268. All figures are for a weekday.", "earns EUR 5,160,000 (+4.5 %) and loses 92,600 riders");

    [Fact]
    public void No_label_is_nearer_the_dot_of_another()
    {
        var random = new Random(3);
        for (int round = 0; round < 200; round++)
        {
            double spread = random.Next(5, 80);
            Dot[] dots = [.. Enumerable.Range(1, 9).Select(key => new Dot(10 + Any(), 10 + Any(), "option", $"{key}"))];
            double Any() => spread * random.NextDouble();

            List<Label> labels = ChartLabels.Place(dots);

            Assert.Equal(dots, labels.SelectMany(label => label.Dots).OrderBy(dot => dot.Name));
            foreach ((double width, double height) in new[] { (376, 280), (596, 220), (804, 280) })
            {
                Assert.All(labels, label => Assert.Contains(dots.MinBy(dot => double.Hypot(
                    ((dot.X - label.Anchor.X) * width / 100) - label.ShiftX, ((dot.Y - label.Anchor.Y) * height / 100) - label.ShiftY)), label.Dots));
            }
        }
    }

    private static HighwaySolution Named(string name, decimal rise, Aim? aim = null) =>
        Solved(rise, Instance(name: name), aim, bound: aim?.MaximisesTraffic == true ? 1_430 : 5_000);
}
