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
        var input = new SolverInput(Checked(instance), Options);
        SolverOptions options = WithTimeLeft(input.Options, instance.Rows.Length);
        DissectionResult? scheme = Scheme is null
            ? null
            : DissectionSolver.Price(input.Tree, DemandBands.Every(instance.Rows), Scheme, options);
        SolverResult result = scheme?.Result ?? input.Explaining(() => Solver.Price(input.Tree, input.Rows, input.Rules, options));
        bool isShare = (Options.Aim.RevenueGain ?? Options.Aim.TrafficLoss) is not null;
        return Wrap(instance, input, result, Record(result, scheme) with { Study = isShare ? options.Aim : null });
    }

    /// <summary>Numbered options, from the most revenue to the most traffic; beside a target, from the best for it to the far end.</summary>
    public List<HighwaySolution> Frontier(HighwayInstance instance, int count)
    {
        var input = new SolverInput(Checked(instance), Options);
        SolverOptions options = WithTimeLeft(input.Options, (double)instance.Rows.Length * count);
        List<SolverResult> results = input.Explaining(() => Solver.Frontier(input.Tree, input.Rows, input.Rules, count, options));
        string start = instance.Name is null ? "Option" : $"{instance.Name}, option";
        Aim? study = options.Aim.Target is null ? null : options.Aim;
        return [.. results.Select((result, index) =>
            Wrap(instance.Named($"{start} {index + 1}"), input, result, Record(result, scheme: null) with { Study = study }))];
    }

    public HighwayFeasibilitySolution Satisfy(HighwayFeasibilityInstance instance)
    {
        if (HasOwnLimits(instance.Network))
        {
            throw NoPlaceFor("MaxFS", "the network's MinimumToll and MaximumToll columns", "Remove them, or state them as heavy constraint rows.");
        }

        SolverOptions options = WithTimeLeft(Options, instance.Rows.Length);
        DissectionResult? scheme = Scheme is null ? null : DissectionSolver.Satisfy(instance.Network, instance.Rows, Scheme, options);
        SolverResult result = scheme?.Result ?? Solver.Satisfy(instance.Network, instance.Rows, options);
        return new HighwayFeasibilitySolution(instance, result.Tolls, Record(result, scheme), scheme?.Satisfied, scheme?.Violation ?? 0);
    }

    public static HighwayException NoPlaceFor(string method, string option, string advice) =>
        new("UnsupportedOption", FaultKind.InvalidArgument, $"{method} has no place for {option}. {advice}");

    private static bool HasOwnLimits(RoadNetwork network) =>
        network.Segments.Any(segment => segment.MinimumToll > 0 || segment.MaximumToll is not null);

    private static string? NotForDissection(HighwayInstance instance)
    {
        IEnumerable<string> rules = Rule.SetIn(instance.Rules).Select(rule => rule.Name);
        if (rules.Concat(instance.Form.Stated.Select(rule => rule.Name)).FirstOrDefault() is string name)
        {
            return $"the instance's {name}";
        }

        if (HasOwnLimits(instance.Network))
        {
            return "the network's MinimumToll and MaximumToll columns";
        }

        return instance.Rows.Any(row => row.Multiplier != 1) ? "the rows' FareMultiplier" : null;
    }

    private HighwayInstance Checked(HighwayInstance instance)
    {
        if (Scheme is not null && NotForDissection(instance) is string option)
        {
            throw NoPlaceFor("-Method Dissection", option, "Use -Method Auto.");
        }

        instance.Rules.Check(instance.Network, instance.Rows);
        return instance.WithCheckedForm();
    }

    private HighwaySolution Wrap(HighwayInstance instance, SolverInput input, SolverResult result, RunRecord run)
    {
        var solution = new HighwaySolution(instance, input.PricesOf(result), run, result.BaseFare);
        solution.Run = run with { Elapsed = Clock.Elapsed, Aim = new Aim(result.Aim.MinimumTraffic, result.Aim.TargetRevenue) };
        return solution;
    }

    private SolverOptions WithTimeLeft(SolverOptions options, double rows)
    {
        TimeSpan left = Options.TimeLimit - Clock.Elapsed - TimeSpan.FromSeconds(rows * SecondsToValueARow);
        return options with { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero };
    }

    private RunRecord Record(SolverResult result, DissectionResult? scheme) => new(
        scheme is null ? SolveMethod.Auto : SolveMethod.Dissection, Options.Epsilon, Clock.Elapsed, result.UpperBound, result.Status,
        scheme is null ? null : new HighwayDissection(scheme.Gamma, scheme.Delta, scheme.TableValue, scheme.Guarantee, scheme.Scale));
}
