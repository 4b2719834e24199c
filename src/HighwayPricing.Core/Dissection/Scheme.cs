using HighwayPricing.Running;

namespace HighwayPricing.Dissection;

/// <summary>The paper's algorithm between rounding and scaling: bound (B), fill the table (D), and recover its best entry (S1).</summary>
internal static class Scheme
{
    /// <summary>The best placement over the choices of y that were finished by the deadline, or null if none was.</summary>
    /// <param name="onLevel">Told the share of the levels that is done, and the best table value so far, in units.</param>
    public static Placement? Run(
        RoundedInstance instance, SchemeConstants constants, Workers workers, Deadline deadline, Action<double, double>? onLevel = null)
    {
        var sets = new StationSets(instance.Tree);
        List<List<Level>> choices = BoundingB.Choices(instance, constants);
        Placement? best = null;
        double bestValue = 0, done = 0;
        foreach (List<Level> levels in choices)
        {
            var table = new TableD(instance, sets, levels, deadline);
            double? value = table.Fill(workers, onLevel is null ? null : _ => onLevel(done += 1.0 / choices.Count / levels.Count, bestValue));
            if (value is not null && (best is null || value > bestValue) && table.Recover() is Placement placement)
            {
                (best, bestValue) = (placement, value.Value);
            }
        }

        deadline.ThrowIfCancelled();
        return best;
    }
}
