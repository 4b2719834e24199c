using HighwayPricing.Bounds;
using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving.Targets;

/// <summary>One aim's view of a trade-off: the most of an objective, while the other count, the side, reaches what is needed.</summary>
internal sealed class Target : ITargetKeeper
{
    private const int MostHalvings = 50;

    private readonly TradeOff _tradeOff;
    private readonly Deadline _deadline;
    private readonly Problem _unlimitedSide;
    private readonly double _surelyMet;
    private Outcome? _best;
    private int _version = -1;

    public Target(TradeOff tradeOff, Aim aim, Deadline deadline)
    {
        (_tradeOff, Aim, _deadline) = (tradeOff, aim, deadline);
        (Objective, Side) = aim.MaximisesTraffic ? (tradeOff.Traffic, tradeOff.Revenue) : (tradeOff.Revenue, tradeOff.Traffic);
        Need = Math.Max(0, Side.LeastValueFor(aim.Target ?? 0));

        _surelyMet = (Need * (1 + 1e-9)) + (2 * (double)Side.Allowance) + Side.Excess;
        _unlimitedSide = Side.Problem with { Limits = null };
    }

    public Aim Aim { get; }

    public EncodedProblem Objective { get; }

    public EncodedProblem Side { get; }

    /// <summary>No tariff with less of the side meets the target.</summary>
    public double Need { get; }

    public double Epsilon { get; set; }

    /// <summary>Of those that truly meet the target. In a tie, the one with more of the side.</summary>
    public Outcome? Best
    {
        get
        {
            if (_version != _tradeOff.Version)
            {
                _version = _tradeOff.Version;
                _best = _tradeOff.Outcomes.OrderByDescending(outcome => (ObjectiveOf(outcome), SideOf(outcome))).FirstOrDefault(Meets);
            }

            return _best;
        }
    }

    public Goal Goal => new(Objective.Problem, Best is null ? -1 : ObjectiveOf(Best), Epsilon);

    /// <summary>What the planes prove of the objective; -1 if they leave no tariff that meets the target.</summary>
    public Int128 Bound => _tradeOff.Planes.Min(plane =>
    {
        Blend weights = Orient(plane.Blend);
        double spare = ((double)plane.Bound * (1 + 1e-15)) - (weights.Second * Need * (1 - 1e-15));
        return spare < 0 ? -1 : weights == new Blend(1, 0) ? plane.Bound : Goal.ToWhole(weights.First > 0 ? spare / weights.First : double.PositiveInfinity);
    });

    public Int128 ObjectiveOf(Outcome outcome) => Aim.MaximisesTraffic ? outcome.Traffic : outcome.Revenue;

    public Int128 SideOf(Outcome outcome) => Aim.MaximisesTraffic ? outcome.Revenue : outcome.Traffic;

    /// <summary>Turns weights of revenue and traffic into those of the objective and the side, or back.</summary>
    public Blend Orient(Blend blend) => Aim.MaximisesTraffic ? new Blend(blend.Second, blend.First) : blend;

    /// <summary>Near the edge the rows decide, in decimals.</summary>
    public bool Meets(Outcome outcome) => (double)SideOf(outcome) >= Need && ((double)SideOf(outcome) > _surelyMet
        || (Aim.MaximisesTraffic ? _tradeOff.EarningsOf(outcome).Revenue : _tradeOff.EarningsOf(outcome).Served) >= (Aim.Target ?? 0));

    /// <summary>The neighbours on the convex hull of the outcomes between which the target lies, and the rate between them.</summary>
    public (Outcome Under, Outcome Over, double Rate) Bracket()
    {
        Outcome over = Best!, under = _tradeOff.Outcomes.MaxBy(outcome => (ObjectiveOf(outcome), SideOf(outcome)))!;
        double rate = 0;
        for (int rounds = 0; rounds < _tradeOff.Outcomes.Count && ObjectiveOf(under) > ObjectiveOf(over) && SideOf(under) < SideOf(over); rounds++)
        {
            rate = (double)(ObjectiveOf(under) - ObjectiveOf(over)) / (double)(SideOf(over) - SideOf(under));
            Outcome top = _tradeOff.Outcomes.MaxBy(Worth)!;
            if (Worth(top) <= Math.Max(Worth(under), Worth(over)))
            {
                break;
            }

            (under, over) = Meets(top) ? (under, top) : (top, over);
        }

        return (under, over, rate);

        double Worth(Outcome outcome) => (double)ObjectiveOf(outcome) + (rate * (double)SideOf(outcome));
    }

    public void OfferBetween(long[] under, long[] over)
    {
        _tradeOff.Add(Allow(under));
        _tradeOff.Add(Allow(over));

        // Smooth values are a hair off the rows' own, so the aim is a hair above the need.
        double aim = Side.Problem.IsSmooth ? (Need * (1 + 1e-13)) + (2 * (double)Side.Allowance) : Need, missing = 0, meeting = 1;
        long longest = under.Zip(over, (one, other) => Math.Abs(one - other)).Max();
        for (int halvings = 0; halvings < MostHalvings && (meeting - missing) * longest > 0.05; halvings++)
        {
            double share = (missing + meeting) / 2;
            (missing, meeting) = (double)_unlimitedSide.Evaluate(Mix(under, over, share)).Value >= aim ? (missing, share) : (share, meeting);
        }

        // Mending a broken limit can cost a little of the side again.
        for (double retreat = 0; meeting + retreat < 1; retreat = Math.Max(8 * retreat, 16 * (meeting - missing)))
        {
            if (Allow(Mix(under, over, meeting + retreat)) is Outcome mixed && Meets(mixed))
            {
                _tradeOff.Add(mixed);
                return;
            }
        }
    }

    private Outcome? Allow(long[] tolls) =>
        _tradeOff.Evaluate(tolls) ?? (Polisher.Nudge(Side.Problem, tolls, _deadline) is Candidate nudged ? _tradeOff.Evaluate(nudged.Tolls) : null);

    /// <summary>With a step, the distances from the root are rounded, so that errors do not add up. Fine tolls round down, which loses no driver.</summary>
    private long[] Mix(long[] under, long[] over, double share)
    {
        Problem problem = Objective.Problem;
        long[] tolls = new long[under.Length];
        double[] carried = new double[under.Length + 1];
        for (int segment = 0; segment < tolls.Length; segment++)
        {
            double change = (share * (over[segment] - under[segment])) + carried[problem.Tree.Parent[segment + 1]];
            bool isFine = problem.HasFineUnit || problem.IsContinuous;
            tolls[segment] = Math.Clamp(under[segment] + (long)Math.Floor(change + (isFine ? 0 : 0.5)), 0, problem.HighestToll[segment]);
            carried[segment + 1] = isFine ? 0 : change - (tolls[segment] - under[segment]);
        }

        return tolls;
    }
}
