using Google.OrTools.Sat;

namespace HighwayPricing.Peers;

/// <summary>CP-SAT, in which every variable is whole.</summary>
internal static class CpSat
{
    public static Outcome Solve(LinearModel model, TimeSpan limit, int threads)
    {
        var whole = new CpModel();
        List<IntVar> columns = model.Variables.ConvertAll(column => whole.NewIntVar((long)column.Lower, (long)column.Upper, ""));
        foreach (Inequality row in model.Inequalities)
        {
            LinearExpr sum = LinearExpr.WeightedSum(row.Terms.Select(term => columns[term.Variable]), row.Terms.Select(term => (long)term.Factor));
            whole.Add(row.Lower == row.Upper ? sum == (long)row.Upper : sum <= (long)row.Upper);
        }

        whole.Model.FloatingPointObjective = new FloatObjectiveProto
        {
            Maximize = true,
            Vars = { columns.Select(column => column.Index) },
            Coeffs = { model.Variables.Select(column => column.Gain) },
        };
        using var solver = new CpSolver
        {
            StringParameters = FormattableString.Invariant($"max_time_in_seconds:{limit.TotalSeconds:F3} num_workers:{threads} relative_gap_limit:0"),
        };
        CpSolverStatus status = solver.Solve(whole);
        return status switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => new Outcome(
                [.. columns.Select(column => (double)solver.Value(column))], solver.ObjectiveValue, solver.BestObjectiveBound, status == CpSolverStatus.Optimal),
            CpSolverStatus.Unknown => Outcome.None,
            _ => throw new InvalidOperationException($"CP-SAT ended with {status}: {whole.Validate()}"),
        };
    }
}
