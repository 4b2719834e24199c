using HighwayPricing.Model;

namespace HighwayPricing.Dissection;

/// <summary>
/// Numbers the table's entries: the connected sets of stations, which on a line are the runs. Under its top node a
/// set is a mixed-radix number with a digit for each child: 0 without it, else 1 + the number of the set under it.
/// So adding a node adds a constant, the product of the strides on the way down to it.
/// </summary>
internal sealed class StationSets
{
    private readonly Tree _tree;
    private readonly int[] _alone;
    private readonly int[] _numbers;

    public StationSets(Tree tree)
    {
        _tree = tree;
        _alone = new int[tree.Count + 1];
        _numbers = new int[tree.Count];
        Stride = new int[tree.Count];
        int[] under = new int[tree.Count];
        for (int node = tree.Count - 1; node >= 0; node--)
        {
            under[node] = 1;
            for (int child = node + 1; child < tree.End[node]; child = tree.End[child])
            {
                Stride[child] = under[node];
                under[node] = checked(under[node] * (under[child] + 1));
            }
        }

        for (int node = 0; node < tree.Count; node++)
        {
            _alone[node + 1] = checked(_alone[node] + under[node]);
        }
    }

    public int Count => _alone[^1];

    public int[] Stride { get; }

    /// <summary>The entry of a node by itself. The other sets of which it is the top follow.</summary>
    public int Alone(int node) => _alone[node];

    /// <summary>Marks which nodes belong to a set, down to the first that does not on each branch. Not for several threads.</summary>
    public void MarkMembers(int top, int entry, bool[] member)
    {
        _numbers[top] = entry - _alone[top];
        for (int node = top + 1; node < _tree.End[top]; node = member[node] ? node + 1 : _tree.End[node])
        {
            int digit = _numbers[_tree.Parent[node]] / Stride[node] % (_alone[node + 1] - _alone[node] + 1);
            member[node] = digit > 0;
            _numbers[node] = digit - 1;
        }
    }
}
