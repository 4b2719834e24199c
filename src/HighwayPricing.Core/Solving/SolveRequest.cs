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
        RefuseRules(instance);
        DissectionResult? scheme = Scheme is null ? null : DissectionSolver.Price(instance.Network, instance.Rows, Scheme, options);
        SolverResult result = scheme?.Result ?? Solver.Price(instance.Network, instance.Rows, instance.Rules, options);
        var solution = new HighwaySolution(instance, result.Tolls, Record(result, scheme));
        solution.Run = solution.Run with { Elapsed = Clock.Elapsed };
        return solution;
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

    private void RefuseRules(HighwayInstance instance)
    {
        string? option = Scheme is null ? null
            : instance.Step is not null ? "the instance's Step"
            : instance.MinimumToll > 0 ? "the instance's MinimumToll"
            : instance.MaximumToll is not null ? "the instance's MaximumToll"
            : instance.BaseFare > 0 ? "the instance's BaseFare"
            : HasOwnLimits(instance.Network) ? "the network's MinimumToll and MaximumToll columns"
            : null;
        if (option is not null)
        {
            throw NoPlaceFor("-Method Dissection", option, "Use -Method Auto.");
        }
    }

    private SolverOptions OptionsFor(int rows)
    {
        TimeSpan left = Options.TimeLimit - Clock.Elapsed - TimeSpan.FromSeconds(rows * SecondsToValueARow);
        return Options with { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero };
    }

    private RunRecord Record(SolverResult result, DissectionResult? scheme) => new(
        scheme is null ? SolveMethod.Auto : SolveMethod.Dissection, Options.Epsilon, Clock.Elapsed, result.UpperBound, result.Status,
        scheme is null ? null : new HighwayDissection(scheme.Gamma, scheme.Delta, scheme.TableValue, scheme.Guarantee));
}
