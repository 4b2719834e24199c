using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>
/// Finds good tariffs in rounds of annealing runs, each round longer than the last. Some runs start hot and forget the
/// best tariff; the others only warm it. The number of runs is fixed, so the threads do not change the outcome.
/// </summary>
internal sealed class TariffSearch
{
    private const long MostTableEntries = 16 << 20;
    private const double CellsInAToll = 16;
    private const double AgreedShare = 1e-4;
    private const long MostWorkToSettle = 8_000_000_000;

    private readonly Problem _problem;
    private readonly PairIndex _index;
    private readonly int _seed;
    private readonly Deadline _deadline;
    private readonly long _cell;
    private readonly CurveTables? _tables;
    private readonly long _firstRunWork;
    private int _quietRounds;

    public TariffSearch(Problem problem, double typicalToll, int seed, Deadline deadline)
    {
        (_problem, _seed, _deadline) = (problem, seed, deadline);
        _index = new PairIndex(problem);
        _cell = problem.Grain * Math.Max(1, (long)(typicalToll / CellsInAToll / problem.Grain));

        // MaxFS rewards exact sums, which a grid coarser than its limits would miss.
        bool isTabulated = (problem.Rate > 0 || _cell == problem.Grain) && CurveTables.Size(problem, _cell) <= MostTableEntries;
        _tables = isTabulated ? new CurveTables(problem, _cell) : null;
        _firstRunWork = (20_000L * problem.SegmentCount) + (200L * _index.Pairs.Length);
    }

    public int Rounds { get; private set; }

    public long Work { get; private set; }

    /// <summary>Whether longer rounds have stopped paying, so that a run may end once its epsilon is proved.</summary>
    public bool IsSettled => (_quietRounds >= 2 && Rounds >= 5) || Work > MostWorkToSettle;

    /// <param name="beside">Other work to share the threads with.</param>
    public Candidate Round(Candidate best, Workers workers, Action? beside = null)
    {
        int round = Rounds++;
        long work = Math.Min(_firstRunWork << Math.Min(round, 8), Math.Max(1_000_000_000, _firstRunWork));
        var found = new Candidate?[round < 8 ? 4 : 8];
        workers.For(found.Length + 1, (job, _) =>
        {
            if (job == 0)
            {
                beside?.Invoke();
            }
            else if (!_deadline.HasPassed)
            {
                found[job - 1] = Run(best, new Dice(_seed, (round * 64L) + job), job % 2 == 0, work);
            }
        });
        Work += work * found.Length;

        Candidate winner = best;
        foreach (Candidate? candidate in found)
        {
            winner = winner.Or(candidate);
        }

        _quietRounds = (double)(winner.Value - best.Value) <= AgreedShare * (double)winner.Value ? _quietRounds + 1 : 0;
        return winner;
    }

    /// <summary>Climbs from tolls that came from elsewhere, gently enough to stay near them.</summary>
    public Candidate Improve(long[] tolls, long stream, long work)
    {
        Candidate start = _problem.Evaluate(tolls);
        return Anneal(start, new Dice(_seed, ~stream), 0.005 * Roughness(start), Math.Min(work, 4 * _firstRunWork));
    }

    /// <summary>About what one move can gain or lose by chance.</summary>
    private double Roughness(Candidate candidate) =>
        ((double)candidate.Value + 1) / _problem.SegmentCount * Math.Min(1, Math.Pow(25.0 / _problem.SegmentCount, Tune.D("rp", 0.5)));

    private Candidate Run(Candidate best, Dice dice, bool forgets, long work)
    {
        double heat = (forgets ? Tune.D("h1", 0.05) : Tune.D("h2", 0.008)) * Math.Pow(5, dice.Fraction());
        return Anneal(best, dice, heat * Roughness(best), work);
    }

    private Candidate Anneal(Candidate start, Dice dice, double hot, long work)
    {
        var annealer = new Annealer(_problem, _index, dice, _deadline);
        double cold = Tune.D("cold", 0.002) * Roughness(start);
        Landscape landscape = _tables is null ? Sparse() : DenseLandscape.Create(_problem, _index, _tables, VectorWidth.Widest);
        long[] tolls = annealer.Run(landscape, start.Tolls, hot, cold, work);
        tolls = annealer.Run(landscape, tolls, cold, cold / 30, work / 8);
        if (_cell == 1 || _deadline.HasPassed)
        {
            return _problem.Evaluate(tolls);
        }

        tolls = Polisher.Polish(_problem, _problem.Evaluate(tolls), work, _deadline).Tolls;
        tolls = annealer.Run(Sparse(), tolls, cold, cold / 30, work / 4);
        return Polisher.Polish(_problem, _problem.Evaluate(tolls), work, _deadline);
    }

    private SparseLandscape Sparse() => new(_problem, _index, _cell);
}
