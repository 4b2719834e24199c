namespace HighwayPricing.Running;

/// <summary>What a run maximises, and the target that it must meet on the way. At most one target is given.</summary>
/// <param name="MinimumTraffic">The most revenue with at least this many served.</param>
/// <param name="TargetRevenue">The most served with at least this revenue.</param>
internal sealed record Aim(decimal? MinimumTraffic = null, decimal? TargetRevenue = null)
{
    public static Aim MostRevenue { get; } = new();

    /// <summary>The target revenue as the user gave it: a share above today's.</summary>
    public decimal? RevenueGain { get; init; }

    /// <summary>The minimum traffic as the user gave it: a share below today's.</summary>
    public decimal? TrafficLoss { get; init; }

    /// <summary>Whether the value, the bound and epsilon are about those served, and not about revenue.</summary>
    public bool MaximisesTraffic => TargetRevenue is not null;

    public decimal? Target => MinimumTraffic ?? TargetRevenue;
}
