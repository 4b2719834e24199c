using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>
/// Finds good tariffs in rounds of annealing runs, each round longer than the last. Good tariffs can follow quite
/// different patterns, and a run that has settled on one rarely leaves it, so half the runs start afresh. The others
/// warm the best tariff, one from the last round, or a splice of the two. Their number is fixed, so threads do not change the outcome.
/// </summary>
internal sealed class TariffSearch
{
    private static readonly SearchTuning Tuning = SearchTuning.Default;

    private readonly Problem _problem;
    private readonly PairIndex _index;
    private readonly Wall _wall;
    private readonly Workers _workers;
    private readonly Deadline _deadline;
    private readonly int _seed;
    private readonly double _lumpiness;
    private readonly long _cell;
    private readonly CurveTables? _tables;
    private readonly Crossover? _crossover;
    private readonly long _firstRunWork;
    private Candidate? _first;
    private Candidate[] _lastRound = [];
    private int _quietRounds;

    public TariffSearch(Problem problem, Workspace workspace)
    {
        (_problem, _workers, _deadline, _seed) = (problem, workspace.Workers, workspace.Deadline, workspace.Seed);
        (_index, _wall) = (PairIndex.For(problem), new Wall(problem));

        // With under 16 pairs to a segment, each is a large part of the value. Leaving one takes more heat and longer moves.
        _lumpiness = Math.Clamp(16 * problem.SegmentCount / (1.0 + _index.PairCount), 1, 12);
        double typicalToll = new FirstGuess(problem).TypicalToll;
        _cell = problem.Grain * Math.Max(1, (long)(typicalToll * Math.Sqrt(_lumpiness) / Tuning.CellsInAToll / problem.Grain));

        // MaxFS rewards exact sums, which a grid coarser than its limits would miss.
        bool isTabulated = (!problem.IsFlat || _cell == problem.Grain)
            && CurveTables.Size(problem, _cell) <= workspace.Memory / Tuning.BytesForAnEntry;
        _tables = isTabulated ? new CurveTables(problem, _cell) : null;
        _crossover = Crossover.For(problem, _index);
        _firstRunWork = (20_000L * problem.SegmentCount) + (400L * _index.PairCount);
    }

    public int Rounds { get; private set; }

    public long Work { get; private set; }

    /// <summary>What making it took.</summary>
    public long SetUpWork => (5L * (_tables?.Values.Length ?? 0)) + (200L * _problem.Pairs.Length) + (20L * _problem.FirstPiece[^1]);

    /// <summary>Whether longer rounds have stopped paying, so that a run may end once its epsilon is proved.</summary>
    public bool IsSettled => (_quietRounds >= 2 && Rounds >= Tuning.ShortRounds + (_problem.IsSmooth ? 0 : 3)) || Work > Tuning.MostWorkToSettle;

    /// <summary>Its tables take time and memory, which a problem that is proved at once never needs.</summary>
    public static Lazy<TariffSearch> Lazily(Problem problem, Workspace workspace) => new(() => new TariffSearch(problem, workspace));

    /// <param name="beside">Other work to share the threads with.</param>
    public Candidate Round(Candidate best, Action? beside = null)
    {
        int round = Rounds++;
        double length = (1 << Math.Min(round, Tuning.ShortRounds)) * Math.Pow(Tuning.Growth, Math.Clamp(round - Tuning.ShortRounds, 0, 12));
        long work = (long)Math.Min(length * _firstRunWork, Math.Max(Tuning.LongestRun, _firstRunWork));
        Candidate[] found = new Candidate[round < Tuning.ShortRounds || work == Tuning.LongestRun ? 4 : 12], joined = new Candidate[found.Length];
        _first ??= best;
        _workers.For(found.Length + 1, (job, _) =>
        {
            if (job == 0)
            {
                beside?.Invoke();
            }
            else
            {
                found[job - 1] = _deadline.HasPassed ? best : Run(best, new RandomSource(_seed, (round * 64L) + job), job, work);
                joined[job - 1] = Join(best, found[job - 1]);
            }
        });
        Work += work * found.Length;
        _lastRound = found;

        Candidate winner = best;
        foreach (Candidate candidate in joined)
        {
            winner = Join(winner, candidate);
        }

        // Polishing a bend takes several programmes, so only the winner gets them.
        winner = (_problem.IsSmooth && winner != best) || !winner.IsAllowed ? Polish(winner) : winner;
        _quietRounds = (double)(winner.Value - best.Value) <= Tuning.AgreedShare * (double)winner.Value ? _quietRounds + 1 : 0;
        return winner;
    }

