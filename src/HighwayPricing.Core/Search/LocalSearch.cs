using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>A short search from given tolls.</summary>
internal sealed class LocalSearch(Workspace workspace)
{
    public long Work { get; private set; }

    /// <param name="rounds">At most; fewer if the search settles.</param>
    /// <param name="stream">Another gives other random numbers.</param>
    public Candidate Improve(Problem problem, long[] start, int rounds, int stream = 0)
    {
        Candidate best = problem.Evaluate(start);
        if (problem.IsSmooth || !best.IsAllowed)
        {
            var polisher = new Polisher(problem, SearchTuning.Default.MostWorkToPolish, workspace.Deadline) { Workers = workspace.Workers };
            best = polisher.Improve(best);
            Work += polisher.Work;
        }

        if (rounds == 0)
        {
            return best;
        }

        var search = new TariffSearch(problem, workspace with { Seed = unchecked(workspace.Seed + (stream << 20)) });
        best = best.Or(FirstGuess.For(problem, workspace.Deadline));
        while (search.Rounds < rounds && !search.IsSettled && !workspace.Deadline.HasPassed)
        {
            best = search.Round(best);
        }

        Work += search.Work + search.SetUpWork;
        return best;
    }
}
