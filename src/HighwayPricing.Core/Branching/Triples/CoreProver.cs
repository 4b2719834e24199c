using HighwayPricing.Bounds;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>
/// Bounds a large problem by its core: the pairs that a good tariff leaves furthest below their peaks. All others count
/// with their peaks, which is true of any tariff. On a national road a tenth of the pairs holds nine tenths of that
/// shortfall, and their triples fit a far finer grid. The core grows whenever the others are most of what is left to prove.
/// </summary>
/// <param name="fewestPairs">On a smaller problem all pairs fit a fine grid.</param>
/// <param name="mostPairShare">A larger core saves too little.</param>
internal sealed class CoreProver(Incumbent incumbent, Workspace workspace, int fewestPairs = 8_000, double mostPairShare = 0.4) : ISubsolver
{
    private const string Method = "bound on the core of the pairs";

    /// <summary>The pairs that are left out may lose this share of the gap to aim for.</summary>
    private const double MostLoss = 0.4;

    private readonly Problem _problem = incumbent.Problem;
    private double _loss = double.PositiveInfinity;
    private Core? _core;

    public long Work { get; private set; }

    public bool HasEnded { get; private set; } =
        !incumbent.Problem.IsSmooth || incumbent.Problem.Map.HasBaseFare || incumbent.Problem.Pairs.Length < fewestPairs;

    public double Share => HasEnded || incumbent.IsProved || !incumbent.Believes(Method) ? 0 : 1;

    public void Step(long mostWork = long.MaxValue)
    {
        if (_core is null)
        {
            _core = Choose();
            HasEnded = _core is null;
            return;
        }

        (Incumbent own, Schedule provers, Int128 otherPeaks) = _core;
        (long before, Int128 bound) = (provers.Work, incumbent.Bound);
        own.ValueToBeat = incumbent.Goal.Cutoff - otherPeaks - (Int128)(2 * _problem.Tolerance * (double)incumbent.Goal.Cutoff);
        provers.Step(mostWork);
        Work += provers.Work - before;
        incumbent.Prove(Method, Int128.Min(own.Bound, BoundLedger.NoBound - otherPeaks) + otherPeaks);
        if (incumbent.Bound < bound)
        {
            incumbent.Log("Triple bound", $" on a core of {own.Problem.Pairs.Length} pairs");
        }

        bool areOthersToBlame = own.Bound - own.Value < (own.Value + otherPeaks - incumbent.Value) / 3;
        if (provers.HasEnded || areOthersToBlame)
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        _core?.Provers.Dispose();
        _core = null;
    }

    /// <summary>Null where too many pairs fall short of their peaks.</summary>
    private Core? Choose()
    {
        Goal goal = incumbent.Goal;
        double gap = (double)(incumbent.Bound - goal.Value);

        // It aims at epsilon where that is in reach, and otherwise at a fifth of the gap.
        double allowedGap = goal.Least - (double)incumbent.Value;
        _loss = Math.Min(_loss / 2, MostLoss * (allowedGap > gap / 50 ? allowedGap : gap / 5));
        Work += 200L * _problem.Pairs.Length;

        int[] pairs = PairsToKeep(out Int128 otherPeaks);
        if (pairs.Length - _problem.SegmentCount > mostPairShare * (_problem.Pairs.Length - _problem.SegmentCount) || !(_loss > 1))
        {
            return null;
        }

        // The triples start from a tariff at which the core's own slopes balance.
        Problem core = Part.Extract(_problem, pairs).Problem;
        var search = new LocalSearch(workspace);
        var own = Incumbent.ToBeat(incumbent, core, -1, search.Improve(core, incumbent.Best.Tolls, rounds: 0).Tolls);
        Work += search.Work;
        return new Core(own, Provers.ForCore(own, workspace), otherPeaks);
    }

    /// <summary>The segments, and all pairs but those with the least shortfalls that add up to the allowed loss.</summary>
    private int[] PairsToKeep(out Int128 otherPeaks)
    {
        long[] prices = _problem.Map.PricesAt(incumbent.Best.Tolls);
        int[] trips = [.. Enumerable.Range(_problem.SegmentCount, prices.Length - _problem.SegmentCount)];
        double[] shortfalls = Array.ConvertAll(trips, pair => _problem.Peak(pair) - _problem.ValueAt(pair, prices[pair]));
        Array.Sort(shortfalls, trips);

        int leftOut = 0;
        otherPeaks = 0;
        for (double lost = 0; leftOut < trips.Length && (lost += shortfalls[leftOut]) <= _loss; leftOut++)
        {
            otherPeaks += (Int128)Math.Ceiling(_problem.Peak(trips[leftOut]));
        }

        return [.. Enumerable.Range(0, _problem.SegmentCount), .. trips[leftOut..].Order()];
    }

    private sealed record Core(Incumbent Incumbent, Schedule Provers, Int128 OtherPeaks);
}
