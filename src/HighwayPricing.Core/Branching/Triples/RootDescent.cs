using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>
/// The triple bound of the whole problem, coarse to fine and warm to cold. The grid is halved once its rounding is a
/// large part of the gap, and the temperature falls once its smoothing is a large part of a stage's gain.
/// On saw teeth that freezes a poor state in, so later stages each heat it up again and cool it slowly.
/// </summary>
internal sealed class RootDescent(Relaxation relaxation, Region region, Workers workers, Deadline deadline) : IDisposable
{
    public const string Method = "triple bound";

    private readonly DescentTuning _tuning = DescentTuning.For(relaxation.Problem);
    private readonly Descent _descent = new(relaxation, region, workers, deadline);
    private int _entries = DescentTuning.For(relaxation.Problem).FirstEntries;
    private double _headroom = DescentTuning.For(relaxation.Problem).FirstHeadroom;
    private int _stages;
    private double _lowest = double.PositiveInfinity;
    private bool _wantsFinerGrid = true;
    private bool _wantsLongerTables;
    private bool _cools = true;
    private double _annealHeat = double.PositiveInfinity;
    private int _anneals;
    private double _lastGain;
    private bool _hasStayed;

    public long Work => _descent.Work;

    public BeliefTables? Tables => _descent.Tables;

    public double Temperature { get; private set; }

    public double Bound => _descent.Bound;

    public double LowestBound => _lowest;

    /// <summary>Whether more stages would gain less than branching.</summary>
    public bool HasStalled { get; private set; }

    private int ShortStages => relaxation.Triples.Triples.Length < _tuning.FewestTriplesToAnneal ? int.MaxValue : _tuning.ShortStages;

    /// <summary>Returns the tolls that the beliefs favour; null if time ran out.</summary>
    /// <param name="mostWork">Shortens a stage that would take more.</param>
    public long[]? Stage(Incumbent incumbent, long mostWork = long.MaxValue)
    {
        if ((_wantsFinerGrid && !Refine(incumbent.Best)) || (_wantsLongerTables && !Lengthen(incumbent.Best)))
        {
            return null;
        }

        double value = (double)incumbent.Goal.Value, least = incumbent.Goal.Least;
        (double trips, double hot) = Plan(value, least);
        _descent.Stage((int)Math.Min(trips, Math.Max(_tuning.FirstTrips, mostWork / 2.0 / Tables!.Grid.SweepWork)), hot, Temperature);
        if (double.IsInfinity(Bound))
        {
            return null;
        }

        incumbent.Prove(Method, incumbent.Goal.ToWhole(Bound));
        double gain = _lowest - Bound, gap = Bound - value;
        (_lowest, _lastGain) = (Math.Min(_lowest, Bound), double.IsInfinity(gain) ? 0 : gain);
        _cools = gain < 6 * _descent.SmoothingLoss || _stages < 2;

        // The first anneal will take much of the gap away.
        double lastingGap = _stages == ShortStages ? gap / 3 : gap;
        _wantsFinerGrid = _entries < _tuning.MostEntries && RoundingLoss(incumbent.Best) > _tuning.RoundingShare * lastingGap;
        bool isSlow = !_wantsFinerGrid && Math.Max(gain, 2 * _descent.SmoothingLoss) < _tuning.SlowGain * (Bound - least);

        // Prices above a table's ceiling are free to disagree, which may be what holds the bound up.
        _wantsLongerTables = isSlow && _headroom < _tuning.MostHeadroom;
        isSlow &= !_wantsLongerTables;
        HasStalled = _stages >= (isSlow ? _tuning.FewestStages : _tuning.MostStages);
        return new BeliefReader(relaxation, Tables!, region).FavouredTolls();
    }

    /// <inheritdoc cref="Descent.Rest"/>
    public void Rest() => _descent.Rest();

    public void Dispose() => _descent.Dispose();

