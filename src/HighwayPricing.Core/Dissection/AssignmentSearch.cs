using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Dissection;

/// <summary>
/// The enumeration behind steps D1 and D2, for one thread. It grows a set from its top node, which stays in cell 0,
/// one node at a time in depth-first order, and gives each a cell no earlier than its parent's. Every step reaches a
/// new pair of set and assignment, so one walk fills all the entries of a top node, and each assignment is scored
/// from the one before it. A <i>part</i> is a connected set within one cell. A <i>block</i> is a chain of
/// consecutively numbered nodes within one cell: to any later node, all of them are the same number of cells away.
/// </summary>
internal sealed class AssignmentSearch
{
    private const int StepsBetweenClockReadings = 1 << 12;

    private readonly Tree _tree;
    private readonly StationSets _sets;
    private readonly Level _level;
    private readonly PairScores _scores;
    private readonly double[] _below;
    private readonly double[] _table;
    private readonly Deadline _deadline;
    private readonly int _widestGap;
    private readonly int _gainsPerNode;
    private readonly double[] _gains;
    private readonly Placed[] _nodes;
    private readonly Block[] _blocks;
    private int _end;
    private int _share;
    private int _shares = 1;
    private int _wanted = -1;
    private int[] _wantedCells = [];
    private int _untilClock = StepsBetweenClockReadings;

    /// <param name="table">Raised to the best value of each entry; searches on other threads may share it.</param>
    public AssignmentSearch(RoundedInstance instance, StationSets sets, Level level, PairScores scores, double[] below, double[] table, Deadline deadline)
    {
        (_tree, _sets, _level, _scores, _below, _table, _deadline) = (instance.Tree, sets, level, scores, below, table, deadline);
        _widestGap = level.WidestGap(instance);
        _gainsPerNode = _widestGap + Vector<double>.Count;
        _gains = new double[_tree.Count * _gainsPerNode];
        _nodes = new Placed[_tree.Count];
        _blocks = new Block[_tree.Count];
        for (int node = 0; node < _nodes.Length; node++)
        {
            (_nodes[node].Next, _nodes[node].Instead) = (node + 1, _tree.End[node]);
        }
    }

    /// <summary>Tries one share of the assignments of all sets with the given top. The shares divide them by their second block.</summary>
    public void Fill(int top, int share, int shares)
    {
        (_share, _shares, _end) = (share, shares, _tree.End[top]);
        ref Placed placed = ref _nodes[top];
        (placed.Cell, placed.Part, placed.PartEntry, placed.InPart, placed.InSet) = (0, top, _sets.Alone(top), 1, 1);
        _blocks[0] = new Block { First = top, End = top + 1 };
        Extend(top, _sets.Alone(top), 0, 1);
    }

