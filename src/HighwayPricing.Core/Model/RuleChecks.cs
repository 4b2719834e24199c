using static System.FormattableString;

namespace HighwayPricing.Model;

/// <summary>Whether rules can be applied to a road and its rows, and whether a tariff keeps them.</summary>
internal static class RuleChecks
{
    public const string ImpossibleId = "ImpossibleFareLimits";

    public static HighwayException Impossible(string message) => new(ImpossibleId, FaultKind.InvalidArgument, message);

    /// <summary>For rows whose limits on fares cannot all hold.</summary>
    public static HighwayException Conflict(RoadNetwork network, IReadOnlyList<Driver> rows, TollRules rules)
    {
        const int MostListed = 12;
        string[] trips = [.. rows.Select(row => DescribeLimits(network, row, rules)).Distinct()];
        string subject = trips.Length == 1 ? "this trip conflict with the other rules" : "these trips conflict";
        string list = string.Concat(trips.Take(MostListed).Select(trip => $"\n  {trip}"))
            + (trips.Length > MostListed ? "\n  And more." : "");
        return new(ImpossibleId, FaultKind.InvalidArgument, $"No tariff meets the rules. The limits on {subject}:{list}") { Rows = rows };
    }

    public static HighwayException InitialNotAllowed(string breach) =>
        new("InitialTollNotAllowed", FaultKind.InvalidArgument, $"The initial {breach}.");

    /// <summary>Refuses rules that contradict themselves, or that need a column which is not there.</summary>
    public static void Check(this TollRules rules, RoadNetwork network, IReadOnlyList<Driver> drivers)
    {
        if (rules.MinimumFare > rules.MaximumFare)
        {
            throw Impossible(Invariant($"No fare is allowed: -MinimumFare {rules.MinimumFare} is above -MaximumFare {rules.MaximumFare}."));
        }

        rules.CheckSegmentLimits(network);
        for (int segment = 0; (rules.MinimumRate ?? rules.MaximumRate) is not null && segment < network.Segments.Count; segment++)
        {
            if (network.Segments[segment].Length is null)
            {
                throw new HighwayException("LengthRequired", FaultKind.InvalidArgument,
                    $"{(rules.MinimumRate is null ? "-MaximumRate" : "-MinimumRate")} is a toll for a unit of length, "
                    + $"and the segment {network.Describe(segment)} has none. "
                    + "Give the network a Length column.");
            }
        }

        string? needy = rules switch
        {
            { Surcharge: true } => "-Surcharge",
            { MaximumIncrease: not null } => "-MaximumIncrease",
            { MaximumDecrease: not null } => "-MaximumDecrease",
            _ => null,
        };
        for (int row = 0; needy is not null && row < drivers.Count; row++)
        {
            if (drivers[row] is { ReferenceFare: null, Count: > 0 } driver && driver.From != driver.To)
            {
                throw new HighwayException("ReferenceFareRequired", FaultKind.InvalidArgument,
                    $"{needy} needs today's fares, and row {row + 1}, {network.Describe(driver)}, has none. "
                    + "Give the rows a ReferenceFare column, or give -Reference.");
            }
        }
    }

    /// <summary>Refuses a starting tariff that is not allowed, since no result could be promised to match it.</summary>
    public static void CheckInitial(this TollRules rules, RoadNetwork network, IReadOnlyList<decimal> tolls)
    {
        if (rules.FindTollBreach(network, tolls) is string breach)
        {
            throw InitialNotAllowed(breach);
        }
    }

    /// <summary>The first way in which a tariff breaks the rules, as words to follow "the"; null if it keeps them all.</summary>
    public static string? FindBreach(this TollRules rules, Tariff tariff, IReadOnlyList<Driver> drivers) =>
        rules.FindTollBreach(tariff.Network, tariff.Tolls)
        ?? rules.FindBaseBreach(tariff.BaseFare)
        ?? rules.FindFareBreach(tariff.Network, drivers, tariff.FareOf);

    public static string Describe(this RoadNetwork network, Driver driver) =>
        network.HasStations ? $"'{network.Stations[driver.From]}' to '{network.Stations[driver.To]}'" : $"row {driver.Row + 1}";

    public static string? FindBaseBreach(this TollRules rules, decimal baseFare)
    {
        (decimal lowest, decimal highest) = rules.BaseFareRange();
        bool isAllowed = baseFare >= lowest && baseFare <= highest && !(rules.MaximumBaseFare is not null && baseFare % rules.Step > 0);
        return isAllowed ? null : Invariant($"base fare {baseFare} is not one that the rules allow");
    }

    public static string? FindTollBreach(this TollRules rules, RoadNetwork network, IReadOnlyList<decimal> tolls)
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

    public static string? FindFareBreach(this TollRules rules, RoadNetwork network,
        IReadOnlyList<Driver> drivers, Func<Driver, decimal> fareOf)
    {
        for (int row = 0; (rules.MaximumIncrease ?? rules.MaximumDecrease) is not null && row < drivers.Count; row++)
        {
            (decimal? least, decimal? most) = rules.FareLimits(drivers[row]);
            decimal fare = fareOf(drivers[row]);
            if (fare < least || fare > most)
            {
                return Invariant(
                    $"fare {Money.Trim(fare)} from {network.Describe(drivers[row])} is too far from today's {drivers[row].ReferenceFare}");
            }
        }

        return null;
    }

    private static string DescribeLimits(RoadNetwork network, Driver row, TollRules rules)
    {
        string range = rules.FareLimits(row) switch
        {
            (decimal low, decimal high) => Invariant($"from {Money.Trim(Math.Max(0, low))} to {Money.Trim(high)}"),
            (decimal low, null) => Invariant($"no less than {Money.Trim(Math.Max(0, low))}"),
            (_, var high) => Invariant($"no more than {Money.Trim(high ?? 0)}"),
        };
        return Invariant($"{network.Describe(row)} pays {row.ReferenceFare} today, and may pay {range}.");
    }

    /// <summary>A limit that no price is subject to would be dropped without a word.</summary>
    private static void CheckSegmentLimits(this TollRules rules, RoadNetwork network)
    {
        if (rules.Form.PricesSegments)
        {
            return;
        }

        (string Name, bool IsSet)[] limits =
        [
            ("-MinimumToll", rules.MinimumToll > 0),
            ("-MaximumToll", rules.MaximumToll is not null),
            ("-MinimumRate", rules.MinimumRate is not null),
            ("-MaximumRate", rules.MaximumRate is not null),
            ("The network's column MinimumToll", network.Segments.Any(segment => segment.MinimumToll > 0)),
            ("The network's column MaximumToll", network.Segments.Any(segment => segment.MaximumToll is not null)),
        ];
        if (Array.Find(limits, limit => limit.IsSet).Name is string name)
        {
            throw new HighwayException("UnsupportedOption", FaultKind.InvalidArgument,
                $"{name} limits a segment's toll, and -PriceBy {rules.Form.Priced} prices no segment. "
                + "Leave it out. -MinimumFare and -MaximumFare limit what a trip pays.");
        }
    }
}
