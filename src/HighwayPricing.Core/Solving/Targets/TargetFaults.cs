using HighwayPricing.Model;
using HighwayPricing.Running;
using static System.FormattableString;

namespace HighwayPricing.Solving.Targets;

internal static class TargetFaults
{
    public const string OutOfReachId = "TargetOutOfReach";

    /// <param name="found">The most that a known tariff has of what the target asks for.</param>
    /// <param name="bound">No allowed tariff has more.</param>
    public static HighwayException Missed(Aim aim, decimal found, decimal bound, bool isOutOfTime)
    {
        string what = aim.MaximisesTraffic ? "a revenue of" : "a traffic of";
        string option = aim switch
        {
            { RevenueGain: decimal gain } => Invariant($"-RevenueGain {gain} ({what} {aim.Target})"),
            { TrafficLoss: decimal loss } => Invariant($"-TrafficLoss {loss} ({what} {aim.Target})"),
            _ => Invariant($"{(aim.MaximisesTraffic ? "-TargetRevenue" : "-MinimumTraffic")} {aim.Target}"),
        };

        // Rounded so that the first can be asked for, and the second still is a bound below the target.
        int places = Enumerable.Range(2, 26).FirstOrDefault(places => Round(bound, places, MidpointRounding.ToPositiveInfinity) < aim.Target, 2);
        (decimal shown, decimal most) = (Round(found, places, MidpointRounding.ToZero), Round(bound, places, MidpointRounding.ToPositiveInfinity));
        string known = SolverResult.GapOf(found, bound) <= Tolerances.Optimality
            ? Invariant($"The most that can be had is {what} {shown}.")
            : Invariant($"The most that can be had is {what} between {shown}, which a known tariff has, and {most}.");
        return bound < aim.Target
            ? new HighwayException(OutOfReachId, FaultKind.InvalidArgument, $"No allowed tariff meets {option}. {known}")
            : new HighwayException("TargetUndecided", FaultKind.LimitsExceeded,
                $"{option} was neither met nor ruled out{(isOutOfTime ? " in time" : "")}. "
                + $"{known} Ask for less{(isOutOfTime ? ", or raise -TimeLimitSeconds" : "")}.");
    }

    private static decimal Round(decimal amount, int places, MidpointRounding way) => Money.Trim(Math.Round(amount, places, way));
}
