using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>
/// Depth-first branch and bound, in turns of limited work. Every tariff of its region lies in an open node, lies in a
/// closed one, or was narrowed away as worth no more than a cutoff. The highest of those three bounds is a proof at every moment.
/// </summary>
internal sealed class DepthFirstSearch
{
    private const long MostBytes = 64 << 20;
    private const int MostOpenNodes = 2000;

    private readonly Problem _problem;
    private readonly Deadline _deadline;
    private readonly long _nodeBytes;

    // The first _openCount are the open nodes, with the present one last. The others wait to be used again.
    private readonly List<SearchNode> _nodes = [];
    private int _openCount = 1;
    private Int128 _closedBound = -1;
    private bool _gaveUp;

    /// <param name="bound">What is known of the region.</param>
    public DepthFirstSearch(INodeRelaxation relaxation, Region region, Int128 bound, Deadline deadline)
        : this(relaxation, new SearchNode(relaxation.Simplex.Problem, region.Copy()) { Bound = bound }, deadline)
    {
    }

    private DepthFirstSearch(INodeRelaxation relaxation, SearchNode root, Deadline deadline)
    {
        (Relaxation, _problem, _deadline) = (relaxation, relaxation.Simplex.Problem, deadline);
        _nodeBytes = (40L * root.Region.Domains.Length) + (8L * _problem.SegmentCount * _problem.SegmentCount);
        _nodes.Add(root);
    }

    public INodeRelaxation Relaxation { get; }

    public long Work => Relaxation.Simplex.Work;

    public long Explored { get; private set; }

    /// <summary>How the region itself was split; null if the search did not get that far.</summary>
    public Split? FirstSplit { get; private set; }

    public bool HasEnded => _openCount == 0;

    /// <summary>Whether no part of the region is left open. The bound may still exceed the cutoff, by a last digit that decimals cannot reach.</summary>
    public bool IsFinished => HasEnded && !_gaveUp;

    /// <summary>The share of the tree that it has closed, if every split halves it.</summary>
    public double ClosedShare { get; private set; }

    /// <summary>A proved bound on the whole region.</summary>
    public Int128 Bound
    {
        get
        {
            Int128 bound = Int128.Max(_closedBound, Relaxation.AssumedCutoff);
            for (int open = 0; open < _openCount; open++)
            {
                bound = Int128.Max(bound, _nodes[open].Bound);
            }

            return bound;
        }
    }

    /// <summary>A new search that takes over the oldest open node; null if there is none to spare.</summary>
    public DepthFirstSearch? HandOver()
    {
        if (_openCount < 2 || Relaxation.Fork() is not INodeRelaxation fork)
        {
            return null;
        }

        SearchNode oldest = _nodes[0];
        _nodes.RemoveAt(0);
        _openCount--;
        oldest.Resume(fork.Simplex);
        return new DepthFirstSearch(fork, oldest, _deadline);
    }

    public void Continue(long work, Goal goal)
    {
        Relaxation.Goal = goal.RaisedBy(Relaxation.Found?.Value ?? -1);
        for (long limit = Work + work; !HasEnded && Work < limit && !_deadline.HasPassed;)
        {
            SearchNode node = _nodes[_openCount - 1];
            Int128 before = node.Bound;
            Verdict verdict = Relaxation.Explore(node, limit);
            Invariants.Require(node.Bound <= before, "a node's bound only falls");
            if (verdict.End != NodeEnd.Unfinished)
            {
                Conclude(node, verdict);
            }
        }
    }

    private void Conclude(SearchNode node, Verdict verdict)
    {
        Explored++;
        FirstSplit ??= verdict.Split;
        Relaxation.Simplex.Work += 200 + (_nodeBytes / 16);
        bool hasRoom = _openCount < Math.Clamp(MostBytes / _nodeBytes, 2, MostOpenNodes);
        if (verdict.Split is Split split && hasRoom)
        {
            if (_openCount == _nodes.Count)
            {
                _nodes.Add(new SearchNode(_problem, node.Region.Copy()));
            }

            node.Divide(split, _nodes[_openCount++], Relaxation.Simplex);
            return;
        }

        _gaveUp |= verdict.End != NodeEnd.Closed;
        _closedBound = Int128.Max(_closedBound, node.Bound);
        ClosedShare += node.Share;
        if (--_openCount > 0)
        {
            _nodes[_openCount - 1].Resume(Relaxation.Simplex);
        }
    }
}
