using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>
/// The solver's one loop. Each turn goes to the subsolver that has had the least work for its share (stride scheduling),
/// and in a tie to the earlier one. Work is counted and never timed, so a run that ends before its deadline repeats exactly.
/// </summary>
internal sealed class Schedule(IEnumerable<ISubsolver> subsolvers) : IDisposable
{
    private readonly Member[] _members = [.. subsolvers.Select(subsolver => new Member(subsolver))];

    // The pass of the last turn. A subsolver that had nothing to do rejoins here, and so cannot save turns up.
    private double _pass;

    public long Work { get; private set; }

    public bool HasEnded => Next() is null;

    /// <summary>Gives turns until no subsolver has anything to do, or time is up. False if it stopped before that.</summary>
    /// <param name="until">Stops it early.</param>
    public bool Run(Deadline deadline, long mostWork = long.MaxValue, Func<bool>? until = null)
    {
        long start = Work;
        while (!deadline.HasPassed && Next() is Member member)
        {
            long workLeft = mostWork - (Work - start);
            if (member.LastStep / 2 >= workLeft || until?.Invoke() == true)
            {
                return false;
            }

            Step(member, workLeft);
        }

        return true;
    }

    /// <summary>Gives one turn, so that a subsolver can have a schedule of its own for a related problem.</summary>
    public void Step(long mostWork)
    {
        if (Next() is Member member)
        {
            Step(member, mostWork);
        }
    }

    public void Dispose() => Array.ForEach(_members, member => member.Subsolver.Dispose());

    private Member? Next()
    {
        Member? next = null;
        foreach (Member member in _members)
        {
            if ((next is null || member.Pass < next.Pass) && member.Subsolver.Share > 0)
            {
                next = member;
            }
        }

        return next;
    }

    private void Step(Member member, long mostWork)
    {
        ISubsolver subsolver = member.Subsolver;
        (long before, double share) = (subsolver.Work, subsolver.Share);
        subsolver.Step(mostWork);
        Invariants.Require(subsolver.Work >= before, "work only grows");

        member.LastStep = subsolver.Work - before + 1;
        Work += member.LastStep;
        _pass = Math.Max(_pass, member.Pass);
        member.Pass = _pass + (member.LastStep / (subsolver.Share > 0 ? subsolver.Share : share));
    }

    private sealed class Member(ISubsolver subsolver)
    {
        public ISubsolver Subsolver => subsolver;

        /// <summary>Its work, with each step divided by its share at the time.</summary>
        public double Pass { get; set; }

        public long LastStep { get; set; }
    }
}
