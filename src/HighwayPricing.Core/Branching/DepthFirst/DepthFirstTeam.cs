using HighwayPricing.Bounds;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>
/// One depth-first search, spread over the cores. Between turns the members share their best tariff, and those with work
/// to spare hand their oldest open node to a new member. The team's size is fixed, not the number of threads.
/// </summary>
internal sealed class DepthFirstTeam(DepthFirstSearch first, Standing standing)
{
    public const string Method = "bound from branching on the envelopes";

    private const int Size = 8;

    private readonly List<DepthFirstSearch> _members = [first];
    private Int128 _closedBound = -1;
    private bool _gaveUp;

    public long Work { get; private set; }

    public long Explored { get; private set; }

    /// <summary>That of the oldest member, which has learnt the most.</summary>
    public INodeRelaxation Teacher { get; private set; } = first.Relaxation;

    public bool HasEnded => _members.Count == 0;

    /// <inheritdoc cref="DepthFirstSearch.IsFinished"/>
    public bool IsFinished => HasEnded && !_gaveUp;

    public void Turn(long workEach, double epsilon, Workers workers)
    {
        Goal goal = standing.GoalAt(epsilon);
        Tally(-1);
        workers.For(_members.Count, (member, _) => _members[member].Continue(workEach, goal));
        Tally(1);

        Int128 openBound = -1;
        foreach (DepthFirstSearch member in _members)
        {
            standing.Offer(member.Relaxation.Found);
            openBound = Int128.Max(openBound, member.Bound);
            _closedBound = member.HasEnded ? Int128.Max(_closedBound, member.Bound) : _closedBound;
            _gaveUp |= member.HasEnded && !member.IsFinished;
        }

        standing.Prove(Method, Int128.Max(_closedBound, openBound));
        Teacher = _members[0].Relaxation;
        _members.RemoveAll(member => member.HasEnded);
        for (int giver = 0, givers = _members.Count; giver < givers && _members.Count < Size; giver++)
        {
            if (_members[giver].HandOver() is DepthFirstSearch member)
            {
                _members.Add(member);
            }
        }
    }

    private void Tally(int sign)
    {
        foreach (DepthFirstSearch member in _members)
        {
            Work += sign * member.Work;
            Explored += sign * member.Explored;
        }
    }
}
