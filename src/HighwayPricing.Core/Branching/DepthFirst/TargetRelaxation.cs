using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>The tariffs that meet a target, as far as a search needs to know them.</summary>
internal interface ITargetKeeper
{
    /// <summary>The objective of the best.</summary>
    Int128 Value { get; }

    /// <summary>Offers two tariffs, and the best on the way from the first, which may miss the target, to the second.</summary>
    void OfferBetween(long[] under, long[] over);
}

/// <summary>
/// Bounds a node under a target. No single multiplier closes the gap between the tariffs on either side of the target, so
/// each node finds its own, by cutting planes. It is split where the mix of those two tariffs is worth less than its bound says.
/// </summary>
/// <param name="firstMultiplier">Where the root's search for a multiplier starts.</param>
internal sealed class TargetRelaxation(Problem objective, Problem side, double need, double firstMultiplier, ITargetKeeper keeper, Deadline deadline)
    : INodeRelaxation
{
    private const int MostProbes = 24;
    private const int MostRetries = 16;

    /// <summary>After this many probes on one side of the target, the multiplier jumps to 0 or to infinity.</summary>
    private const int MostProbesOnOneSide = 4;

    private readonly TargetProgramme _programme = new(objective, side, need, deadline);

    public EnvelopeSimplex Simplex => _programme.Simplex;

    public Goal Goal { get; set; }

    public Int128 AssumedCutoff { get; private set; } = -1;

    /// <summary>The keeper gets its tariffs at once.</summary>
    public Candidate? Found => null;

    /// <summary>It keeps no pseudocosts.</summary>
    public void LearnFrom(INodeRelaxation other)
    {
    }

    /// <summary>The keeper serves one thread.</summary>
    public INodeRelaxation? Fork() => null;

    public Verdict Explore(SearchNode node, long workLimit)
    {
        Simplex.Work += 500 + (10 * objective.Pairs.Length);
        node.Bound = node.Region.IsEmpty ? -1 : node.Bound;
        if (!IsOpen(node) || FindMultiplier(node) is not TargetMix mix)
        {
            return new Verdict(IsOpen(node) ? NodeEnd.GivenUp : NodeEnd.Closed);
        }

        Int128 before = Goal.Cutoff;
        Split? split = AtWidestGap(mix, node.TargetMultiplier, out double totalGap);
        if (split is null || mix.Objective - totalGap > Goal.Least)
        {
            keeper.OfferBetween(Simplex.Round(objective, mix.Under.FromRoot).Tolls, Simplex.Round(side, mix.Over.FromRoot).Tolls);
            Goal = Goal.RaisedBy(keeper.Value);
            Simplex.Work += 1000 * objective.Pairs.Length;
        }

        // A better tariff calls for a sharper look at the same region, where the curves' shape is not to blame.
        if (split is null && Goal.Cutoff > before && node.Retries++ < MostRetries)
        {
            return new Verdict(NodeEnd.Unfinished);
        }

        split ??= AtBend(mix, node.Region) ?? AtFraction(mix, node) ?? Anywhere(node.Region);
        if (split is null || !IsOpen(node))
        {
            bool isOffInLastDigits = (double)(node.Bound - Goal.Cutoff) <= Tolerances.LastDigits * (double)node.Bound;
            return new Verdict(!IsOpen(node) || isOffInLastDigits ? NodeEnd.Closed : NodeEnd.GivenUp);
        }

        _programme.FixByReducedCosts(node.Region, Goal.Least);
        AssumedCutoff = Int128.Max(AssumedCutoff, Goal.Cutoff);
        return Verdict.SplitOrClose(split);
    }

    private bool IsOpen(SearchNode node) => node.Bound > Goal.Cutoff;

    /// <summary>Moves the multiplier until the optima on both sides of the target agree with the bound. Null if the node is closed or given up.</summary>
    private TargetMix? FindMultiplier(SearchNode node)
    {
        Probe? under = null, over = null;
        TargetMix? mix = null;
        double multiplier = node.Origin is null && node.Retries == 0 ? firstMultiplier : node.TargetMultiplier;
        double least = Goal.Least, lowest = double.PositiveInfinity;
        for (int probes = 1; probes <= MostProbes; probes++)
        {
            Probe? probe = _programme.Solve(node.Region, multiplier, least);
            if (_programme.Bound < lowest)
            {
                (lowest, node.TargetMultiplier) = (_programme.Bound, multiplier);
                node.Bound = Int128.Min(node.Bound, Goal.ToWhole(lowest));
            }

            if (probe is null || !IsOpen(node))
            {
                return null;
            }

            bool meetsTarget = probe.Side >= need || double.IsInfinity(multiplier);
            (under, over) = meetsTarget ? (under, probe) : (probe, over);
            if (over is null || (under is null && multiplier > 0))
            {
                multiplier = Widen(multiplier, probes, mustRise: over is null);
                continue;
            }

            mix = new TargetMix(under ?? over, over, need);
            double next = (mix.Under.Objective - over.Objective) / (over.Side - mix.Under.Side);
            bool isNearEnough = lowest - mix.Objective <= Math.Max(0.2 * (mix.Objective - least), Tolerances.Convergence * lowest);
            bool hasStalled = !(next > 0) || Math.Abs(next - multiplier) <= Tolerances.Convergence * next;
            if (isNearEnough || hasStalled)
            {
                break;
            }

            multiplier = next;
        }

        return mix;
    }

    /// <summary>The next multiplier while all optima so far lie on one side of the target.</summary>
    private double Widen(double multiplier, int probes, bool mustRise)
    {
        if (probes >= MostProbesOnOneSide)
        {
            return mustRise ? double.PositiveInfinity : 0;
        }

        double from = multiplier == 0 || double.IsInfinity(multiplier) ? _programme.EvenMultiplier : multiplier;
        double factor = Math.Pow(1.3, probes * probes);
        return mustRise ? from * factor : from / factor;
    }

    /// <summary>At the pair whose curves fall furthest short of the mix, and the join nearest its price at which they are not concave.</summary>
    private Split? AtWidestGap(TargetMix mix, double multiplier, out double totalGap)
    {
        Split? chosen = null;
        double widest = Tolerances.Tie * mix.Objective;
        multiplier = Math.Clamp(multiplier, 0.01 * _programme.EvenMultiplier, 100 * _programme.EvenMultiplier);
        totalGap = 0;
        for (int pair = 0; pair < objective.Pairs.Length; pair++)
        {
            PairMix own = mix.Of(pair);
            if (own.FirstPiece == own.LastPiece)
            {
                continue;
            }

            int piece = own.FirstPiece;
            while (piece < own.LastPiece && own.Price > objective.Pieces[piece].End + Simplex.Tolerance)
            {
                piece++;
            }

            double objectiveGap = Math.Max(0, own.Objective - objective.Pieces[piece].ValueAt(own.Price));
            double gap = objectiveGap + (multiplier * Math.Max(0, own.Side - side.Pieces[piece].ValueAt(own.Price)));
            totalGap += gap;
            if (gap > widest)
            {
                int join = NearestJoin(own, piece);
                (widest, chosen) = (gap, Split.AfterPiece(pair, join) with { UpperFirst = objective.IsSmooth && piece > join });
            }
        }

        return chosen;
    }

    private int NearestJoin(PairMix own, int piece) => Enumerable.Range(own.FirstPiece, own.LastPiece - own.FirstPiece)
        .MinBy(after => (Simplex.Problem.JoinAfter(after) == Join.TurnsDown, Math.Abs(after + 0.6 - piece)));

    /// <summary>
    /// At a price between two steps, on the bend where that matters most. Rounding a toll instead can pass its fraction to a
    /// neighbour and leave every such price as it was.
    /// </summary>
    private Split? AtBend(TargetMix mix, Region region)
    {
        Split? chosen = null;
        double largest = 0;
        for (int pair = 0; pair < objective.Pairs.Length && objective.IsOnStep; pair++)
        {
            PairMix own = mix.Of(pair);

            // Either count may be the revenue, and only that bends.
            double bend = -Math.Min(objective.Pieces[own.FirstPiece].Curvature, side.Pieces[own.FirstPiece].Curvature);
            double atStake = bend * Split.Fractionality(own.Price, region.Domains[pair]);
            if (atStake > largest)
            {
                (largest, chosen) = (atStake, Split.AfterPrice(pair, (long)own.Price) with { UpperFirst = own.Price % 1 > 0.5 });
            }
        }

        return chosen;
    }

    private Split? AtFraction(TargetMix mix, SearchNode node)
    {
        Split? chosen = null;
        double furthest = 0;
        for (int segment = 0; segment < objective.SegmentCount && objective.IsOnStep; segment++)
        {
            double toll = mix.Of(segment).Price, distance = Split.Fractionality(toll, node.Region.Domains[segment]);
            if (distance > furthest)
            {
                (furthest, chosen) = (distance, Split.AfterPrice(segment, (long)toll) with { UpperFirst = toll % 1 > 0.5 });
            }
        }

        return chosen is null || objective.IsSmooth ? chosen : new LatticeBranching(Simplex.Problem, Simplex).Replace(chosen, node);
    }

    /// <summary>For a tie, or a tariff that misses the target by a last digit.</summary>
    private Split? Anywhere(Region region)
    {
        if (objective.IsSmooth && objective.HasFineUnit)
        {
            return null;
        }

        int segment = objective.IsSmooth ? Array.FindIndex(region.Domains, 0, objective.SegmentCount, domain => domain.Low < domain.High) : -1;
        return Split.AtAnyJoin(region) ?? (segment < 0 ? null : Split.InTheMiddle(segment, region.Domains[segment]));
    }
}