    /// <summary>Returns the next stage's sweeps and first temperature, and sets its last.</summary>
    private (double Trips, double Hot) Plan(double value, double least)
    {
        // A long stage would overshoot a goal that is in sight.
        double pairs = region.Domains.Length, left = (_lowest - least) / Math.Max(1, _lastGain);
        bool isNear = left < (_anneals == 0 ? 1 : 0.1) && !_hasStayed;
        _hasStayed = isNear || (_hasStayed && left < 1 && _anneals == 0);
        if (_stages++ >= ShortStages && !isNear)
        {
            // Each is twice as long as the last. Once they are as long as they get, each starts colder.
            double length = _tuning.FirstAnnealTrips * Math.Pow(2, _anneals++);
            double decay = length >= 2 * _tuning.MostAnnealTrips ? _tuning.AnnealDecay : 1;
            _annealHeat = Math.Min(_annealHeat / decay, _tuning.AnnealHeat * Math.Max(1, _lowest - value) / pairs);
            Temperature = _annealHeat / _tuning.AnnealCooling;
            return (Math.Min(length, _tuning.MostAnnealTrips), _annealHeat);
        }

        double hot = _stages == 1 ? _tuning.FirstTemperature * (value + 1) / pairs : Temperature;
        double trips = Math.Min(_tuning.MostTrips, _tuning.FirstTrips * Math.Pow(_tuning.TripGrowth, _stages - 1));
        Temperature = _cools ? hot / 2 : hot;
        return (isNear ? Math.Max(Math.Min(trips, 10), trips * left) : trips, hot);
    }

    private bool Refine(Candidate best)
    {
        long[] ceilings = relaxation.Ceilings(best.Tolls, _headroom);
        _headroom *= 1.5;
        Grid grid;
        do
        {
            grid = relaxation.GridFor(region, ceilings, _entries);
            _entries *= 2;
        }
        while (grid.Cell == Tables?.Grid.Cell && _entries < _tuning.MostEntries);

        LinearMessages? lines = Tables is null && relaxation.Problem.IsSmooth ? new LinearMessages(relaxation, region, best.Tolls) : null;
        return grid.Cell >= Tables?.Grid.Cell || _descent.Regrid(grid, lines: lines);
    }

    private bool Lengthen(Candidate best)
    {
        _headroom *= 2;
        return _descent.Regrid(relaxation.GridFrom(region, relaxation.Ceilings(best.Tolls, _headroom), Tables!.Grid.Cell));
    }

    /// <summary>About what the grid adds to the bound, judged at the best tariff.</summary>
    private double RoundingLoss(Candidate best)
    {
        Problem problem = relaxation.Problem;
        Grid grid = Tables!.Grid;
        long[] fromRoot = problem.Map.FromRoot(best.Tolls);
        double[] table = new double[TripleKernel.LongestTable];
        double loss = 0;
        for (int pair = 0; pair < problem.Pairs.Length && !grid.IsExact; pair++)
        {
            long price = problem.Map.PriceOf(pair, fromRoot);
            double reach = (0.5 + grid.Spill(pair)) * grid.Cell;

            // On exact budgets, the drivers could each pay half a cell more, or more round a bend.
            loss += problem.IsSmooth ? SmoothLoss(pair, price, table) : problem.ValueAt(pair, price) * reach / (price + grid.Cell);
        }

        return problem.IsFlat && !grid.IsExact ? double.PositiveInfinity : loss;
    }

    /// <summary>The table's chord at the price, less the curve. Next to a drop, the price can also move up to the next cell.</summary>
    private double SmoothLoss(int pair, long price, double[] table)
    {
        (Problem problem, Grid grid) = (relaxation.Problem, Tables!.Grid);
        Axis axis = grid.Axes[pair];
        grid.Tabulate(pair, region.Domains[pair], table.AsSpan(0, axis.Length));
        double place = Math.Clamp(((double)price / grid.Cell) - axis.FirstCell, 0, axis.Length - 1);
        int below = (int)place, piece = problem.PieceAt(pair, price);
        if (problem.Tilt?.Width > 0)
        {
            return -problem.Pieces[piece].Curvature * grid.Deviation(pair) * grid.Deviation(pair) / 2;
        }

        bool isNearDrop = piece < region.Domains[pair].LastPiece
            && problem.Pieces[piece].End - price < grid.Cell && problem.JoinAfter(piece) == Join.Jumps;
        double chord = table[below] + ((isNearDrop ? 1 : place - below) * (table[Math.Min(axis.Length - 1, below + 1)] - table[below]));
        return chord - problem.Pieces[piece].ValueAt(price);
    }
}
