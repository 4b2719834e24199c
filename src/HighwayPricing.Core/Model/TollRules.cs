using System.Globalization;

namespace HighwayPricing.Model;

/// <summary>What an allowed tariff must obey. A segment's own limits in the network replace the general ones.</summary>
internal sealed record TollRules(decimal? Step = null, decimal MinimumToll = 0, decimal? MaximumToll = null, decimal BaseFare = 0)
{
    /// <summary>The lowest and highest allowed toll of a segment, both multiples of the step.</summary>
    public (decimal Lowest, decimal? Highest) RangeOf(RoadNetwork network, int segment)
    {
        decimal minimum = network.Segments[segment].MinimumToll ?? MinimumToll;
        decimal? maximum = network.Segments[segment].MaximumToll ?? MaximumToll;
        (decimal lowest, decimal? highest) = (minimum, maximum);
        if (Step is decimal step)
        {
            lowest = minimum % step == 0 ? minimum : minimum - (minimum % step) + step;
            highest = maximum - (maximum % step);
        }

        if (lowest > highest)
        {
            string cause = minimum > maximum
                ? string.Create(CultureInfo.InvariantCulture, $"its minimum toll {minimum} is above its maximum toll {maximum}")
                : string.Create(CultureInfo.InvariantCulture, $"no multiple of the step {Step} lies between {minimum} and {maximum}");
            throw new HighwayException("ImpossibleTollLimits", FaultKind.InvalidArgument,
                $"No toll is allowed on the segment {network.Describe(segment)}: {cause}.");
        }

        return (lowest, highest);
    }

    /// <summary>Refuses a starting tariff that is not allowed, since no result could be promised to match it.</summary>
    public void CheckInitial(RoadNetwork network, IReadOnlyList<decimal> tolls)
    {
        for (int segment = 0; segment < tolls.Count; segment++)
        {
            (decimal lowest, decimal? highest) = RangeOf(network, segment);
            decimal toll = tolls[segment];
            FormattableString? fault =
                toll % Step > 0 ? $"is not a multiple of the step {Step}"
                : toll < lowest ? $"is below the lowest allowed toll, {lowest}"
                : toll > highest ? (FormattableString)$"is above the highest allowed toll, {highest}"
                : null;
            if (fault is not null)
            {
                throw new HighwayException("InitialTollNotAllowed", FaultKind.InvalidArgument, FormattableString.Invariant(
                    $"The initial toll {toll} on the segment {network.Describe(segment)} {FormattableString.Invariant(fault)}."));
            }
        }
    }
}
