using Google.OrTools.LinearSolver;
using MipSolver = Google.OrTools.LinearSolver.Solver;

namespace HighwayPricing.Peers;

/// <summary>
/// SCIP through the linear solver wrapper of Google.OrTools, on one thread. Given more, it switches to its concurrent
/// mode, which in this build often stops early with a poor solution and no proof.
/// </summary>
internal static class Scip
{
    public static Outcome Solve(LinearModel model, TimeSpan limit)
    {
        using MipSolver solver = MipSolver.CreateSolver("SCIP");
        var columns = model.Variables.ConvertAll(column => solver.MakeVar(column.Lower, column.Upper, column.IsInteger, ""));
        Objective objective = solver.Objective();
        objective.SetMaximization();
        for (int column = 0; column < columns.Count; column++)
        {
            objective.SetCoefficient(columns[column], model.Variables[column].Gain);
        }

        foreach (Inequality inequality in model.Inequalities)
        {
            Constraint row = solver.MakeConstraint(inequality.Lower, inequality.Upper);
            foreach (Term term in inequality.Terms)
            {
                row.SetCoefficient(columns[term.Variable], term.Factor);
            }
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        solver.SetTimeLimit(Math.Max(1, (long)limit.TotalMilliseconds));
        MipSolver.ResultStatus status = solver.Solve(parameters);
        return status is MipSolver.ResultStatus.OPTIMAL or MipSolver.ResultStatus.FEASIBLE
            ? new Outcome([.. columns.Select(column => column.SolutionValue())], objective.Value(), objective.BestBound(), status == MipSolver.ResultStatus.OPTIMAL)
            : Outcome.None;
    }
}
