using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>What a study asks of every option: at least this much revenue, or at least this many travellers.</summary>
internal sealed record Target(bool IsRevenue, decimal Least)
{
    /// <summary>Null unless the solutions agree on one. A target of revenue comes before one of traffic.</summary>
    public static Target? Of(IEnumerable<HighwayMeasurement> results)
    {
        Target[] targets = [.. results.OfType<HighwaySolution>().Select(OfStudy).OfType<Target>().Distinct()];
        Target[] ofRevenue = Array.FindAll(targets, target => target.IsRevenue);
        return (ofRevenue.Length > 0 ? ofRevenue : targets) is [Target only] ? only : null;
    }

    /// <summary>The target that the run itself had to meet.</summary>
    public static Target? OfRun(HighwaySolution solution) =>
        solution.Run.Aim.Target is decimal least ? new Target(solution.Run.Aim.MaximisesTraffic, least) : null;

    /// <summary>The figure that the target is about.</summary>
    public decimal FigureOf(Earnings earnings) => IsRevenue ? earnings.Revenue : earnings.Served;

    public bool IsMetBy(Earnings earnings) => FigureOf(earnings) >= Least;

    private static Target? OfStudy(HighwaySolution solution) => OfRun(solution);
}
