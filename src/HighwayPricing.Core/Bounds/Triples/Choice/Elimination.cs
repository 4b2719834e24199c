using HighwayPricing.Curves;
using HighwayPricing.Model;

namespace HighwayPricing.Bounds.Triples;

/// <summary>
/// The few triples that matter where trips are short or few. Stations are taken away one by one, the least connected
/// first, and each leaves its neighbours joined, as in sparse Gaussian elimination. Every cycle of trips is then covered
/// by triangles, so the triples within each station's neighbourhood prove nearly as much as all triples do.
/// </summary>
internal sealed class Elimination
{
    /// <summary>On a bushy tree most sets of three stations lie on no path, and looking at them takes time too.</summary>
    private const int LooksForATriple = 20;

    private readonly Tree _tree;
    private readonly HashSet<int>?[] _neighbours;
    private readonly HashSet<(int From, int Between, int To)> _seen = [];
    private readonly List<(int From, int Between, int To)> _found = [];

    private Elimination(Problem problem)
    {
        _tree = problem.Tree;
        _neighbours = [.. _tree.Parent.Select(_ => new HashSet<int>())];
        foreach (Pair pair in problem.Pairs)
        {
            _neighbours[pair.From]!.Add(pair.To);
            _neighbours[pair.To]!.Add(pair.From);
        }
    }

    /// <summary>Null if there would be too many.</summary>
    public static List<(int From, int Between, int To)>? FindTriples(Problem problem, long most) =>
        problem.Pairs.Length - problem.SegmentCount > most ? null : new Elimination(problem).Run(most);

    private List<(int From, int Between, int To)>? Run(long most)
    {
        long looks = 0;
        for (int left = _tree.Count; left > 1; left--)
        {
            int station = LeastConnected();
            int[] around = [.. _neighbours[station]!.Order()];
            looks += (long)around.Length * around.Length / 2;
            if (looks > LooksForATriple * most || _found.Count > most)
            {
                return null;
            }

            AddTriples(station, around);
            _neighbours[station] = null;
            foreach (int neighbour in around)
            {
                _neighbours[neighbour]!.UnionWith(around);
                _neighbours[neighbour]!.ExceptWith([neighbour, station]);
            }
        }

        return _found.Count > most ? null : _found;
    }

    private int LeastConnected()
    {
        int least = -1;
        for (int node = 0; node < _neighbours.Length; node++)
        {
            least = _neighbours[node] is HashSet<int> own && (least < 0 || own.Count < _neighbours[least]!.Count) ? node : least;
        }

        return least;
    }

    /// <summary>The neighbours stay joined, so the triples among them alone come with a later station.</summary>
    private void AddTriples(int station, int[] around)
    {
        List<int> known = WithJunctions(around);
        foreach (int added in WithJunctions([.. around.Append(station).Order()]).Except(known).ToArray())
        {
            for (int first = 0; first < known.Count; first++)
            {
                for (int second = 0; second < first; second++)
                {
                    AddIfOnOnePath(added, known[first], known[second]);
                }
            }

            known.Add(added);
        }
    }

    /// <summary>Three stations on different branches are tied only through the station where their ways meet.</summary>
    private List<int> WithJunctions(int[] ordered) => [.. ordered.Union(ordered.Skip(1).Zip(ordered, _tree.Meeting))];

    private void AddIfOnOnePath(int first, int second, int third)
    {
        // Of the three meetings two are the same, and the other is where the three ways meet.
        int between = _tree.Meeting(first, second) ^ _tree.Meeting(first, third) ^ _tree.Meeting(second, third);
        (int one, int other) = between == first ? (second, third) : between == second ? (first, third) : between == third ? (first, second) : (-1, -1);
        (int, int, int) triple = (Math.Min(one, other), between, Math.Max(one, other));
        if (one >= 0 && _seen.Add(triple))
        {
            _found.Add(triple);
        }
    }
}
