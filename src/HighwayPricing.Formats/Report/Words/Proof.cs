using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Report;

/// <summary>What a run proved, always said together with what that rests on.</summary>
/// <param name="Value">What the bound is about: revenue, travellers or weight.</param>
internal sealed record Proof(RunRecord Run, decimal Value)
{
    public string Share => Figures.Invariant.ProvedShare(Value, Run.UpperBound);

    public static Proof Of(HighwaySolution solution) => new(solution.Run, solution.ObjectiveValue);

    /// <param name="claim">A sentence from its premises to a word such as "more".</param>
    /// <param name="showBound">Must round up.</param>
    public FormattableString Say(FormattableString claim, Func<decimal, string> showBound)
    {
        if (Figures.IsClosed(SolverResult.GapOf(Value, Run.UpperBound)))
        {
            return $"{claim}: this is proved to be the best.";
        }

        string more = Run.Status == SolutionStatus.TimeLimit ? " The run reached its time limit; a longer one may narrow the gap." : "";
        return $"{claim} than {HtmlPage.Unbroken(showBound(Run.UpperBound))}, so this is proved to be at least <b>{Share}</b> of the best possible.{more}";
    }
}
