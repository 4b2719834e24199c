using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>
/// Depth-first branch and bound on the envelopes' linear programme, in turns of limited work. Its bound is weaker than
/// that of the triples, but a node takes microseconds and needs no grid. So it settles small instances and narrow
/// regions, however many digits their budgets have.
/// </summary>
internal sealed class LinearDive
{
    private const long MostBytes = 32 << 20;
    private const int MostNarrowings = 2;
    private const int MostSharpenings = 24;

    /// <summary>With a step some 10^9 times finer than the budgets, the programme's own errors can look like fractions for ever.</summary>
    private const int MostRoundings = 40;

    private readonly Problem _problem;
    private readonly Propagator _propagator;
    private readonly Deadline _deadline;
    private readonly EnvelopeSimplex _simplex;
    private readonly LagrangeBound _proof;
    private readonly LinearSplitter _splitter;

    // The first _openCount are the open nodes, with the present one last. The others wait to be used again.
    private readonly List<Node> _nodes = [];
    private int _openCount = 1;
    private Int128 _closedBound = -1;
    private double _epsilon;
    private bool _gaveUp;
    private Goal _goal;

    public LinearDive(Problem problem, Propagator propagator, Region region, Int128 bound, Candidate best, Deadline deadline)
    {
        (_problem, _propagator, _deadline, Best) = (problem, propagator, deadline, best);
        _simplex = new EnvelopeSimplex(problem);
        _proof = new LagrangeBound(problem);
        _splitter = new LinearSplitter(problem, _simplex);
        _nodes.Add(new Node(problem, region.Copy()) { Bound = bound, Share = 1 });
    }

    public Candidate Best { get; private set; }

    public long Work => _simplex.Work;

    public long Explored { get; private set; }

    /// <summary>How the region itself was split; null if the dive did not get that far.</summary>
    public Split? FirstSplit { get; private set; }

    /// <summary>Whether no part of the region is left open. The bound may still exceed the cutoff, by a last digit that decimals cannot reach.</summary>
    public bool IsFinished => HasEnded && !_gaveUp;

    public bool HasEnded => _openCount == 0;

    /// <summary>The share of the tree that this dive has closed, if every split halves it.</summary>
    public double ClosedShare { get; private set; }

    /// <summary>A proved bound on the region, or the cutoff if that is higher.</summary>
    public Int128 Bound
    {
        get
        {
            Int128 bound = Int128.Max(_closedBound, _goal.Cutoff);
            for (int open = 0; open < _openCount; open++)
            {
                bound = Int128.Max(bound, _nodes[open].Bound);
            }

            return bound;
        }
    }

    /// <summary>About the work of solving the first linear programme.</summary>
    public static long LeastWork(Problem problem) => 10L * problem.Pairs.Length * (problem.SegmentCount + 50);

    /// <summary>A new dive that takes over the oldest open node, and all that this one has learnt; null if there is none to spare.</summary>
    public LinearDive? HandOver()
    {
        if (_openCount < 2)
        {
            return null;
        }

        Node oldest = _nodes[0];
        _nodes.RemoveAt(0);
        _openCount--;
        var heir = new LinearDive(_problem, _propagator, oldest.Region, oldest.Bound, Best, _deadline);
        heir._nodes[0] = oldest;
        heir._splitter.LearnFrom(_splitter);
        heir.Resume(oldest);
        return heir;
    }

    /// <summary>Epsilon may rise from turn to turn, but not fall.</summary>
    public void Continue(long work, Candidate best, double epsilon)
    {
        _epsilon = epsilon;
        Offer(best);
        for (long limit = Work + work; _openCount > 0 && Work < limit && !_deadline.HasPassed;)
        {
            Node node = _nodes[_openCount - 1];
            SimplexEnd end = Tighten(node, limit);
            if (end != SimplexEnd.OutOfWork || node.Bound <= _goal.Cutoff)
            {
                Conclude(node, end);
            }
        }
    }

    private void Offer(Candidate? candidate)
    {
        Best = Best.Or(candidate);
        _goal = new Goal(_problem, Best.Value, _epsilon);
    }

    private void Conclude(Node node, SimplexEnd end)
    {
        Split? split = end == SimplexEnd.Optimal && node.Bound > _goal.Cutoff ? ChooseSplit(node) : null;
        if (_problem.IsSmooth && end == SimplexEnd.Optimal && node.Bound > _goal.Cutoff)
        {
            if (Sharpen(node))
            {
                return;
            }

            split ??= _splitter.AtBlur(node.Region);
        }

        _splitter.Learn(node.Origin, node.IsUpper, (double)(node.BoundAtOrigin - Int128.Max(node.Bound, _goal.Cutoff)));
        Explored++;
        node.Sharpenings = 0;
        FirstSplit ??= split;
        long nodeBytes = (40L * node.Region.Domains.Length) + (8L * _problem.SegmentCount * _problem.SegmentCount);
        _simplex.Work += 200 + (nodeBytes / 16);
        if (split is not null && _openCount < Math.Clamp(MostBytes / nodeBytes, 2, 2000))
        {
            Divide(node, split);
            return;
        }

        _gaveUp |= node.Bound > _goal.Cutoff && (split is not null || end != SimplexEnd.Optimal);
        _closedBound = Int128.Max(_closedBound, node.Bound);
        ClosedShare += node.Share;
        if (--_openCount > 0)
        {
            Resume(_nodes[_openCount - 1]);
        }
    }

    /// <summary>Shortens the chords, for another solve, where they and not the curves' shape are what keeps the node open.</summary>
    private bool Sharpen(Node node)
    {
        double blur = _simplex.Blur(node.Region), open = (double)(node.Bound - _goal.Cutoff);
        if (blur <= 0.2 * Math.Min(open, _splitter.Promised) + (1e-12 * (double)node.Bound) || node.Sharpenings++ >= MostSharpenings)
        {
            return false;
        }

        _simplex.Sharpen(node.Region, blur);
        return true;
    }

