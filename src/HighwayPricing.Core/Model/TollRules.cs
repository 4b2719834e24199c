namespace HighwayPricing.Model;

/// <summary>
/// What an allowed tariff must obey, and how it turns into fares. A segment's own limits in the network replace the
/// general ones. <see cref="RuleChecks"/> says whether rules make sense, and whether a tariff keeps them.
/// </summary>
internal sealed record TollRules(decimal? Step = null, decimal MinimumToll = 0, decimal? MaximumToll = null, decimal BaseFare = 0)
{
    public static TollRules None { get; } = new();

    /// <summary>The solver never sees one: a form reaches it as a tree of items.</summary>
    public TariffForm Form { get; init; } = TariffForm.Plain;

    /// <summary>The solver chooses the base fare, from <see cref="BaseFare"/> up to this.</summary>
    public decimal? MaximumBaseFare { get; init; }

    public decimal? MinimumFare { get; init; }

    public decimal? MaximumFare { get; init; }

    /// <summary>Today's fares stay, and the tariff comes on top of them.</summary>
    public bool Surcharge { get; init; }

    /// <summary>As a share of a row's reference fare.</summary>
    public decimal? MaximumIncrease { get; init; }

    /// <inheritdoc cref="MaximumIncrease"/>
    public decimal? MaximumDecrease { get; init; }

    /// <summary>The least toll for a unit of a segment's length.</summary>
    public decimal? MinimumRate { get; init; }

    public decimal? MaximumRate { get; init; }

    public decimal Clamp(decimal price) => price > MaximumFare ? MaximumFare.Value : price < MinimumFare ? MinimumFare.Value : price;

    /// <summary>The part of a row's fare that the tariff does not set.</summary>
    public decimal KeptFare(Driver driver) => Surcharge ? driver.ReferenceFare ?? 0 : 0;

    /// <summary>The least and the most that a row may pay; null for no limit. A row without trips has none.</summary>
    public (decimal? Least, decimal? Most) FareLimits(Driver driver) => driver.Count == 0 || driver.From == driver.To
        ? default
        : (driver.ReferenceFare * (1 - MaximumDecrease), driver.ReferenceFare * (1 + MaximumIncrease));

    /// <summary>The lowest and highest allowed toll of a segment, both multiples of the step.</summary>
    public (decimal Lowest, decimal? Highest) RangeOf(RoadNetwork network, int segment)
    {
        Segment own = network.Segments[segment];
        (decimal minimum, decimal? maximum) = (own.MinimumToll ?? MinimumToll, own.MaximumToll ?? MaximumToll);
        (decimal Lowest, decimal? Highest) range = OnStep(minimum, maximum, Refuse("ImpossibleTollLimits", ""));
        if (own.Length is not decimal length || (MinimumRate ?? MaximumRate) is null)
        {
            return range;
        }

        return OnStep(
            Math.Max(minimum, Money.Trim(length * MinimumRate ?? 0)),
            length * MaximumRate is decimal most && !(maximum < most) ? Money.Trim(most) : maximum,
            Refuse(RuleChecks.ImpossibleId, " at the rates for its length"));

        Func<string, HighwayException> Refuse(string id, string when) =>
            cause => new HighwayException(id, FaultKind.InvalidArgument, $"No toll is allowed on the segment {network.Describe(segment)}{when}: {cause}.");
    }

    /// <summary>The lowest and highest allowed base fare. One that is given need not be on the step; one that is chosen is.</summary>
    public (decimal Lowest, decimal Highest) BaseFareRange()
    {
        if (MaximumBaseFare is null)
        {
            return (BaseFare, BaseFare);
        }

        (decimal lowest, decimal? highest) =
            OnStep(BaseFare, MaximumBaseFare, cause => RuleChecks.Impossible($"No base fare is allowed: {cause}."), "base fare");
        return (lowest, highest!.Value);
    }

    private (decimal Lowest, decimal? Highest) OnStep(decimal minimum, decimal? maximum, Func<string, HighwayException> refuse, string what = "toll")
    {
        (decimal lowest, decimal? highest) = (minimum, maximum);
        if (Step is decimal step)
        {
            lowest = minimum % step == 0 ? minimum : Money.Trim(minimum - (minimum % step) + step);
            highest = maximum is decimal most ? Money.Trim(most - (most % step)) : null;
        }

        return !(lowest > highest) ? (lowest, highest) : throw refuse(minimum > maximum
            ? FormattableString.Invariant($"its minimum {what} {minimum} is above its maximum {what} {maximum}")
            : FormattableString.Invariant($"no multiple of the step {Step} lies between {minimum} and {maximum}"));
    }
}
