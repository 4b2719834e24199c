using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>The standing of a problem without a target, with its best tariff.</summary>
internal class Incumbent : Standing
{
    /// <param name="start">If it is not allowed, its tolls are still where the search begins.</param>
    /// <param name="problem">Null for the encoded one itself.</param>
    public Incumbent(EncodedProblem encoded, SolverOptions options, Candidate start, Problem? problem = null)
        : base(encoded, problem ?? encoded.Problem, options)
    {
        Best = start;
        Reach(start.Value);
    }

    public Candidate Best { get; private set; }

    /// <summary>For a problem that is related to another, and in which only values above a given one matter. It logs nothing.</summary>
    public static Incumbent ToBeat(Standing other, Problem problem, Int128 value, long[] tolls)
    {
        var options = new SolverOptions { Epsilon = 0, OnFalseBound = other.Options.OnFalseBound };
        return new Incumbent(other.Encoded, options, problem.Evaluate(tolls), problem) { ValueToBeat = value };
    }

    public sealed override void Offer(Candidate? candidate)
    {
        if (Invariants.AreChecked && !Problem.IsSmooth && candidate?.Value > Best.Value)
        {
            Invariants.Require(Problem.Evaluate(candidate.Tolls).Value == candidate.Value, "a tariff is worth what it is offered for");
        }

        Best = Best.Or(candidate);
        Reach(Best.Value);
    }
}
