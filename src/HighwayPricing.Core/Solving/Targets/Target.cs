using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Solving.Targets;

/// <summary>One aim's view of a trade-off: the most of an objective, while the other count, the side, reaches what is needed.</summary>
internal sealed class Target : Standing, ITargetKeeper
{
    private const string Method = "Lagrangian bound";

    private readonly TradeOff _tradeOff;
    private readonly TariffMixer _mixer;
    private readonly double _surelyMet;

    public Target(TradeOff tradeOff, Aim aim, SolverOptions options, Deadline deadline)
        : this(tradeOff, aim, aim.MaximisesTraffic ? tradeOff.Traffic : tradeOff.Revenue, options, deadline)
    {
    }

    private Target(TradeOff tradeOff, Aim aim, EncodedProblem objective, SolverOptions options, Deadline deadline)
        : base(objective, objective.Problem, options)
    {
        (_tradeOff, Aim) = (tradeOff, aim);
        Side = aim.MaximisesTraffic ? tradeOff.Revenue : tradeOff.Traffic;
        Need = Math.Max(0, Side.LeastValueFor(aim.Target ?? 0));
        _surelyMet = (Need * (1 + Tolerances.Generous)) + (2 * (double)Side.Allowance) + Side.Excess;
        _mixer = new TariffMixer(tradeOff, this, deadline);

        foreach (Outcome outcome in tradeOff.Outcomes.OrderByDescending(ObjectiveOf))
        {
            Consider(outcome);
        }

        foreach (Plane plane in tradeOff.Planes)
        {
            Consider(plane);
        }

        tradeOff.OutcomeAdded += Consider;
        tradeOff.PlaneAdded += Consider;
    }

    public Aim Aim { get; }

    public EncodedProblem Side { get; }

    /// <summary>No tariff with less of the side meets the target.</summary>
    public double Need { get; }

    /// <summary>Of those that truly meet the target. In a tie, the one with more of the side.</summary>
    public Outcome? Best { get; private set; }

    public Int128 ObjectiveOf(Outcome outcome) => Aim.MaximisesTraffic ? outcome.Traffic : outcome.Revenue;

    public Int128 SideOf(Outcome outcome) => Aim.MaximisesTraffic ? outcome.Revenue : outcome.Traffic;

    /// <summary>Turns weights of revenue and traffic into those of the objective and the side, or back.</summary>
    public Lagrangian Orient(Lagrangian weights) => Aim.MaximisesTraffic ? new Lagrangian(weights.Second, weights.First) : weights;

    /// <summary>Near the edge the rows decide, in decimals.</summary>
    public bool Meets(Outcome outcome)
    {
        double side = (double)SideOf(outcome);
        if (side < Need || side > _surelyMet)
        {
            return side >= Need;
        }

        Earnings earned = _tradeOff.EarningsOf(outcome);
        return (Aim.MaximisesTraffic ? earned.Revenue : earned.Served) >= (Aim.Target ?? 0);
    }

    /// <summary>The neighbours on the convex hull of the outcomes between which the target lies, and the multiplier at which they tie.</summary>
    public (Outcome Under, Outcome Over, double Multiplier) Bracket()
    {
        Outcome over = Best!, under = _tradeOff.Outcomes.MaxBy(outcome => (ObjectiveOf(outcome), SideOf(outcome)))!;
        double multiplier = 0;
        for (int rounds = 0; rounds < _tradeOff.Outcomes.Count && ObjectiveOf(under) > ObjectiveOf(over) && SideOf(under) < SideOf(over); rounds++)
        {
            multiplier = (double)(ObjectiveOf(under) - ObjectiveOf(over)) / (double)(SideOf(over) - SideOf(under));
            Outcome top = _tradeOff.Outcomes.MaxBy(Worth)!;
            if (Worth(top) <= Math.Max(Worth(under), Worth(over)))
            {
                break;
            }

            (under, over) = Meets(top) ? (under, top) : (top, over);
        }

        return (under, over, multiplier);

        double Worth(Outcome outcome) => (double)ObjectiveOf(outcome) + (multiplier * (double)SideOf(outcome));
    }

    /// <summary>The problem of objective + multiplier * side, and the better of the bracket's two tariffs in it.</summary>
    public (Lagrangian Weights, Problem Problem, Candidate Start) LagrangianAtBracket()
    {
        (Outcome under, Outcome over, double multiplier) = Bracket();
        var weights = Lagrangian.At(multiplier, Problem, Side.Problem);
        Problem weighed = weights.Of(Problem, Side.Problem);
        return (weights, weighed, weighed.Evaluate(over.Tolls).Or(weighed.Evaluate(under.Tolls)));
    }

    public override void Offer(Candidate? candidate) => _tradeOff.Add(candidate?.Tolls);

    public void OfferBetween(long[] under, long[] over) => _mixer.OfferBetween(under, over);

    public override void Log(string phase, string detail = "") =>
        base.Log(phase, Aim.Target is null ? detail : FormattableString.Invariant($"{detail}, for a target of {Aim.Target:0.####}"));

    private void Consider(Outcome outcome)
    {
        bool isBetter = Best is null || (ObjectiveOf(outcome), SideOf(outcome)).CompareTo((Value, SideOf(Best))) > 0;
        if (isBetter && Meets(outcome))
        {
            Best = outcome;
            Reach(ObjectiveOf(outcome));
        }
    }

    /// <summary>A tariff that meets the target has at least the need of the side, which leaves only so much of the plane for the objective.</summary>
    private void Consider(Plane plane)
    {
        Lagrangian weights = Orient(plane.Weights);
        double spare = ((double)plane.Bound * (1 + Tolerances.FewOperations)) - (weights.Second * Need * (1 - Tolerances.FewOperations));
        if (weights == new Lagrangian(1, 0))
        {
            Prove(Method, plane.Bound);
        }
        else if (spare < 0)
        {
            Prove(Method, -1);
        }
        else if (weights.First > 0)
        {
            Prove(Method, Goal.ToWhole(spare / weights.First));
        }
    }
}
