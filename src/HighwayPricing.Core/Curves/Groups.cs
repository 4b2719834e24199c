using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>The numbers from 0 on, listed by a key that each has. Within a group they stay in order.</summary>
internal sealed class Groups
{
    private readonly int[] _first;
    private readonly int[] _members;

    /// <param name="keys">Negative for a number that is in no group.</param>
    [MethodImpl(Jit.Hot)]
    public Groups(int[] keys, int groupCount)
    {
        _first = new int[groupCount + 1];
        foreach (int key in keys)
        {
            _first[Math.Max(0, key)] += key < 0 ? 0 : 1;
        }

        for (int group = 1; group <= groupCount; group++)
        {
            _first[group] += _first[group - 1];
        }

        _members = new int[_first[^1]];
        for (int member = keys.Length - 1; member >= 0; member--)
        {
            if (keys[member] >= 0)
            {
                _members[--_first[keys[member]]] = member;
            }
        }
    }

    public int MemberCount => _members.Length;

    public ReadOnlySpan<int> this[int group] => _members.AsSpan(_first[group].._first[group + 1]);
}
