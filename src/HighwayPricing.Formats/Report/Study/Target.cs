using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Report;

/// <summary>What a study asks of every option: at least this much revenue, or at least this many travellers.</summary>
internal sealed record Target(bool IsRevenue, decimal Least)
{
    /// <summary>Null unless the solutions agree on one. A target of revenue comes before one of traffic.</summary>
    public static Target? Of(IEnumerable<HighwayMeasurement> results)
    {
        HighwaySolution[] solutions = [.. results.OfType<HighwaySolution>()];
        Target[] targets = [.. solutions.Where(solution => !IsStepOfFrontier(solution, solutions))
            .Select(solution => Of(solution.Run.Study ?? solution.Run.Aim)).OfType<Target>().Distinct()];
        Target[] ofRevenue = Array.FindAll(targets, target => target.IsRevenue);
        return (ofRevenue.Length > 0 ? ofRevenue : targets) is [Target only] ? only : null;
    }

    /// <summary>The target that the run itself had to meet.</summary>
    public static Target? OfRun(HighwaySolution solution) => Of(solution.Run.Aim);

    /// <summary>The figure that the target is about.</summary>
    public decimal FigureOf(Earnings earnings) => IsRevenue ? earnings.Revenue : earnings.Served;

    public bool IsMetBy(Earnings earnings) => FigureOf(earnings) >= Least;

    private static Target? Of(Aim aim) => aim.Target is decimal least ? new Target(aim.MaximisesTraffic, least) : null;

    /// <summary>A frontier without a target sets its later options minimums of its own, which nobody asked for. Only their names tell.</summary>
    private static bool IsStepOfFrontier(HighwaySolution solution, HighwaySolution[] all) =>
        solution is { Run.Study: null, MinimumTraffic: not null, Name: string name }
        && Array.Exists(all, first => first.Run.Aim.Target is null && first.Name == name.TrimEnd("0123456789".ToCharArray()) + "1");
}
