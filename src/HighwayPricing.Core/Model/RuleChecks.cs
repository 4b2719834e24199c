using static System.FormattableString;

namespace HighwayPricing.Model;

/// <summary>Whether rules can be applied to a road and its rows, and whether a tariff keeps them.</summary>
internal static class RuleChecks
{
    public const string ImpossibleId = "ImpossibleFareLimits";

    public static HighwayException Impossible(string message) => new(ImpossibleId, FaultKind.InvalidArgument, message);

    /// <summary>Refuses rules that contradict themselves, or that need a column which is not there.</summary>
    public static void Check(this TollRules rules, RoadNetwork network, IReadOnlyList<Driver> drivers)
    {
        if (rules.MinimumFare > rules.MaximumFare)
        {
            throw Impossible(Invariant($"No fare is allowed: -MinimumFare {rules.MinimumFare} is above -MaximumFare {rules.MaximumFare}."));
        }

        for (int segment = 0; (rules.MinimumRate ?? rules.MaximumRate) is not null && segment < network.Segments.Count; segment++)
        {
            if (network.Segments[segment].Length is null)
            {
                throw new HighwayException("LengthRequired", FaultKind.InvalidArgument,
                    $"{(rules.MinimumRate is null ? "-MaximumRate" : "-MinimumRate")} is a toll for a unit of length, and the segment {network.Describe(segment)} has none. "
                    + "Give the network a Length column.");
            }
        }

        string? needy = rules.Surcharge ? "-Surcharge" : rules.MaximumIncrease is not null ? "-MaximumIncrease" : rules.MaximumDecrease is not null ? "-MaximumDecrease" : null;
        for (int row = 0; needy is not null && row < drivers.Count; row++)
        {
            if (drivers[row] is { ReferenceFare: null, Count: > 0 } driver && driver.From != driver.To)
            {
                throw new HighwayException("ReferenceFareRequired", FaultKind.InvalidArgument,
                    $"{needy} needs today's fares, and row {row + 1}, {network.Describe(driver)}, has none. Give the rows a ReferenceFare column, or give -Reference.");
            }
        }
    }

    /// <summary>Refuses a starting tariff that is not allowed, since no result could be promised to match it.</summary>
    public static void CheckInitial(this TollRules rules, RoadNetwork network, IReadOnlyList<decimal> tolls)
    {
        if (rules.FindTollBreach(network, tolls) is string breach)
        {
            throw new HighwayException("InitialTollNotAllowed", FaultKind.InvalidArgument, $"The initial {breach}.");
        }
    }

    /// <summary>The first way in which a tariff breaks the rules, as words to follow "the"; null if it keeps them all.</summary>
    public static string? FindBreach(this TollRules rules, Tariff tariff, IReadOnlyList<Driver> drivers)
    {
        (decimal lowest, decimal highest) = rules.BaseFareRange();
        bool isBaseAllowed = tariff.BaseFare >= lowest && tariff.BaseFare <= highest && !(rules.MaximumBaseFare is not null && tariff.BaseFare % rules.Step > 0);
        return rules.FindTollBreach(tariff.Network, tariff.Tolls)
            ?? (isBaseAllowed ? rules.FindFareBreach(tariff, drivers) : Invariant($"base fare {tariff.BaseFare} is not one that the rules allow"));
    }

    public static string Describe(this RoadNetwork network, Driver driver) => $"'{network.Stations[driver.From]}' to '{network.Stations[driver.To]}'";

    private static string? FindTollBreach(this TollRules rules, RoadNetwork network, IReadOnlyList<decimal> tolls)
    {
        for (int segment = 0; segment < tolls.Count; segment++)
        {
            (decimal lowest, decimal? highest) = rules.RangeOf(network, segment);
            decimal toll = tolls[segment];
            string? fault = toll % rules.Step > 0 ? Invariant($"is not a multiple of the step {rules.Step}")
                : toll < lowest ? Invariant($"is below the lowest allowed toll, {lowest}")
                : toll > highest ? Invariant($"is above the highest allowed toll, {highest}")
                : null;
            if (fault is not null)
            {
                return Invariant($"toll {toll} on the segment {network.Describe(segment)} {fault}");
            }
        }

        return null;
    }

    private static string? FindFareBreach(this TollRules rules, Tariff tariff, IReadOnlyList<Driver> drivers)
    {
        for (int row = 0; (rules.MaximumIncrease ?? rules.MaximumDecrease) is not null && row < drivers.Count; row++)
        {
            (decimal? least, decimal? most) = rules.FareLimits(drivers[row]);
            decimal fare = tariff.FareOf(drivers[row]);
            if (fare < least || fare > most)
            {
                return Invariant($"fare {Money.Trim(fare)} from {tariff.Network.Describe(drivers[row])} is too far from today's {drivers[row].ReferenceFare}");
            }
        }

        return null;
    }
}
