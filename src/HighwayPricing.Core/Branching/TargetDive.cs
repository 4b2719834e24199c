using HighwayPricing.Bounds;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>The best tariff that meets a target, as far as a dive needs to know it.</summary>
internal interface ITargetKeeper
{
    Goal Goal { get; }

    /// <summary>Offers two tariffs, and the best on the way from the first, which may miss the target, to the second.</summary>
    void OfferBetween(long[] under, long[] over);
}

/// <summary>
/// Depth-first branch and bound under a target. No single rate closes the gap between the tariffs on either side of the
/// target, so each node finds its own, by cutting planes, and is split where the mix of those two promises too much.
/// </summary>
internal sealed class TargetDive
{
    private const int MostProbes = 24;
    private const int MostRetries = 16;
    private const long MostBytes = 64 << 20;

    private readonly Problem _objective;
    private readonly Problem _side;
    private readonly double _need;
    private readonly ITargetKeeper _keeper;
    private readonly Deadline _deadline;
    private readonly TargetProgramme _programme;
    private readonly Stack<Node> _open = new();
    private Int128 _closedBound = -1;

    public TargetDive(Problem objective, Problem side, double need, double rate, ITargetKeeper keeper, Deadline deadline)
    {
        (_objective, _side, _need, _keeper, _deadline) = (objective, side, need, keeper, deadline);
        _programme = new TargetProgramme(objective, side, need, deadline);
        _open.Push(new Node(new Region(objective), objective.SumOfPeaks(), rate));
    }

    public long Work => _programme.Simplex.Work;

    public long Explored { get; private set; }

    public bool HasEnded => _open.Count == 0;

    /// <summary>A proved bound on the objective of the tariffs that meet the target.</summary>
    public Int128 Bound => _open.Aggregate(_closedBound, (bound, node) => Int128.Max(bound, node.Bound));

    public void Continue(long work)
    {
        for (long limit = Work + work; Work < limit && !_deadline.HasPassed && _open.TryPop(out Node? node); Explored++)
        {
            _programme.Simplex.Work += 500 + (10 * _objective.Pairs.Length);
            Explore(node);
        }
    }

    private void Explore(Node node)
    {
        Mix? mix = node.Region.IsEmpty || node.Bound <= _keeper.Goal.Cutoff ? null : Bracket(ref node);
        Int128 before = _keeper.Goal.Cutoff;
        if (mix is null)
        {
            _closedBound = Int128.Max(_closedBound, node.Region.IsEmpty ? -1 : node.Bound);
            return;
        }

        Split? split = AtWidestPromise(mix, node.Rate, out double promise);
        if (split is null || mix.Objective - promise > _keeper.Goal.Least)
        {
            _keeper.OfferBetween(_programme.Simplex.Round(_objective, mix.Under.FromRoot).Tolls, _programme.Simplex.Round(_side, mix.Over.FromRoot).Tolls);
            _programme.Simplex.Work += 1000 * _objective.Pairs.Length;
        }

        // A better tariff calls for a sharper look at the same region, where the curves' shape is not to blame.
        if (split is null && _keeper.Goal.Cutoff > before && node.Retries < MostRetries)
        {
            _open.Push(node with { Retries = node.Retries + 1 });
            return;
        }

        split ??= AtFraction(mix, ref node) ?? Anywhere(node.Region);
        if (split is null || node.Bound <= _keeper.Goal.Cutoff || 32L * _open.Count * _objective.Pairs.Length > MostBytes)
        {
            _closedBound = Int128.Max(_closedBound, node.Bound);
            return;
        }

        _programme.Narrow(node.Region, _keeper.Goal.Least);
        _closedBound = Int128.Max(_closedBound, _keeper.Goal.Cutoff);
        foreach (bool isUpper in (bool[])[!split.UpperFirst, split.UpperFirst])
        {
            Region half = node.Region.Copy();
            split.Keep(half, isUpper);
            _open.Push(new Node(half, node.Bound, node.Rate, node.Roundings + (split.IsAtPrice ? 1 : 0)));
        }
    }

    /// <summary>Moves the rate until the optima on both sides of the target agree with the bound. Null if the node is closed or given up.</summary>
    private Mix? Bracket(ref Node node)
    {
        Probe? under = null, over = null;
        Mix? mix = null;
        double rate = node.Rate, least = _keeper.Goal.Least, lowest = double.PositiveInfinity;
        for (int probes = 1; probes <= MostProbes; probes++)
        {
            Probe? probe = _programme.Solve(node.Region, rate, least);
            node = _programme.Bound < lowest ? node with { Bound = Int128.Min(node.Bound, _keeper.Goal.ToWhole(_programme.Bound)), Rate = rate } : node;
            lowest = Math.Min(lowest, _programme.Bound);
            if (probe is null || node.Bound <= _keeper.Goal.Cutoff)
            {
                return null;
            }

            (under, over) = probe.Side >= _need || double.IsInfinity(rate) ? (under, probe) : (probe, over);
            if (over is null || (under is null && rate > 0))
            {
                double from = rate == 0 || double.IsInfinity(rate) ? _programme.EvenRate : rate, factor = Math.Pow(1.3, probes * probes);
                rate = over is null ? probes < 4 ? from * factor : double.PositiveInfinity : probes < 4 ? from / factor : 0;
                continue;
            }

            mix = new Mix(under ?? over, over, _need);
            double next = (mix.Under.Objective - over.Objective) / (over.Side - mix.Under.Side);
            if (lowest - mix.Objective <= Math.Max(0.2 * (mix.Objective - least), 1e-12 * lowest) || !(next > 0) || Math.Abs(next - rate) <= 1e-12 * next)
            {
                break;
            }

            rate = next;
        }

        return mix;
    }

