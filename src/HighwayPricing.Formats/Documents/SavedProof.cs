using System.Diagnostics;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;
using HighwayPricing.Running;
using HighwayPricing.Solving;
using static System.FormattableString;

namespace HighwayPricing.Formats.Documents;

/// <summary>
/// Keeps an edited solution from passing its saved proof off as holding. Tolls that contradict their own document are
/// refused. Tolls that are still allowed are kept, and lose their proof.
/// </summary>
/// <param name="version">Of the file; null for an object, which is trusted unless it brings a fingerprint.</param>
internal sealed class SavedProof(DocumentFields fields, string source, ReadOptions options, int? version)
{
    /// <summary>A file without a fingerprint gets a brief search for tolls that beat its bound, if it is small enough for one.</summary>
    private const int MostRowsToRecheck = 5_000;

    /// <summary>ConvertFrom-Json and most other tools read numbers as doubles, which is no edit.</summary>
    private const decimal LostDigits = 1e-12m;

    private static readonly TimeSpan RecheckTime = TimeSpan.FromSeconds(0.5);

    public HighwayMeasurement Verify(HighwayMeasurement priced)
    {
        CheckFigure("revenue", priced.Revenue);
        if (priced is not HighwaySolution solution)
        {
            return priced;
        }

        Driver[] rows = solution.Instance.Rows;
        if (FindBreach(solution) is string breach)
        {
            throw Mismatch($"In {source}, the {breach}");
        }

        solution.Run = Judge(
            Bounding(solution.ObjectiveValue, solution.Run), rows.Length, () => Fingerprint.Of(solution), request => request.Price(solution.Instance).ObjectiveValue,
            () => solution.Run.Aim.MaximisesTraffic ? rows.Sum(row => row.Count) : MostRevenue(rows));
        return solution;
    }

    public HighwayFeasibilitySolution Verify(HighwayFeasibilitySolution solution)
    {
        CheckFigure("satisfiedWeight", solution.SatisfiedWeight);
        solution.Run = Judge(
            Bounding(solution.SatisfiedWeight, solution.Run), solution.Instance.Rows.Length, () => Fingerprint.Of(solution),
            request => request.Satisfy(solution.Instance).SatisfiedWeight, () => solution.TotalWeight);
        return solution;
    }

    private static string? FindBreach(HighwaySolution solution)
    {
        try
        {
            solution.Rules.Check(solution.Network, solution.Instance.Rows);
            string? breach = solution.Fares.Form is FormTariff form
                ? form.FindBreach(solution.Rules, solution.Instance.Rows)
                : solution.Rules.FindBreach(solution.Tariff!, solution.Instance.Rows);
            return breach
                ?? (solution.Served < solution.MinimumTraffic * (1 - LostDigits) ? Invariant($"tolls serve {solution.Served}, short of the minimum traffic of {solution.MinimumTraffic}")
                : solution.Revenue < solution.TargetRevenue * (1 - LostDigits) ? Invariant($"tolls earn {solution.Revenue}, short of the target revenue of {solution.TargetRevenue}")
                : null);
        }
        catch (HighwayException impossible)
        {
            return $"rules allow no tariff ({impossible.Message.TrimEnd('.')})";
        }
    }

    private static decimal MostRevenue(Driver[] rows)
    {
        try
        {
            return rows.Sum(row => row.Count * (row.Budget + row.Spread));
        }
        catch (OverflowException overflow)
        {
            throw Tariff.RevenueOverflow(overflow);
        }
    }

    private static HighwayException Mismatch(string fault) =>
        new("SolutionMismatch", FaultKind.InvalidData, $"{fault}, so it has been edited. Import-HighwayInstance still reads its rows.");

    private void CheckFigure(string key, decimal value)
    {
        if (Math.Abs((fields.Amount(key, decimal.MaxValue) ?? value) - value) > LostDigits * value)
        {
            throw Mismatch(Invariant($"The tolls in {source} give a {key} of {value}, which its saved figures contradict"));
        }
    }

    private RunRecord Bounding(decimal value, RunRecord run) => value - run.UpperBound <= LostDigits * value
        ? run with { UpperBound = Math.Max(run.UpperBound, value) }
        : throw Mismatch(Invariant($"The tolls in {source} reach {value}, which is above its saved bound"));

    /// <param name="ceiling">A bound that needs no proof.</param>
    private RunRecord Judge(RunRecord run, int rows, Func<string> fingerprint, Func<SolveRequest, decimal> solve, Func<decimal> ceiling)
    {
        string? saved = fields.Text(Fingerprint.Key);
        if (saved is null ? version is null : saved == fingerprint())
        {
            return run;
        }

        if (saved is null && version == 1 && !(rows <= MostRowsToRecheck && IsRefuted(run, solve)))
        {
            options.Note?.Invoke($"The solution in {source} has no fingerprint, so its proof is taken on trust that the rows and rules were not edited.");
            return run with { IsUnverified = true };
        }

        options.Warn?.Invoke(
            $"The solution in {source} has been edited since it was solved, so its proof no longer holds. The tolls are kept, with the status Feasible. Solve it again for a new proof.");
        return run with { Status = SolutionStatus.Feasible, UpperBound = Money.Trim(ceiling()), Dissection = null };
    }

    private bool IsRefuted(RunRecord run, Func<SolveRequest, decimal> solve)
    {
        var brief = new SolverOptions
        {
            Epsilon = run.Status == SolutionStatus.Optimal ? 0 : run.Epsilon,
            Aim = run.Aim,
            TimeLimit = RecheckTime,
            Cancellation = options.Cancellation,
            OnFalseBound = options.Warn ?? (_ => { }),
        };
        try
        {
            return SolverResult.GapOf(run.UpperBound, solve(new SolveRequest(brief, null, Stopwatch.StartNew()))) > Tolerances.Optimality;
        }
        catch (HighwayException)
        {
            // A search that gives up, as on a target that it cannot meet in the time, shows nothing.
            return false;
        }
    }
}