    /// <summary>Writes the best cells of one set, the nodes whose part is <paramref name="top"/>. The table must start below any value.</summary>
    public void Recover(int top, int[] parts, int[] cells)
    {
        (_wanted, _wantedCells, cells[top]) = (_sets.Alone(top), new int[_tree.Count], 0);
        _nodes[top].InSet = 1;
        int last = top;
        for (int node = top + 1; node < _tree.End[top]; node++)
        {
            if (parts[node] == top)
            {
                _wanted += _nodes[node].InSet = _nodes[_tree.Parent[node]].InSet * _sets.Stride[node];
                (_nodes[last].Next, _nodes[node].Instead, last) = (node, _tree.Count, node);
            }
        }

        _nodes[last].Next = _tree.Count;
        Fill(top, 0, 1);
        for (int node = _nodes[top].Next; node < _tree.Count; node = _nodes[node].Next)
        {
            cells[node] = _wantedCells[node];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int last, int entry, double value, int blockCount)
    {
        if (--_untilClock < 0)
        {
            if (_deadline.HasPassed)
            {
                _end = 0;
            }

            _untilClock = StepsBetweenClockReadings;
        }

        Placed[] nodes = _nodes;
        for (int node = nodes[last].Next; node < _end; node = nodes[node].Instead)
        {
            ref Placed placed = ref nodes[node];
            ref Placed parent = ref nodes[_tree.Parent[node]];
            int stride = _sets.Stride[node];
            int grown = entry + (placed.InSet = parent.InSet * stride);
            int gaps = Math.Min(_widestGap, _level.Cells - 1 - parent.Cell);
            double beside = Score(node, parent.Cell, gaps, blockCount);
            bool continuesBlock = last == node - 1 && _tree.Parent[node] == last;

            if (continuesBlock || IsMine(node, blockCount))
            {
                ref int partEntry = ref nodes[parent.Part].PartEntry;
                int smaller = partEntry;
                (placed.Cell, placed.Part, placed.InPart) = (parent.Cell, parent.Part, parent.InPart * stride);
                partEntry += placed.InPart;
                int blocks = continuesBlock ? blockCount : blockCount + 1;
                ref Block block = ref _blocks[blocks - 1];
                (block.First, block.End, block.Cell) = (continuesBlock ? block.First : node, node + 1, parent.Cell);
                Reach(node, grown, value + beside + (_below[partEntry] - _below[smaller]), blocks);
                (partEntry, block.End) = (smaller, node);
            }

            for (int gap = 1; gap <= gaps; gap++)
            {
                if (IsMine(node + gap, blockCount))
                {
                    (placed.Cell, placed.Part, placed.PartEntry, placed.InPart) = (parent.Cell + gap, node, _sets.Alone(node), 1);
                    _blocks[blockCount] = new Block { First = node, End = node + 1, Cell = placed.Cell };
                    Reach(node, grown, value + _gains[(node * _gainsPerNode) + gap - 1], blockCount + 1);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMine(int choice, int blockCount) => blockCount > 1 || choice % _shares == _share;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int node, int entry, double value, int blockCount)
    {
        if (value > _table[entry])
        {
            Raise(entry, value);
        }

        if (_nodes[node].Next < _end)
        {
            Extend(node, entry, value, blockCount);
        }
    }

    /// <summary>What the rows from a node to those placed score: returned for its parent's cell, and left in the gains for the later ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Score(int node, int cell, int gaps, int blockCount)
    {
        double[] sums = _scores.Sums;
        int span = _scores.Span, start = _scores.Start(node, 0), gains = node * _gainsPerNode, endCells = _level.EndCells;
        double beside = 0;
        for (int index = 0; index < blockCount; index++)
        {
            Block block = _blocks[index];
            int bend = _tree.IsLine ? block.Cell : _nodes[_tree.Meeting(block.First, node)].Cell;
            int otherLeg = start + Math.Max(0, block.Cell - bend - endCells);
            int with = otherLeg + (block.End * span), without = otherLeg + (block.First * span);
            int leg = cell - bend - endCells;
            beside += sums[with + Math.Max(0, leg)] - sums[without + Math.Max(0, leg)];
            for (int gap = 0; gap < gaps; gap += Vector<double>.Count)
            {
                Vector<double> score = new Vector<double>(sums, with + leg + 1 + gap) - new Vector<double>(sums, without + leg + 1 + gap);
                (index == 0 ? score : score + new Vector<double>(_gains, gains + gap)).CopyTo(_gains, gains + gap);
            }
        }

        return beside;
    }

    private void Raise(int entry, double value)
    {
        for (double seen = _table[entry]; value > seen; seen = Volatile.Read(ref _table[entry]))
        {
            Interlocked.CompareExchange(ref _table[entry], value, seen);
        }

        for (int node = 0; entry == _wanted && node < _nodes.Length; node++)
        {
            _wantedCells[node] = _nodes[node].Cell;
        }
    }

    private struct Placed
    {
        /// <summary>The node to add after this one, and the node to add in its stead.</summary>
        public int Next, Instead;

        public int Cell;

        /// <summary>The top node of this node's part, and, at that top node, the part's entry so far.</summary>
        public int Part, PartEntry;

        /// <summary>What this node adds to the entry of its part, and to that of the whole set.</summary>
        public int InPart, InSet;
    }

    private struct Block
    {
        public int First, End, Cell;
    }
}
