using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving.Targets;

/// <summary>Finds the tariff that just meets a target, on the straight way between one that misses it and one that meets it.</summary>
internal sealed class TariffMixer(TradeOff tradeOff, Target target, Deadline deadline)
{
    private const int MostHalvings = 50;

    /// <summary>In units: a smaller move rounds to the same tolls.</summary>
    private const double LeastMove = 0.05;

    private readonly Problem _unlimitedSide = target.Side.Problem with { Limits = null };

    public void OfferBetween(long[] under, long[] over)
    {
        tradeOff.Add(Allow(under));
        tradeOff.Add(Allow(over));

        // Smooth values are a hair off the rows' own, so the aim is a hair above the need.
        double aim = _unlimitedSide.IsSmooth ? (target.Need * (1 + Tolerances.Tie)) + (2 * (double)target.Side.Allowance) : target.Need;
        double missing = 0, meeting = 1;
        long longest = under.Zip(over, (one, other) => Math.Abs(one - other)).Max();
        for (int halvings = 0; halvings < MostHalvings && (meeting - missing) * longest > LeastMove; halvings++)
        {
            double share = (missing + meeting) / 2;
            bool meets = (double)_unlimitedSide.Evaluate(Mix(under, over, share)).Value >= aim;
            (missing, meeting) = meets ? (missing, share) : (share, meeting);
        }

        // Mending a broken limit can cost a little of the side again.
        for (double retreat = 0; meeting + retreat < 1; retreat = Math.Max(8 * retreat, 16 * (meeting - missing)))
        {
            if (Allow(Mix(under, over, meeting + retreat)) is Outcome mixed && target.Meets(mixed))
            {
                tradeOff.Add(mixed);
                return;
            }
        }
    }

    private Outcome? Allow(long[] tolls) => tradeOff.Evaluate(tolls)
        ?? (Polisher.Nudge(target.Side.Problem, tolls, deadline) is Candidate nudged ? tradeOff.Evaluate(nudged.Tolls) : null);

    /// <summary>With a step, the distances from the root are rounded, so that errors do not add up. Fine tolls round down, which loses no driver.</summary>
    private long[] Mix(long[] under, long[] over, double share)
    {
        Problem problem = target.Problem;
        long[] tolls = new long[under.Length];
        double[] carried = new double[under.Length + 1];
        for (int segment = 0; segment < tolls.Length; segment++)
        {
            double change = (share * (over[segment] - under[segment])) + carried[problem.Tree.Parent[segment + 1]];
            long wholeChange = (long)Math.Floor(problem.IsOnStep ? change + 0.5 : change);
            tolls[segment] = Math.Clamp(under[segment] + wholeChange, 0, problem.HighestToll[segment]);
            carried[segment + 1] = problem.IsOnStep ? change - (tolls[segment] - under[segment]) : 0;
        }

        return tolls;
    }
}
