using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>A short search from given tolls.</summary>
internal sealed class LocalSearch(int seed, Workers workers, Deadline deadline, long room = MemoryRoom.Ample)
{
    public long Work { get; private set; }

    /// <param name="rounds">At most; fewer if the search settles.</param>
    public Candidate Improve(Problem problem, long[] start, int rounds)
    {
        Candidate best = problem.Evaluate(start);
        best = problem.IsSmooth || !best.IsAllowed ? Polish(problem, best) : best;
        if (rounds == 0)
        {
            return best;
        }

        var guess = new FirstGuess(problem);
        var search = new TariffSearch(problem, guess.TypicalToll, seed, deadline, room);
        best = best.Or(guess.Best(deadline));
        while (search.Rounds < rounds && !search.IsSettled && !deadline.HasPassed)
        {
            best = search.Round(best, workers);
        }

        Work += search.Work;
        return best;
    }

    private Candidate Polish(Problem problem, Candidate start)
    {
        Work += 40L * problem.Pairs.Length * (problem.SegmentCount + 50);
        return Polisher.Polish(problem, start, SearchTuning.Default.MostWorkToPolish, deadline);
    }
}
