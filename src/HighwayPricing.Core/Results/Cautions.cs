using HighwayPricing.Model;
using static System.FormattableString;

namespace HighwayPricing.Results;

/// <summary>What a planner must hear about a solution before quoting it. Each is null where there is nothing to say.</summary>
internal static class Cautions
{
    /// <summary>Elasticities are estimated from changes of fare that are seldom larger than this.</summary>
    private const decimal FarShare = 0.3m;

    /// <summary>A row with a spread and a reference fare is a band of a modelled curve. A limit that the user set is their own judgement.</summary>
    public static string? FarFromToday(HighwaySolution solution)
    {
        if (solution.MaximumIncrease < 1)
        {
            return null;
        }

        (decimal Change, Driver Row) rise = default, fall = default;
        foreach (Driver row in solution.Instance.Rows)
        {
            if (row is { Spread: > 0, Count: > 0, ReferenceFare: > 0 and decimal today } && row.From != row.To)
            {
                decimal change = (solution.Tariff.FareOf(row) / today) - 1;
                (rise, fall) = (change > rise.Change ? (change, row) : rise, change < fall.Change ? (change, row) : fall);
            }
        }

        (decimal most, Driver trip) = rise.Change > FarShare || solution.MaximumDecrease is not null ? rise : fall;
        return Math.Abs(most) <= FarShare ? null : Invariant(
            $"The fare from {solution.Network.Describe(trip)} {(most > 0 ? "rises" : "falls")} by {100 * Math.Abs(most):0} %. Demand is modelled, and so far from today's fares its figures are a guess. ")
            + "-MaximumIncrease 0.1 lets no fare rise by more than 10 %, and -MaximumDecrease limits falls.";
    }

    /// <summary>Silent where revenue was given up on purpose, for a target.</summary>
    public static string? BelowToday(HighwaySolution solution)
    {
        if (solution.ReferenceRevenue is not decimal today || solution.Revenue >= today || solution.TargetRevenue is not null || solution.MinimumTraffic > solution.ReferenceTraffic)
        {
            return null;
        }

        string advice = solution.Surcharge ? "" : " Real fares seldom add up along the road. -MaximumBaseFare lets the solver choose a base fare up to it, and -Surcharge keeps today's fares and adds to them.";
        return Invariant(
            $"The best {(solution.UpperBound < today ? "allowed tariff" : "tariff found")} earns less than today's fares: {solution.Revenue:0.##} against {today:0.##}, or {100 * (1 - (solution.Revenue / today)):0.0##} % less.{advice}");
    }
}