    /// <summary>At the pair whose curves fall furthest short of the mix, and the join nearest its price at which they are not concave.</summary>
    private Split? AtWidestPromise(Mix mix, double rate, out double promised)
    {
        Split? chosen = null;
        double widest = 1e-13 * mix.Objective;
        rate = Math.Clamp(rate, 0.01 * _programme.EvenRate, 100 * _programme.EvenRate);
        promised = 0;
        for (int pair = 0; pair < _objective.Pairs.Length; pair++)
        {
            PairPromise promise = mix.Of(pair);
            int piece = promise.FirstPiece;
            while (piece < promise.LastPiece && promise.Price > _objective.Pieces[piece].End + _programme.Simplex.Tolerance)
            {
                piece++;
            }

            double lacking = promise.FirstPiece == promise.LastPiece ? 0
                : Math.Max(0, promise.Objective - _objective.Pieces[piece].ValueAt(promise.Price)) + (rate * Math.Max(0, promise.Side - _side.Pieces[piece].ValueAt(promise.Price)));
            promised += lacking;
            if (lacking > widest)
            {
                int join = Enumerable.Range(promise.FirstPiece, promise.LastPiece - promise.FirstPiece).MinBy(
                    after => (_programme.Blended.JoinAfter(after) == Join.TurnsDown, Math.Abs(after + 0.6 - piece)));
                (widest, chosen) = (lacking, Split.AfterPiece(pair, join) with { UpperFirst = _objective.IsSmooth && piece > join });
            }
        }

        return chosen;
    }

    private Split? AtFraction(Mix mix, ref Node node)
    {
        Split? chosen = null;
        double furthest = 1e-5;
        for (int segment = 0; segment < _objective.SegmentCount && !_objective.IsContinuous && !_objective.HasFineUnit; segment++)
        {
            double toll = mix.Of(segment).Price, off = Math.Abs(toll - Math.Round(toll));
            if (off > furthest && toll > node.Region.Domains[segment].Low && toll < node.Region.Domains[segment].High)
            {
                (furthest, chosen) = (off, Split.AfterPrice(segment, (long)toll) with { UpperFirst = toll % 1 > 0.5 });
            }
        }

        if (chosen is not null && node.Roundings >= LatticeSplitter.PlainRoundings && !_objective.IsSmooth)
        {
            chosen = new LatticeSplitter(_programme.Blended, _programme.Simplex).Choose(node.Region, out bool isEmpty) ?? chosen;
            node = isEmpty ? node with { Bound = -1 } : node;
        }

        return chosen;
    }

    /// <summary>For a tie, or a tariff that misses the target by a last digit.</summary>
    private Split? Anywhere(Region region)
    {
        if (!(_objective.IsSmooth && _objective.HasFineUnit) && Split.AtAnyJoin(region) is Split split)
        {
            return split;
        }

        int pair = _objective.IsSmooth && !_objective.HasFineUnit ? Array.FindIndex(region.Domains, 0, _objective.SegmentCount, domain => domain.Low < domain.High) : -1;
        return pair < 0 ? null : Split.AfterPrice(pair, region.Domains[pair].Low + ((region.Domains[pair].High - region.Domains[pair].Low) / 2));
    }

    /// <param name="Roundings">The splits at a price on the way here.</param>
    private sealed record Node(Region Region, Int128 Bound, double Rate, int Roundings = 0, int Retries = 0);

    /// <summary>Two optima in the proportion that just meets the target.</summary>
    private sealed record Mix(Probe Under, Probe Over, double Need)
    {
        private readonly double _share = Over.Side > Under.Side ? Math.Clamp((Need - Under.Side) / (Over.Side - Under.Side), 0, 1) : 1;

        public double Objective => Between(Under.Objective, Over.Objective);

        public PairPromise Of(int pair)
        {
            (PairPromise under, PairPromise over) = (Under.Pairs[pair], Over.Pairs[pair]);
            return new PairPromise(
                Between(under.Price, over.Price), Between(under.Objective, over.Objective), Between(under.Side, over.Side),
                Math.Min(under.FirstPiece, over.FirstPiece), Math.Max(under.LastPiece, over.LastPiece));
        }

        private double Between(double under, double over) => under + (_share * (over - under));
    }
}
