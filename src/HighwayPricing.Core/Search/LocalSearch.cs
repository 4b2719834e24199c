using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>A short search from given tolls, on a problem with or without a base fare to choose.</summary>
internal sealed class LocalSearch(int seed, Workers workers, Deadline deadline, long room = MemoryRoom.Ample)
{
    public long Work { get; private set; }

    /// <summary>The search's tolls for a slice, as a tariff of the whole problem.</summary>
    public static Candidate Lift(Problem whole, long[] tolls, long baseFare) => whole.Evaluate(whole.HasBase ? [.. tolls, baseFare] : tolls);

    /// <summary>The problem on which the search runs at some tolls' base fare, and their part in it.</summary>
    public static (Problem? Slice, long[] Tolls) SliceAt(Problem whole, long[] tolls) =>
        whole.HasBase ? (BaseFareColumn.Slice(whole, tolls[^1]), tolls[..^1]) : (whole, tolls);

    /// <param name="rounds">At most; fewer if the search settles.</param>
    public Candidate Improve(Problem problem, long[] start, int rounds)
    {
        Candidate best = problem.Evaluate(start);
        best = problem.IsSmooth || !best.IsAllowed ? Polish(problem, best) : best;
        if (rounds == 0 || SliceAt(problem, best.Tolls) is not (Problem slice, long[] tolls))
        {
            return best;
        }

        var guess = new FirstGuess(slice);
        var search = new TariffSearch(slice, guess.TypicalToll, seed, deadline, room);
        Candidate found = slice.Evaluate(tolls).Or(guess.Best(deadline));
        while (search.Rounds < rounds && !search.IsSettled && !deadline.HasPassed)
        {
            found = search.Round(found, workers);
        }

        Work += search.Work;
        found = Lift(problem, found.Tolls, best.Tolls[^1]);
        return best.Or(problem.HasBase && (double)(found.Value - best.Value) > 1e-8 * (double)found.Value ? Polish(problem, found) : found);
    }

    private Candidate Polish(Problem problem, Candidate start)
    {
        Work += 40L * problem.Pairs.Length * (problem.SegmentCount + 50);
        return Polisher.Polish(problem, start, SearchTuning.Default.MostWorkToPolish, deadline);
    }
}
