using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;
using static System.FormattableString;

namespace HighwayPricing.Solving;

/// <summary>The paper's three schemes as a method of their own: highway, tollbooth and MaxFS, with no polishing.</summary>
internal static class DissectionSolver
{
    public static DissectionResult Price(RoadNetwork network, IReadOnlyList<Driver> drivers, SchemeConstants constants, SolverOptions options)
    {
        var deadline = new Deadline(options.TimeLimit, options.Cancellation);
        RoundedInstance instance = Rounding.OfDrivers(network, drivers, constants);
        (Placement? placement, bool finished) = Run(instance, constants, options, deadline);
        var paper = new Tariff(network, ScalingS.Tolls(network, instance, placement));
        decimal scale = CommonFactor.Best(paper, drivers);
        Tariff tariff = CommonFactor.Scaled(paper, scale);
        decimal paperRevenue = paper.Earn(drivers).Revenue, revenue = tariff.Earn(drivers).Revenue;
        decimal tableValue = 0;
        try
        {
            foreach (RoundedRow row in instance.Rows)
            {
                tableValue += (placement?.CountedLength(row) ?? 0) * instance.Unit * drivers[row.Source].Count;
            }
        }
        catch (OverflowException overflow)
        {
            throw Tariff.RevenueOverflow(overflow);
        }

        options.OnPhase?.Invoke(Invariant(
            $"Dissection: the table's value is {Money.Trim(tableValue)}. The paper's tolls earn {paperRevenue}, and {scale} times those earn {revenue}."));
        decimal bound = Solver.BoundRevenue(network, drivers, WithTimeLeft(options, deadline));
        bound = SolverResult.CheckedBound(bound, revenue, () => drivers.Sum(row => row.Count * (row.Budget + row.Spread)), options);
        var result = new SolverResult([.. tariff.Tolls], revenue, bound, StatusOf(revenue, bound, finished, options));
        double? guarantee = finished && drivers.All(driver => driver.Spread == 0) ? Theorem.Guarantee(instance, constants) : null;
        return new DissectionResult(result, constants.Gamma, constants.Delta, Money.Trim(tableValue), guarantee) { Scale = scale };
    }

    public static DissectionResult Satisfy(RoadNetwork network, IReadOnlyList<Constraint> constraints, SchemeConstants constants, SolverOptions options)
    {
        var deadline = new Deadline(options.TimeLimit, options.Cancellation);
        RoundedInstance instance = Rounding.OfConstraints(network, constraints, constants);
        (Placement? placement, bool finished) = Run(instance, constants, options, deadline);
        decimal[] values = ScalingS.Tolls(network, instance, placement);
        bool[] satisfied = new bool[constraints.Count];
        foreach (RoundedRow row in instance.Rows)
        {
            satisfied[row.Source] = placement?.CountedLength(row) is not null;
        }

        var tariff = new Tariff(network, values);
        decimal tableValue = 0, weight = 0, violation = 0;
        for (int row = 0; row < satisfied.Length; row++)
        {
            Constraint constraint = constraints[row];
            decimal sum = tariff.Fare(constraint.From, constraint.To);
            tableValue += satisfied[row] ? constraint.Weight : 0;
            satisfied[row] |= constraint.Holds(sum);
            weight += satisfied[row] ? constraint.Weight : 0;
            if (satisfied[row] && constraint.Upper is decimal upper && sum > upper)
            {
                violation = Math.Max(violation, Math.Round((sum - upper) / upper, 9, MidpointRounding.ToPositiveInfinity));
            }
        }

        (tableValue, weight) = (Money.Trim(tableValue), Money.Trim(weight));
        options.OnPhase?.Invoke(Invariant($"Dissection: the table's value is {tableValue}, and the scaled values satisfy a weight of {weight}."));

        decimal bound = Solver.BoundWeight(network, constraints, WithTimeLeft(options, deadline));
        if (violation > 0 && weight > bound)
        {
            options.OnPhase?.Invoke(Invariant(
                $"Dissection: values that keep every limit satisfy a weight of {bound} at most. These exceed some, so the bound given is their own weight."));
            bound = weight;
        }

        bound = SolverResult.CheckedBound(bound, weight, () => constraints.Sum(row => row.Weight), options);
        SolutionStatus status = StatusOf(weight, bound, finished, options);
        var result = new SolverResult(values, weight, bound, status == SolutionStatus.Optimal && violation > 0 ? SolutionStatus.WithinEpsilon : status);
        return new DissectionResult(result, constants.Gamma, constants.Delta, tableValue, finished ? Theorem.Guarantee(instance, constants) : null)
        {
            Satisfied = satisfied,
            Violation = Money.Trim(violation),
        };
    }

    private static (Placement? Placement, bool Finished) Run(RoundedInstance instance, SchemeConstants constants, SolverOptions options, Deadline deadline)
    {
        deadline.ThrowIfCancelled();
        int cores = Math.Clamp(options.ThreadCount, 1, Environment.ProcessorCount);
        WorkForecast forecast = Refusal.UnlessItFits(instance, constants, deadline.Remaining, cores);
        options.OnPhase?.Invoke(Invariant(
            $"Dissection: Gamma {constants.Gamma}, Delta {constants.Delta}, a unit of {instance.Unit}, and {forecast.Assignments:N0} assignments to score."));

        double unit = instance.ScoresLength ? (double)instance.ScaledUnit : 1;
        void Report(double done, double value) =>
            options.OnProgress?.Invoke(new SolverProgress(Invariant($"Dissection, {done * 100:F0} % of the table"), value * unit, null));
        Report(0, 0);
        using var workers = new Workers(options.ThreadCount);
        return (Scheme.Run(instance, constants, workers, deadline, Report), !deadline.HasPassed);
    }

    private static SolverOptions WithTimeLeft(SolverOptions options, Deadline deadline) =>
        options with { TimeLimit = deadline.HasPassed ? TimeSpan.Zero : deadline.Remaining };

    private static SolutionStatus StatusOf(decimal value, decimal bound, bool finished, SolverOptions options) =>
        value >= bound ? SolutionStatus.Optimal
        : !finished ? SolutionStatus.TimeLimit
        : SolverResult.Proves(value, bound, options.Epsilon) ? SolutionStatus.WithinEpsilon
        : SolutionStatus.Feasible;
}
