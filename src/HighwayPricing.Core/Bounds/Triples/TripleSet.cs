using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>Three pairs whose prices are tied: the two parts of a path add up to the whole.</summary>
internal readonly struct Triple(int first, int second, int whole)
{
    public readonly int First = first, Second = second, Whole = whole;

    public int this[int side] => side == 0 ? First : side == 1 ? Second : Whole;
}

/// <summary>
/// The triples that the bound uses, and the pairs without rows that they need: those of <see cref="Elimination"/> if they
/// are few, else all that there are, else those through hubs. Stations are cut into blocks, and the triples of three
/// blocks are a task. Tasks whose block numbers have the same sum, modulo the number of blocks, share no pair. Each
/// such batch can run on all cores with the same result as on one.
/// </summary>
internal sealed class TripleSet
{
    /// <summary>More would fit in memory, but a subset of this size on a finer grid proves more in a minute.</summary>
    public const int MostTriples = 300_000;

    /// <summary>A pair with one triple and the shortest tables takes this many bytes of the room.</summary>
    private const int BytesForAPair = 900;

    private readonly Tree _tree;
    private readonly int[] _pairNumbers;
    private readonly int _blockSize;
    private readonly int _blockCount;
    private Pair[] _pairs;
    private int _pairCount;
    private Triple[] _found = new Triple[256];
    private int[] _taskOfFound = new int[256];
    private int _foundCount;

    /// <param name="mostHubs">Splits no pair at more stations than this, even if all triples would fit.</param>
    public TripleSet(Problem problem, Deadline deadline, int mostTriples = MostTriples, int? mostHubs = null)
    {
        _tree = problem.Tree;
        _pairs = [.. problem.Pairs];
        _pairCount = _pairs.Length;
        _pairNumbers = new int[_tree.Count * _tree.Count];
        for (int pair = 0; pair < _pairCount; pair++)
        {
            _pairNumbers[(_pairs[pair].From * _tree.Count) + _pairs[pair].To] = pair + 1;
        }

        _blockSize = Math.Max(3, (_tree.Count + 31) / 32);
        _blockCount = (_tree.Count + _blockSize - 1) / _blockSize;
        long all = CountAll();
        long wanted = Math.Min(mostTriples, (long)_pairCount * mostHubs ?? mostTriples);
        if (Elimination.FindTriples(problem, Math.Min(wanted, all / 2)) is { } few)
        {
            few.ForEach(triple => Add(triple.From, triple.Between, triple.To));
        }
        else if (all <= wanted)
        {
            IsComplete = true;
            AddAll();
        }
        else
        {
            AddThroughHubs(Hubs.Rank(_tree), mostTriples, mostHubs ?? int.MaxValue, deadline);
        }

        Array.Resize(ref _pairs, _pairCount);
        SortIntoTasks();
    }

    /// <summary>The problem's pairs, then those that only tie others together.</summary>
    public Pair[] Pairs => _pairs;

    public int StationCount => _tree.Count;

    public bool IsComplete { get; }

    /// <summary>Whether only the limit on hubs kept more triples out.</summary>
    public bool IsThinned { get; private set; }

    public Triple[] Triples { get; private set; } = [];

    /// <summary>Where each task's triples start, and one more entry.</summary>
    public int[] FirstTriple { get; private set; } = [];

    /// <summary>Where each batch's tasks start, and one more entry.</summary>
    public int[] FirstTask { get; private set; } = [];

    /// <summary>As many triples as the room holds; null if it is too small for the pairs alone.</summary>
    public static TripleSet? Within(long room, Problem problem, int? mostHubs, Deadline deadline) =>
        (long)BytesForAPair * problem.Pairs.Length > room ? null : new TripleSet(problem, deadline, (int)(MostTriples * room / MemoryRoom.Ample), mostHubs);

    /// <summary>The pair of two nodes, or -1.</summary>
    public int Find(int first, int second) => _pairNumbers[(Math.Min(first, second) * _tree.Count) + Math.Max(first, second)] - 1;

    /// <summary>How many triples each pair is in.</summary>
    public int[] CountByPair()
    {
        int[] counts = new int[_pairCount];
        foreach (Triple triple in Triples)
        {
            counts[triple.First]++;
            counts[triple.Second]++;
            counts[triple.Whole]++;
        }

        return counts;
    }

