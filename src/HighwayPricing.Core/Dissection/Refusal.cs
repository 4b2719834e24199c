using HighwayPricing.Model;
using static System.FormattableString;

namespace HighwayPricing.Dissection;

/// <summary>Says at once that the scheme cannot finish in time, how large it is, and what would fit.</summary>
internal static class Refusal
{
    /// <summary>A run this short is tried whatever the time left: the forecast is too rough to refuse it.</summary>
    private const double AlwaysTriedNanoseconds = 2e7;

    public static WorkForecast UnlessItFits(RoundedInstance instance, SchemeConstants constants, TimeSpan timeLeft, int cores)
    {
        WorkForecast forecast = WorkForecast.Of(instance, constants);
        double allowed = Math.Max(AlwaysTriedNanoseconds, timeLeft.TotalNanoseconds * cores);
        if (forecast.Nanoseconds <= allowed)
        {
            return forecast;
        }

        string size = double.IsFinite(forecast.Assignments) ? Invariant($"{forecast.Assignments:G3}") : "too many";
        string cost = double.IsFinite(forecast.Nanoseconds)
            ? Invariant($"which takes about {forecast.Nanoseconds / cores / 1e9:G3} s; the time limit leaves {Math.Max(0, timeLeft.TotalSeconds):0.#} s")
            : "with tables that need more than 1 GB";
        throw new HighwayException("SchemeTooLarge", FaultKind.LimitsExceeded, Invariant(
            $"At Gamma {constants.Gamma} and Delta {constants.Delta}, the dissection of {instance.Tree.Count} stations ")
            + Invariant($"has {size} assignments to score, {cost}. ")
            + Advice(instance, constants, 0.9 * allowed));
    }

    private static string Advice(RoundedInstance instance, SchemeConstants constants, double nanoseconds)
    {
        SchemeConstants? fitting = WorkForecast.LargestThatFits(instance, constants.Delta, constants.Gamma - 1, nanoseconds)
            ?? WorkForecast.LargestThatFits(instance, 1, constants.Gamma - 1, nanoseconds);
        return fitting is null
            ? "No Gamma would fit. Use the method Auto."
            : Invariant($"Gamma {fitting.Gamma} with Delta {fitting.Delta} would fit. Or raise the time limit, or use the method Auto.");
    }
}
