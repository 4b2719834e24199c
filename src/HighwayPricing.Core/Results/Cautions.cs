using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Running;
using static System.FormattableString;

namespace HighwayPricing.Results;

/// <summary>What a planner must hear about a result before quoting it. Each is null where there is nothing to say.</summary>
internal static class Cautions
{
    /// <summary>Elasticities are estimated from changes of fare that are seldom larger than this.</summary>
    private const decimal FarShare = 0.3m;

    private const decimal RerouteShare = 0.01m;

    /// <summary>A target up to this, and as many times below the total, reads like a ratio or a percentage.</summary>
    private const decimal LargestRatio = 200;

    private const string Guess = "Demand is modelled, and so far from today's fares its figures are a guess.";

    /// <summary>A limit that the user set is their own judgement.</summary>
    public static string? FarRise(HighwaySolution solution) =>
        !(solution.MaximumIncrease < 1) && Furthest(solution, sign: 1) is (decimal change, Driver trip)
            ? Invariant($"The fare {Of(solution, trip)} rises by {100 * change:0} %. {Guess} ")
                + "-MaximumIncrease 0.1 lets no fare rise by more than 10 %, and -MaximumDecrease limits falls."
            : null;

    /// <inheritdoc cref="FarRise"/>
    public static string? FarFall(HighwaySolution solution)
    {
        if (solution.MaximumDecrease is not null || Furthest(solution, sign: -1) is not (decimal change, Driver trip))
        {
            return null;
        }

        string fall = Invariant($"falls by {100 * change:0} %{(change == 1 ? " and becomes free" : "")}");
        return $"The fare {Of(solution, trip)} {fall}. {Guess} -MaximumDecrease 0.1 lets no fare fall by more than 10 %.";
    }

    /// <summary>Silent where revenue was given up on purpose, for a target.</summary>
    public static string? BelowToday(HighwaySolution solution)
    {
        if (solution.ReferenceRevenue is not decimal today || solution.Revenue >= today
            || solution.TargetRevenue is not null || solution.MinimumTraffic > solution.ReferenceTraffic)
        {
            return null;
        }

        string advice = solution switch
        {
            { Surcharge: true } => "",
            { Form.PricesSegments: true } =>
                " Real fares seldom add up along the road. -MaximumBaseFare lets the solver choose a base fare up to it, "
                + "-Surcharge keeps today's fares and adds to them, and -PriceBy ReferenceFare gives each of them a new price.",
            _ => $" The form is {solution.Form.Describe()}. {FormAdvice.For(solution.Instance)}",
        };
        return Invariant($"The best {(solution.UpperBound < today ? "allowed tariff" : "tariff found")} earns less than today's fares: ")
            + Invariant($"{solution.Revenue:0.##} against {today:0.##}, or {100 * (1 - (solution.Revenue / today)):0.0##} % less.{advice}");
    }

    /// <summary>For a total that seems meant as a share of today's, as in -TargetRevenue 1.05.</summary>
    public static string? TargetLikeARatio(HighwayInstance instance, Aim aim)
    {
        if (aim is not { Target: > 0 and <= LargestRatio and decimal target, RevenueGain: null, TrafficLoss: null })
        {
            return null;
        }

        double total =
            instance.Rows.Sum(row => (double)row.GivenCount * (aim.MaximisesTraffic ? (double)(row.ReferenceFare ?? row.Budget) : 1));
        bool isRatio = (target < 2 && target % 1 != 0 && total > 10 * (double)target) || total > (double)(LargestRatio * target);
        string advice = aim.MaximisesTraffic
            ? Invariant($"-TargetRevenue {target} is an amount of money, and far below what these rows can earn. ")
                + "For 5 % more than today, give -RevenueGain 0.05."
            : Invariant($"-MinimumTraffic {target} is a number of trips, and far below these rows' count. ")
                + "For at most 2 % fewer than today, give -TrafficLoss 0.02.";
        return isRatio ? advice : null;
    }

    public static string? CheaperRoute(HighwayMeasurement result)
    {
        decimal traffic = result.Fares.Form is FormTariff tariff ? CheaperRoutes.Traffic(tariff, result.Instance.Rows) : 0;
        return traffic <= RerouteShare * result.Served ? null
            : "Routes are fixed, but under this tariff another route is cheaper for "
                + Invariant($"{100 * traffic / result.Served:0.#} % of the traffic ({traffic:#,0} trips). ")
                + "If travellers can change their route and pay for the one they take, it will earn less.";
    }

    private static string Of(HighwaySolution solution, Driver trip) =>
        $"{(solution.Network.HasStations ? "from" : "of")} {solution.Network.Describe(trip)}";

    /// <summary>
    /// The largest rise (for a sign of 1) or fall (-1), if it is far. A row with a spread and a reference fare is modelled.
    /// </summary>
    private static (decimal Change, Driver Row)? Furthest(HighwaySolution solution, int sign)
    {
        (decimal Change, Driver Row) furthest = default;
        foreach (Driver row in solution.Instance.Rows)
        {
            if (row is { Spread: > 0, Count: > 0, ReferenceFare: > 0 and decimal today } && row.From != row.To)
            {
                decimal change = sign * ((solution.Fares.PaidBy(row) / today) - 1);
                furthest = change > furthest.Change ? (change, row) : furthest;
            }
        }

        return furthest.Change > FarShare ? furthest : null;
    }
}