    /// <summary>A path of d segments has d - 1 stations between its ends, and a segment lies on a path for each pair that it parts.</summary>
    private long CountAll()
    {
        long count = -_tree.Count * (_tree.Count - 1L) / 2;
        for (int node = 1; node < _tree.Count; node++)
        {
            count += (long)(_tree.End[node] - node) * (_tree.Count - _tree.End[node] + node);
        }

        return count;
    }

    private void AddAll()
    {
        for (int from = 0; from < _tree.Count; from++)
        {
            for (int to = from + 1; to < _tree.Count; to++)
            {
                for (int between = 0; between < to; between++)
                {
                    if (LiesBetween(between, from, to))
                    {
                        Add(from, between, to);
                    }
                }
            }
        }
    }

    /// <summary>Splits each pair at the highest-ranking stations on its path. Few hubs serve all pairs, so few pairs are added.</summary>
    private void AddThroughHubs(int[] stations, int mostTriples, int mostHubs, Deadline deadline)
    {
        // With h hubs each, about h * ln(n) * n pairs are added, and those need h triples too.
        int hubsEach = 1;
        while (hubsEach < mostHubs && (hubsEach + 1) * (_pairCount + ((hubsEach + 1) * stations.Length * Math.Log(stations.Length))) <= mostTriples)
        {
            hubsEach++;
        }

        IsThinned = hubsEach == mostHubs;

        for (int pair = 0; pair < _pairCount && ((pair & 1023) != 0 || !deadline.HasPassed); pair++)
        {
            int from = _pairs[pair].From, to = _pairs[pair].To;
            int wanted = Math.Min(hubsEach, _tree.Distance(from, to) - 1);
            for (int rank = 0; wanted > 0 && rank < stations.Length; rank++)
            {
                if (LiesBetween(stations[rank], from, to))
                {
                    Add(from, stations[rank], to);
                    wanted--;
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private bool LiesBetween(int node, int from, int to) =>
        node != from && node != to && (_tree.IsAtOrBelow(from, node) != _tree.IsAtOrBelow(to, node) || node == _tree.Meeting(from, to));

    private void Add(int from, int between, int to)
    {
        if (_foundCount == _found.Length)
        {
            Array.Resize(ref _found, 2 * _foundCount);
            Array.Resize(ref _taskOfFound, 2 * _foundCount);
        }

        int first = from / _blockSize, second = between / _blockSize, third = to / _blockSize;
        int batch = (first + second + third) % _blockCount;
        _taskOfFound[_foundCount] = (((batch * _blockCount) + Math.Min(first, second)) * _blockCount) + Math.Max(second, third);
        _found[_foundCount++] = new Triple(Number(from, between), Number(between, to), Number(from, to));
    }

    private int Number(int first, int second)
    {
        int from = Math.Min(first, second), to = Math.Max(first, second);
        ref int number = ref _pairNumbers[(from * _tree.Count) + to];
        if (number == 0)
        {
            if (_pairCount == _pairs.Length)
            {
                Array.Resize(ref _pairs, 2 * _pairCount);
            }

            _pairs[_pairCount] = new Pair(from, to, _tree.Meeting(from, to));
            number = ++_pairCount;
        }

        return number - 1;
    }

    private void SortIntoTasks()
    {
        int tasksInBatch = _blockCount * _blockCount;
        int[] next = new int[_blockCount * tasksInBatch];
        for (int found = 0; found < _foundCount; found++)
        {
            next[_taskOfFound[found]]++;
        }

        List<int> firstTriple = [0];
        FirstTask = new int[_blockCount + 1];
        for (int task = 0; task < next.Length; task++)
        {
            int size = next[task];
            next[task] = firstTriple[^1];
            if (size > 0)
            {
                firstTriple.Add(next[task] + size);
            }

            FirstTask[(task / tasksInBatch) + 1] = firstTriple.Count - 1;
        }

        FirstTriple = [.. firstTriple];
        Triples = new Triple[_foundCount];
        for (int found = 0; found < _foundCount; found++)
        {
            Triples[next[_taskOfFound[found]]++] = _found[found];
        }

        _found = [];
        _taskOfFound = [];
    }
}
