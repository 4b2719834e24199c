using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>Three pairs whose prices are tied: the items of two parts make up the whole.</summary>
internal readonly struct Triple(int first, int second, int whole)
{
    public readonly int First = first, Second = second, Whole = whole;

    public int this[int side] => side switch
    {
        0 => First,
        1 => Second,
        _ => Whole,
    };
}

/// <summary>Triples as they were found, with the pairs that they need. Tasks of one batch share no pair.</summary>
internal sealed class FoundTriples(PriceMap map)
{
    public PriceMapBuilder Map { get; } = new(map);

    public List<Triple> Triples { get; } = [];

    /// <summary>For each triple: its batch times <see cref="TasksInABatch"/>, plus its task within that.</summary>
    public List<int> Tasks { get; } = [];

    public int BatchCount { get; set; }

    public int TasksInABatch { get; set; }

    /// <inheritdoc cref="TripleSet.IsComplete"/>
    public bool IsComplete { get; set; }

    /// <inheritdoc cref="TripleSet.IsThinned"/>
    public bool IsThinned { get; set; }
}

/// <summary>
/// The triples that the bound uses, and the pairs without rows that they need. Any set of triples gives a true bound.
/// They are sorted into batches of tasks that share no pair, so a batch can run on all cores with the same result as on one.
/// </summary>
internal sealed class TripleSet
{
    /// <summary>More would fit in memory, but a subset of this size on a finer grid proves more in a minute.</summary>
    public const int MostTriples = 300_000;

    /// <summary>A pair with one triple and the shortest tables takes this many bytes of the memory budget.</summary>
    private const int BytesForAPair = 900;

    private PriceRounding? _rounding;

    /// <param name="mostHubs">Splits no pair at more stations than this, even if all triples would fit.</param>
    public TripleSet(Problem problem, Deadline deadline, int mostTriples = MostTriples, int? mostHubs = null)
    {
        FoundTriples found = RoadTriples.Suit(problem.Map)
            ? new RoadTriples(problem).Find(mostTriples, mostHubs, deadline)
            : new BundleTriples(problem.Map).Find(mostTriples, mostHubs, deadline);
        (Map, IsComplete, IsThinned) = (found.Map.Build(), found.IsComplete, found.IsThinned);
        SortIntoTasks(found);
        MostOfAPair = Math.Max(Map.Tree.Count, CountByPair().Max());
    }

    /// <summary>The problem's pairs, then those that only tie others together.</summary>
    public PriceMap Map { get; }

    public int PairCount => Map.Pairs.Length;

    public PriceRounding Rounding => _rounding ??= new PriceRounding(Map);

    /// <summary>No pair is in more triples than this.</summary>
    public int MostOfAPair { get; }

    /// <summary>Whether every pair is split at every station.</summary>
    public bool IsComplete { get; }

    /// <summary>Whether only the limit on hubs kept more triples out.</summary>
    public bool IsThinned { get; }

    public Triple[] Triples { get; private set; } = [];

    /// <summary>Where each task's triples start, and one more entry.</summary>
    public int[] FirstTriple { get; private set; } = [];

    /// <summary>Where each batch's tasks start, and one more entry.</summary>
    public int[] FirstTask { get; private set; } = [];

    /// <summary>As many triples as the memory budget holds; null if it is too small for the pairs alone.</summary>
    public static TripleSet? Within(long memory, Problem problem, int? mostHubs, Deadline deadline) =>
        (long)BytesForAPair * problem.Pairs.Length > memory
            ? null
            : new TripleSet(problem, deadline, (int)(MostTriples * memory / MemoryBudget.Ample), mostHubs);

    /// <summary>How many triples each pair is in.</summary>
    public int[] CountByPair()
    {
        int[] counts = new int[PairCount];
        foreach (Triple triple in Triples)
        {
            counts[triple.First]++;
            counts[triple.Second]++;
            counts[triple.Whole]++;
        }

        return counts;
    }

    private void SortIntoTasks(FoundTriples found)
    {
        int taskCount = found.BatchCount * found.TasksInABatch, placed = 0;
        var byTask = new Groups([.. found.Tasks], taskCount);
        List<int> firstTriple = [0];
        FirstTask = new int[found.BatchCount + 1];
        Triples = new Triple[found.Triples.Count];
        for (int task = 0; task < taskCount; task++)
        {
            foreach (int triple in byTask[task])
            {
                Triples[placed++] = found.Triples[triple];
            }

            if (placed > firstTriple[^1])
            {
                firstTriple.Add(placed);
            }

            FirstTask[(task / found.TasksInABatch) + 1] = firstTriple.Count - 1;
        }

        FirstTriple = [.. firstTriple];
    }
}
