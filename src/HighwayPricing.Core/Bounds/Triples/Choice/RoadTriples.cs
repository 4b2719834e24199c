using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>
/// Triples on a line or a tree, where a path splits at any station on it: those of <see cref="Elimination"/> if they are
/// few, else all that there are, else those through hubs. Stations are cut into blocks, and the triples of three blocks
/// are a task. Tasks whose block numbers have the same sum, modulo the number of blocks, share no pair.
/// </summary>
internal sealed class RoadTriples
{
    private readonly Problem _problem;
    private readonly Tree _tree;
    private readonly FoundTriples _found;
    private readonly int _blockSize;

    // At from * (number of nodes) + to: the pair's number plus 1, or 0.
    private readonly int[] _pairNumbers;

    public RoadTriples(Problem problem)
    {
        (_problem, _tree) = (problem, problem.Tree);
        _pairNumbers = new int[_tree.Count * _tree.Count];
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            _pairNumbers[(problem.Pairs[pair].From * _tree.Count) + problem.Pairs[pair].To] = pair + 1;
        }

        _blockSize = Math.Max(3, (_tree.Count + 31) / 32);
        int blockCount = (_tree.Count + _blockSize - 1) / _blockSize;
        _found = new FoundTriples(problem.Map) { BatchCount = blockCount, TasksInABatch = blockCount * blockCount };
    }

    public static bool Suit(PriceMap map) => map.IsRoad && !map.HasBaseFare && map.Tree.Count <= Limits.Stations;

    public FoundTriples Find(int mostTriples, int? mostHubs, Deadline deadline)
    {
        long all = CountAll();
        long wanted = Math.Min(mostTriples, (long)_found.Map.Count * mostHubs ?? mostTriples);
        if (Elimination.FindTriples(_problem, Math.Min(wanted, all / 2)) is { } few)
        {
            few.ForEach(triple => Add(triple.From, triple.Between, triple.To));
        }
        else if (all <= wanted)
        {
            _found.IsComplete = true;
            AddAll();
        }
        else
        {
            AddThroughHubs(Hubs.Rank(_tree), mostTriples, mostHubs ?? int.MaxValue, deadline);
        }

        return _found;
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
                var path = Pair.Between(_tree, from, to);
                for (int between = 0; between < to; between++)
                {
                    if (LiesBetween(between, path))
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
        double TriplesWith(int hubs) => hubs * (_found.Map.Count + (hubs * stations.Length * Math.Log(stations.Length)));

        int hubsEach = 1;
        while (hubsEach < mostHubs && TriplesWith(hubsEach + 1) <= mostTriples)
        {
            hubsEach++;
        }

        _found.IsThinned = hubsEach == mostHubs;
        for (int pair = 0; pair < _found.Map.Count && ((pair & 1023) != 0 || !deadline.HasPassed); pair++)
        {
            Pair path = _found.Map[pair];
            int wanted = Math.Min(hubsEach, path.Along(_tree.Depth) - 1);
            for (int rank = 0; wanted > 0 && rank < stations.Length; rank++)
            {
                if (LiesBetween(stations[rank], path))
                {
                    Add(path.From, stations[rank], path.To);
                    wanted--;
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private bool LiesBetween(int node, Pair path) =>
        node != path.From && node != path.To && (_tree.IsAtOrBelow(path.From, node) != _tree.IsAtOrBelow(path.To, node) || node == path.Meeting);

    private void Add(int from, int between, int to)
    {
        int first = from / _blockSize, second = between / _blockSize, third = to / _blockSize, blockCount = _found.BatchCount;
        int batch = (first + second + third) % blockCount;
        _found.Tasks.Add((((batch * blockCount) + Math.Min(first, second)) * blockCount) + Math.Max(second, third));
        _found.Triples.Add(new Triple(Number(from, between), Number(between, to), Number(from, to)));
    }

    private int Number(int first, int second)
    {
        ref int number = ref _pairNumbers[(Math.Min(first, second) * _tree.Count) + Math.Max(first, second)];
        if (number == 0)
        {
            number = _found.Map.AddPath(first, second) + 1;
        }

        return number - 1;
    }
}