    private void Resume(Node node)
    {
        _simplex.Basis.CopyFrom(node.Basis);
        node.Multipliers.CopyTo(_simplex.Multipliers, 0);
    }

    /// <summary>The node becomes its own second half, and keeps the programme's state to start that from.</summary>
    private void Divide(Node node, Split split)
    {
        if (_openCount == _nodes.Count)
        {
            _nodes.Add(new Node(_problem, node.Region.Copy()));
        }

        Node first = _nodes[_openCount++];
        first.Region.CopyFrom(node.Region);
        first.Bound = first.BoundAtOrigin = node.BoundAtOrigin = node.Bound;
        first.Share = node.Share /= 2;
        first.Roundings = node.Roundings += split.IsAtPrice ? 1 : 0;
        first.Origin = node.Origin = split;
        (first.IsUpper, node.IsUpper) = (split.UpperFirst, !split.UpperFirst);
        node.Basis.CopyFrom(_simplex.Basis);
        _simplex.Multipliers.CopyTo(node.Multipliers, 0);
        split.Keep(first.Region, first.IsUpper);
        split.Keep(node.Region, node.IsUpper);
    }

    /// <summary>Null where the programme's tolls are the region's optimum, or as near to it as can be proved.</summary>
    private Split? ChooseSplit(Node node)
    {
        Split? split = _splitter.AtWidestPromise(node.Region);
        _simplex.Work += 15 * _problem.Pairs.Length;
        if (split is null || _splitter.Earned > (double)Best.Value)
        {
            Candidate rounded = _simplex.Rounded();
            _simplex.Work += 40 * _problem.Pairs.Length;

            // Rounding down can break a lower limit, and with a fine unit no split will mend that.
            if (!rounded.IsAllowed && (_problem.IsContinuous || _problem.HasFineUnit) && _splitter.Earned > _goal.Least)
            {
                rounded = Polisher.Polish(_problem, rounded, 100 * LeastWork(_problem), _deadline);
                _simplex.Work += LeastWork(_problem);
            }

            Offer(rounded);
        }

        bool isLostInLastDigits = node.Roundings > MostRoundings && (double)(node.Bound - Best.Value) < 0.5 * SolverResult.OptimalityTolerance * (double)node.Bound;
        if (split is null && !isLostInLastDigits && (split = _splitter.AtFraction(node.Region)) is not null && node.Roundings >= LatticeSplitter.PlainRoundings)
        {
            split = new LatticeSplitter(_problem, _simplex).Choose(node.Region, out bool isEmpty) ?? split;
            node.Bound = isEmpty ? -1 : node.Bound;
            _simplex.Work += 50 * _problem.SegmentCount * _problem.SegmentCount;
        }

        if (split is null && node.Bound > _goal.Cutoff && !_problem.IsSmooth)
        {
            node.Bound = Int128.Min(node.Bound, ExactBound(node.Region));
            split = isLostInLastDigits ? null : _splitter.AtChord(node.Region);
        }

        // On a line, single pieces have whole multipliers, which the programme's sums may have missed by a last digit.
        if (split is null && node.Bound > _goal.Cutoff && _problem is { IsSmooth: false, Map.IsLine: true })
        {
            node.Bound = Int128.Min(node.Bound, _proof.Exact(node.Region, Array.ConvertAll(_simplex.Multipliers, Math.Round)));
            split = Split.AtAnyJoin(node.Region);
        }

        return node.Bound > _goal.Cutoff ? split : null;
    }

    /// <summary>Solves the node's programme, and again as long as its multipliers narrow the region.</summary>
    private SimplexEnd Tighten(Node node, long workLimit)
    {
        Region region = node.Region;
        for (int narrowings = 0; ; narrowings++)
        {
            _simplex.Work += _propagator.Run(region);
            SimplexEnd end = region.IsEmpty ? SimplexEnd.Infeasible : _simplex.Solve(region, workLimit, _deadline);
            if (region.IsEmpty || (end == SimplexEnd.Infeasible && _proof.ProvesEmpty(region, _simplex.Ray)))
            {
                node.Bound = -1;
                return end;
            }

            double estimate = _proof.Estimate(region, _simplex.Multipliers);
            bool isTooClose = !_problem.IsSmooth && estimate >= _goal.Least && estimate - (2 * _proof.Error) <= _goal.Least;
            node.Bound = Int128.Min(node.Bound, isTooClose ? ExactBound(region) : _goal.ToWhole(estimate));
            _simplex.Work += 25 * _problem.Pairs.Length;
            if (node.Bound <= _goal.Cutoff || end != SimplexEnd.Optimal || narrowings == MostNarrowings || !Best.IsAllowed)
            {
                return end;
            }

            _proof.Narrow(region, estimate - _goal.Least);
            if (!region.HasNarrowed)
            {
                return end;
            }
        }
    }

    private Int128 ExactBound(Region region)
    {
        _simplex.Work += 600 * _problem.Pairs.Length;
        return _proof.Exact(region, _simplex.Multipliers);
    }

    private sealed class Node(Problem problem, Region region)
    {
        public readonly Region Region = region;
        public readonly Basis Basis = new(problem);
        public readonly double[] Multipliers = new double[problem.Pairs.Length];
        public Int128 Bound, BoundAtOrigin;
        public Split? Origin;
        public bool IsUpper;
        public double Share;

        /// <summary>The splits at a fractional toll on the way here.</summary>
        public int Roundings;

        public int Sharpenings;
    }
}
