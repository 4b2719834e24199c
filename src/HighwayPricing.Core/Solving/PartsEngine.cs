using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving;

/// <summary>
/// Solves the parts of a road that falls apart, one at a time, since branching on all at once would multiply their trees.
/// Each round gives every open part four times the work of the last, so that no hard part starves the others. The last
/// open part gets all that is left.
/// </summary>
internal sealed class PartsEngine(Incumbent whole, List<Part> parts, Optimiser optimiser)
{
    private const long FirstWork = 200_000_000;

    private readonly Int128[] _bounds = [.. parts.Select(part => part.Problem.SumOfPeaks())];
    private int _optimalCount;

    /// <inheritdoc cref="Engine.MostWork"/>
    public long? MostWork { get; init; }

    /// <inheritdoc cref="Engine.Run"/>
    public bool Run()
    {
        List<int> open = [.. Enumerable.Range(0, parts.Count)];
        long first = MostWork / parts.Count ?? (long)(FirstWork * Math.Sqrt(1 + (parts[^2].Problem.Pairs.Length / 100.0)));
        for (long work = first; open.Count > 0 && !(work > MostWork / open.Count) && !optimiser.Deadline.HasPassed; work = (4 * work) + 1)
        {
            foreach (int index in open.ToArray())
            {
                if (!optimiser.Deadline.HasPassed && Solve(index, open.Count == 1 ? MostWork : work))
                {
                    open.Remove(index);
                }
            }

            whole.Tell("Independent parts", $", {parts.Count - open.Count} of {parts.Count} done");
        }

        whole.IsExhausted = _optimalCount == parts.Count;
        return open.Count == 0;
    }

    /// <summary>Returns whether the part needs no more work.</summary>
    private bool Solve(int index, long? work)
    {
        Part part = parts[index];
        Incumbent own = whole.ForPart(part.Problem, part.ShareOf(whole.Best.Tolls), _bounds[index], isTold: work is null);
        bool hasEnded = false;
        if (!own.IsOptimal)
        {
            using var engine = new Engine(own, optimiser) { MostWork = work };
            hasEnded = engine.Run();
        }

        long[] tolls = [.. whole.Best.Tolls];
        for (int segment = 0; segment < part.Segments.Length; segment++)
        {
            tolls[part.Segments[segment]] = own.Best.Tolls[segment];
        }

        whole.Offer(new Candidate(tolls, own.RestValue + own.Best.Value));
        _bounds[index] = own.Bound;
        whole.Prove("sum of the parts' bounds", own.RestBound + own.Bound);
        _optimalCount += own.IsOptimal ? 1 : 0;
        return hasEnded || own.IsOptimal;
    }
}
