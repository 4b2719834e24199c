using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Dissection;

/// <summary>The scheme's tolls, in the network's order, as a starting point for the default method, and the γ that gave them.</summary>
internal sealed record SchemeStart(decimal[] Tolls, int Gamma)
{
    /// <summary>Finer parts than these add little to a start, and a small solve should not wait for them.</summary>
    private const int LargestGamma = 16;

    /// <summary>Runs the largest γ whose predicted work, in rough nanoseconds, fits the budget; null where none does or time runs out.</summary>
    public static SchemeStart? ForPricing(RoadNetwork network, IReadOnlyList<Driver> drivers, double workBudget, Deadline deadline) =>
        Run(network, drivers.Count, constants => Rounding.OfDrivers(network, drivers, constants), workBudget, deadline);

    /// <inheritdoc cref="ForPricing"/>
    public static SchemeStart? ForConstraints(RoadNetwork network, IReadOnlyList<Constraint> constraints, double workBudget, Deadline deadline) =>
        Run(network, constraints.Count, constants => Rounding.OfConstraints(network, constraints, constants), workBudget, deadline);

    private static SchemeStart? Run(RoadNetwork network, int rows, Func<SchemeConstants, RoundedInstance> round, double workBudget, Deadline deadline)
    {
        workBudget -= rows * WorkForecast.NanosecondsPerRow;
        if (WorkForecast.LeastNanoseconds(network.Tree) > workBudget)
        {
            return null;
        }

        // The rounding depends on δ alone, so it serves every γ.
        var smallest = SchemeConstants.From(0, gamma: 3, delta: 1);
        RoundedInstance instance = round(smallest);
        SchemeConstants? constants = WorkForecast.LargestThatFits(instance, smallest.Delta, LargestGamma, workBudget);
        return constants is not null && Scheme.Run(instance, constants, Workers.Single, deadline) is Placement placement
            ? new SchemeStart(ScalingS.Tolls(network, instance, placement), constants.Gamma)
            : null;
    }
}
