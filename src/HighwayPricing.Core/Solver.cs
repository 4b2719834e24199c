using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing;

/// <summary>The default method's entry points. So far: the lowest allowed tolls, against the sum of all budgets.</summary>
internal static class Solver
{
    public static SolverResult Price(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, SolverOptions options)
    {
        decimal[] tolls = [.. options.InitialTolls ?? network.Segments.Select((_, segment) => rules.RangeOf(network, segment).Lowest)];
        rules.CheckInitial(network, tolls);
        decimal revenue = new Tariff(network, tolls, rules.BaseFare).Earn(drivers).Revenue;
        return new SolverResult(tolls, revenue, BoundRevenue(network, drivers, options), SolutionStatus.Feasible);
    }

    public static SolverResult Satisfy(RoadNetwork network, IReadOnlyList<Constraint> constraints, SolverOptions options)
    {
        decimal[] values = new decimal[network.Segments.Count];
        decimal weight = new Tariff(network, values).SatisfiedWeight(constraints);
        return new SolverResult(values, weight, BoundWeight(network, constraints, options), SolutionStatus.Feasible);
    }

    /// <summary>A proved bound on the revenue of any tolls, from a small fixed effort.</summary>
    public static decimal BoundRevenue(RoadNetwork network, IReadOnlyList<Driver> drivers, SolverOptions options) =>
        drivers.Sum(driver => driver.Budget * driver.Count);

    /// <summary>A proved bound on the weight that any values satisfy, from a small fixed effort.</summary>
    public static decimal BoundWeight(RoadNetwork network, IReadOnlyList<Constraint> constraints, SolverOptions options) =>
        constraints.Sum(constraint => constraint.Weight);
}