    /// <summary>Climbs from tolls that came from elsewhere, gently enough to stay near them.</summary>
    public Candidate Improve(long[] tolls, long stream, long work)
    {
        double roughness = Roughness(_problem.Evaluate(tolls));
        var random = new RandomSource(_seed, ~stream);
        return Anneal(tolls, random, Cooling.Gentle.Hot * roughness, Cooling.Gentle.Cold * roughness, Math.Min(work, 4 * _firstRunWork));
    }

    /// <summary>The best tariff on the concave stretches around one, and within the limits on prices if there is any.</summary>
    public Candidate Polish(Candidate candidate)
    {
        var polisher = new Polisher(_problem, Tuning.MostWorkToPolish, _deadline) { Workers = _workers };
        Candidate polished = polisher.Improve(candidate);
        Work += polisher.Work;
        return polished;
    }

    /// <summary>The better of two tariffs, or where trips are short, the better parts of each.</summary>
    public Candidate Join(Candidate first, Candidate second)
    {
        Candidate better = first.Or(second);
        return _crossover?.Cross(better, (better == first ? second : first).Tolls, _deadline) ?? better;
    }

    /// <summary>About what one move can gain or lose by chance.</summary>
    private double Roughness(Candidate candidate) =>
        ((double)candidate.Value + 1) / _problem.SegmentCount * Math.Min(1, Math.Sqrt(25.0 / _index.Span));

    private Candidate Run(Candidate best, RandomSource random, int job, long work)
    {
        double heat = Roughness(best) * _lumpiness * Math.Pow(Tuning.HeatRange, random.Fraction()), lastHeat = Roughness(best) * Math.Pow(_lumpiness, 0.7);
        if (job % 2 == 1)
        {
            return Anneal(FreshStart(random), random, Cooling.Fresh.Hot * heat, Cooling.Fresh.Cold * lastHeat, work);
        }

        long[] tolls = [.. (job == 2 || _lastRound.Length == 0 ? best : _lastRound[random.Below(_lastRound.Length)]).Tolls];
        if (job % 4 == 0)
        {
            int from = random.Below(tolls.Length), length = 1 + random.Below(tolls.Length - from);
            Array.Copy(best.Tolls, from, tolls, from, length);
        }

        if (_problem.Map.HasBaseFare && !_problem.IsSmooth && job != 2)
        {
            // On exact budgets each base fare has its own pattern of good tolls, so near and far ones are tried.
            long highest = _problem.HighestToll[^1];
            long shift = (highest >> (2 + random.Below(8))) / _problem.Grain * _problem.Grain;
            tolls[^1] = Math.Clamp(tolls[^1] + (random.Below(2) == 0 ? shift : -shift), 0, highest);
        }

        return Anneal(tolls, random, Cooling.Warm.Hot * heat, Cooling.Warm.Cold * lastHeat, work);
    }

    /// <summary>A base fare touches every pair, so annealing hardly moves it. On smooth curves polishing does.</summary>
    private long[] FreshStart(RandomSource random)
    {
        if (!_problem.Map.HasBaseFare || _problem.IsSmooth)
        {
            return _first!.Tolls;
        }

        long baseFare = (long)Math.Round(random.Fraction() * _problem.HighestToll[^1] / _problem.Grain) * _problem.Grain;
        return new FirstGuess(_problem, Math.Min(baseFare, _problem.HighestToll[^1])).Best(_deadline).Tolls;
    }

    private Candidate Anneal(long[] tolls, RandomSource random, double hot, double cold, long work)
    {
        var annealer = new Annealer(_problem, _index, random, _deadline);
        Landscape landscape = _tables is null ? Sparse() : DenseLandscape.Create(_problem, _index, _tables, VectorWidth.Widest);
        tolls = annealer.Run(landscape, tolls, hot, cold, work);
        tolls = annealer.Run(landscape, tolls, cold, cold / Tuning.Quench, work / 5);
        if (_cell == 1 || _deadline.HasPassed)
        {
            return _problem.Evaluate(tolls);
        }

        tolls = annealer.Run(Sparse(), Settle(tolls).Tolls, cold / 4, cold / Tuning.Quench, work / 4);
        return Settle(tolls);

        Candidate Settle(long[] reached) =>
            _problem.IsSmooth ? _problem.Evaluate(reached) : Polisher.Polish(_problem, _problem.Evaluate(reached), work, _deadline);
    }

    private SparseLandscape Sparse() => new(_problem, _index, _cell, _wall);
}
