using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>
/// The triple bound of the whole problem, coarse to fine and warm to cold. The grid is halved once its rounding is a
/// large part of the gap, and the temperature falls once its blur is a large part of a stage's gain.
/// </summary>
internal sealed class RootDescent(Relaxation relaxation, Region region, Workers workers, Deadline deadline) : IDisposable
{
    private const int FirstEntries = 24;
    private const int MostEntries = 400;
    private const int FewestStages = 5;

    /// <summary>A gap as small as the tables' own rounding would never look slow.</summary>
    private const int MostStages = 30;

    /// <summary>As a share of a pair's mean value. A start ten times as hot was worse than none.</summary>
    private const double FirstTemperature = 0.004;

    private readonly Descent _descent = new(relaxation, region, workers, deadline);
    private int _entries = FirstEntries;
    private int _stages;
    private double _lowest = double.PositiveInfinity;
    private bool _wantsFinerGrid = true;
    private bool _cools = true;

    public long Work => _descent.Work;

    public BeliefTables? Tables => _descent.Tables;

    public double Temperature { get; private set; }

    public double Bound => _descent.Bound;

    /// <summary>Whether more stages would gain less than branching.</summary>
    public bool HasStalled { get; private set; }

    /// <summary>Returns the tolls that the beliefs favour; null if time ran out.</summary>
    public long[]? Stage(Incumbent incumbent)
    {
        if (_wantsFinerGrid && !Refine(incumbent.Best))
        {
            return null;
        }

        double value = (double)incumbent.Best.Value, pairs = region.Domains.Length;
        double hot = _stages == 0 ? FirstTemperature * (value + 1) / pairs : Temperature;
        Temperature = _cools ? hot / 2 : hot;
        _descent.Stage((int)Math.Min(40, 4 * Math.Pow(1.35, _stages++)), hot, Temperature);
        if (double.IsInfinity(Bound))
        {
            return null;
        }

        incumbent.Prove(incumbent.Goal.ToWhole(Bound));
        double gain = _lowest - Bound, gap = Bound - value;
        _lowest = Math.Min(_lowest, Bound);
        _cools = gain < 6 * _descent.Blur || _stages < 2;
        _wantsFinerGrid = _entries < MostEntries && RoundingLoss(incumbent.Best) > 0.2 * gap;
        bool isSlow = !_wantsFinerGrid && Math.Max(gain, 2 * _descent.Blur) < 0.05 * (Bound - incumbent.Goal.Least);
        HasStalled = _stages >= (isSlow ? FewestStages : MostStages);
        return new BeliefReader(relaxation, Tables!, region).FavouredTolls();
    }

    /// <inheritdoc cref="Descent.Rest"/>
    public void Rest() => _descent.Rest();

    public void Dispose() => _descent.Dispose();

    private bool Refine(Candidate best)
    {
        long[] ceilings = relaxation.Ceilings(best.Tolls);
        Grid grid;
        do
        {
            grid = relaxation.GridFor(region, ceilings, _entries);
            _entries *= 2;
        }
        while (grid.Cell == Tables?.Grid.Cell && _entries < MostEntries);

        return grid.Cell >= Tables?.Grid.Cell || _descent.Regrid(grid);
    }

    /// <summary>About what the grid adds to the bound, judged at the best tariff.</summary>
    private double RoundingLoss(Candidate best)
    {
        Problem problem = relaxation.Problem;
        Grid grid = Tables!.Grid;
        long[] fromRoot = Problem.FromRoot(problem.Tree, best.Tolls);
        double loss = 0;
        for (int pair = 0; pair < problem.Pairs.Length && !grid.IsExact; pair++)
        {
            long price = Problem.PriceOf(problem.Pairs[pair], fromRoot);
            double reach = (0.5 + grid.Spill(pair)) * grid.Cell;

            // On exact budgets, the drivers could each pay half a cell more, or more round a bend.
            loss += problem.IsSmooth ? SmoothLoss(problem, pair, price, reach) : problem.ValueAt(pair, price) * reach / (price + grid.Cell);
        }

        return problem.IsFlat && !grid.IsExact ? double.PositiveInfinity : loss;
    }

    /// <summary>A bend is raised by its curvature, and a piece nearby is offered a little beyond its ends.</summary>
    private static double SmoothLoss(Problem problem, int pair, long price, double reach)
    {
        Piece own = problem.Pieces[problem.PieceAt(pair, price)];
        double beyond = 0;
        foreach (double landing in (ReadOnlySpan<double>)[price - reach, price + reach])
        {
            beyond += Math.Max(0, own.ValueAt(landing) - problem.ValueAt(pair, (long)landing)) / 2;
        }

        return beyond - (own.Curvature * reach * reach / 3);
    }
}
