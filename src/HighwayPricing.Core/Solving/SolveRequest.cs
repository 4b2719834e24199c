using System.Diagnostics;
using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Solving;

/// <summary>Runs either method on an instance and wraps the result as a solution.</summary>
/// <param name="Scheme">The paper's constants; null for the default method.</param>
/// <param name="Clock">Has run since the instance's last row, since the time limit counts from there.</param>
internal sealed record SolveRequest(SolverOptions Options, SchemeConstants? Scheme, Stopwatch Clock)
{
    /// <summary>Valuing the final tolls exactly takes time too, which must fit within the limit.</summary>
    private const double SecondsToValueARow = 4e-7;

    public HighwaySolution Price(HighwayInstance instance)
    {
        SolverOptions options = OptionsFor(instance.Rows.Length);
        Check(instance);
        DissectionResult? scheme = Scheme is null ? null : DissectionSolver.Price(instance.Network, instance.Rows, Scheme, options);
        SolverResult result = scheme?.Result ?? Solver.Price(instance.Network, instance.Rows, instance.Rules, options);
        return Wrap(instance, result, scheme);
    }

    /// <summary>Numbered options, from the most revenue to the most traffic.</summary>
    public List<HighwaySolution> Frontier(HighwayInstance instance, int count)
    {
        SolverOptions options = OptionsFor((double)instance.Rows.Length * count);
        Check(instance);
        return [.. Solver.Frontier(instance.Network, instance.Rows, instance.Rules, count, options).Select((result, index) =>
            Wrap(instance.Named(instance.Name is null ? $"Option {index + 1}" : $"{instance.Name}, option {index + 1}"), result, null))];
    }

    public HighwayFeasibilitySolution Satisfy(HighwayFeasibilityInstance instance)
    {
        if (HasOwnLimits(instance.Network))
        {
            throw NoPlaceFor("MaxFS", "the network's MinimumToll and MaximumToll columns", "Remove them, or state them as heavy constraint rows.");
        }

        SolverOptions options = OptionsFor(instance.Rows.Length);
        DissectionResult? scheme = Scheme is null ? null : DissectionSolver.Satisfy(instance.Network, instance.Rows, Scheme, options);
        SolverResult result = scheme?.Result ?? Solver.Satisfy(instance.Network, instance.Rows, options);
        return new HighwayFeasibilitySolution(instance, result.Tolls, Record(result, scheme), scheme?.Satisfied, scheme?.Violation ?? 0);
    }

    public static HighwayException NoPlaceFor(string method, string option, string advice) =>
        new("UnsupportedOption", FaultKind.InvalidArgument, $"{method} has no place for {option}. {advice}");

    private static bool HasOwnLimits(RoadNetwork network) =>
        network.Segments.Any(segment => segment.MinimumToll > 0 || segment.MaximumToll is not null);

    private void Check(HighwayInstance instance)
    {
        string? option = Scheme is null ? null
            : Rule.SetIn(instance.Rules).FirstOrDefault() is Rule rule ? $"the instance's {rule.Name}"
            : HasOwnLimits(instance.Network) ? "the network's MinimumToll and MaximumToll columns"
            : instance.Rows.Any(row => row.Multiplier != 1) ? "the rows' FareMultiplier"
            : null;
        if (option is not null)
        {
            throw NoPlaceFor("-Method Dissection", option, "Use -Method Auto.");
        }

        instance.Rules.Check(instance.Network, instance.Rows);
    }

    private HighwaySolution Wrap(HighwayInstance instance, SolverResult result, DissectionResult? scheme)
    {
        var solution = new HighwaySolution(instance, result.Tolls, Record(result, scheme), result.BaseFare);
        solution.Run = solution.Run with { Elapsed = Clock.Elapsed, Aim = result.Aim };
        return solution;
    }

    private SolverOptions OptionsFor(double rows)
    {
        TimeSpan left = Options.TimeLimit - Clock.Elapsed - TimeSpan.FromSeconds(rows * SecondsToValueARow);
        return Options with { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero };
    }

    private RunRecord Record(SolverResult result, DissectionResult? scheme) => new(
        scheme is null ? SolveMethod.Auto : SolveMethod.Dissection, Options.Epsilon, Clock.Elapsed, result.UpperBound, result.Status,
        scheme is null ? null : new HighwayDissection(scheme.Gamma, scheme.Delta, scheme.TableValue, scheme.Guarantee));
}
