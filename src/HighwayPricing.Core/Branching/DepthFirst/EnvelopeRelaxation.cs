using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>
/// Bounds a node by the envelopes' linear programme. That is weaker than the triples, but it takes microseconds and needs
/// no grid. So it settles small instances and narrow regions, however many digits their budgets have.
/// </summary>
internal sealed class EnvelopeRelaxation : INodeRelaxation
{
    private const int MostFixings = 2;
    private const int MostRefinements = 24;

    /// <summary>With a step some 10^9 times finer than the budgets, the programme's own errors can look like fractions for ever.</summary>
    private const int MostRoundings = 40;

    private readonly Problem _problem;
    private readonly Propagator _propagator;
    private readonly Deadline _deadline;
    private readonly LagrangeBound _proof;
    private readonly EnvelopeBranching _branching;

    public EnvelopeRelaxation(Problem problem, Propagator propagator, Deadline deadline)
    {
        (_problem, _propagator, _deadline) = (problem, propagator, deadline);
        Simplex = new EnvelopeSimplex(problem);
        _proof = new LagrangeBound(problem);
        _branching = new EnvelopeBranching(problem, Simplex);
    }

    public EnvelopeSimplex Simplex { get; }

    public Goal Goal { get; set; }

    public Int128 AssumedCutoff { get; private set; } = -1;

    public Candidate? Found { get; private set; }

    public void LearnFrom(INodeRelaxation other) => _branching.LearnFrom(((EnvelopeRelaxation)other)._branching);

    public INodeRelaxation Fork()
    {
        var fork = new EnvelopeRelaxation(_problem, _propagator, _deadline);
        fork.LearnFrom(this);
        return fork;
    }

    public Verdict Explore(SearchNode node, long workLimit)
    {
        SimplexEnd end = Tighten(node, workLimit);
        if (end == SimplexEnd.OutOfWork && IsOpen(node))
        {
            return new Verdict(NodeEnd.Unfinished);
        }

        bool isSolved = end == SimplexEnd.Optimal;
        Split? split = isSolved && IsOpen(node) ? ChooseSplit(node) : null;
        if (_problem.IsSmooth && isSolved && IsOpen(node))
        {
            if (TryRefine(node))
            {
                return new Verdict(NodeEnd.Unfinished);
            }

            split ??= _branching.AtLinearisationError(node.Region);
        }

        _branching.Learn(node.Origin, node.IsUpper, (double)(node.BoundAtOrigin - Int128.Max(node.Bound, Goal.Cutoff)));
        return !isSolved && IsOpen(node) ? new Verdict(NodeEnd.GivenUp) : Verdict.SplitOrClose(split);
    }

    private bool IsOpen(SearchNode node) => node.Bound > Goal.Cutoff;

    /// <summary>Solves the node's programme, and again as long as reduced-cost fixing narrows the region.</summary>
    private SimplexEnd Tighten(SearchNode node, long workLimit)
    {
        Region region = node.Region;
        for (int fixings = 0; ; fixings++)
        {
            Simplex.Work += _propagator.Run(region);
            SimplexEnd end = region.IsEmpty ? SimplexEnd.Infeasible : Simplex.Solve(region, workLimit, _deadline);
            if (region.IsEmpty || (end == SimplexEnd.Infeasible && _proof.ProvesEmpty(region, Simplex.Ray)))
            {
                node.Bound = -1;
                return end;
            }

            double estimate = _proof.Estimate(region, Simplex.Multipliers);
            bool isTooClose = !_problem.IsSmooth && estimate >= Goal.Least && estimate - (2 * _proof.Error) <= Goal.Least;
            node.Bound = Int128.Min(node.Bound, isTooClose ? ExactBound(region) : Goal.ToWhole(estimate));
            Simplex.Work += 25 * _problem.Pairs.Length;
            if (!IsOpen(node) || end != SimplexEnd.Optimal || fixings == MostFixings || Goal.Value < 0)
            {
                return end;
            }

            _proof.FixByReducedCosts(region, estimate - Goal.Least);
            if (!region.HasNarrowed)
            {
                return end;
            }

            AssumedCutoff = Int128.Max(AssumedCutoff, Goal.Cutoff);
        }
    }

    /// <summary>Shortens the chords, for another solve, where they and not the curves' shape are what keeps the node open.</summary>
    private bool TryRefine(SearchNode node)
    {
        double error = Simplex.LinearisationError(node.Region), open = (double)(node.Bound - Goal.Cutoff);
        double harmless = (0.2 * Math.Min(open, _branching.TotalGap)) + (Tolerances.Convergence * (double)node.Bound);
        if (error <= harmless || node.Retries++ >= MostRefinements)
        {
            return false;
        }

        Simplex.Refine(node.Region, error);
        return true;
    }

    /// <summary>Null where the programme's tolls are the region's optimum, or as near to it as can be proved.</summary>
    private Split? ChooseSplit(SearchNode node)
    {
        Split? split = _branching.AtWidestGap(node.Region);
        Simplex.Work += 15 * _problem.Pairs.Length;
        if (split is null || _branching.Earned > (double)Goal.Value)
        {
            TryRoundedTolls();
        }

        double gap = (double)(node.Bound - Goal.Value) / (double)node.Bound;
        bool isLostInLastDigits = node.Roundings > MostRoundings && gap < Tolerances.Optimality / 2;
        split ??= isLostInLastDigits ? null : AtFraction(node);
        if (split is null && IsOpen(node) && !_problem.IsSmooth)
        {
            node.Bound = Int128.Min(node.Bound, ExactBound(node.Region));
            split = isLostInLastDigits ? null : _branching.AtChord(node.Region);
        }

        // On a line, single pieces have whole multipliers, which the programme's sums may have missed by a last digit.
        if (split is null && IsOpen(node) && !_problem.IsSmooth && _problem.Map.IsLine)
        {
            node.Bound = Int128.Min(node.Bound, _proof.Exact(node.Region, Array.ConvertAll(Simplex.Multipliers, Math.Round)));
            split = Split.AtAnyJoin(node.Region);
        }

        return IsOpen(node) ? split : null;
    }

    private Split? AtFraction(SearchNode node)
    {
        Split? split = _branching.AtFraction(node.Region);
        return split is null ? null : new LatticeBranching(_problem, Simplex).Replace(split, node);
    }

    private void TryRoundedTolls()
    {
        Candidate rounded = Simplex.Rounded();
        Simplex.Work += 40 * _problem.Pairs.Length;

        // Rounding down can break a lower limit, and with a fine unit no split will mend that.
        if (!rounded.IsAllowed && !_problem.IsOnStep && _branching.Earned > Goal.Least)
        {
            long work = EnvelopeSimplex.FirstSolveWork(_problem);
            rounded = Polisher.Polish(_problem, rounded, 100 * work, _deadline);
            Simplex.Work += work;
        }

        Found = Found?.Or(rounded) ?? rounded;
        Goal = Goal.RaisedBy(rounded.Value);
    }

    private Int128 ExactBound(Region region)
    {
        Simplex.Work += 600 * _problem.Pairs.Length;
        return _proof.Exact(region, Simplex.Multipliers);
    }
}
