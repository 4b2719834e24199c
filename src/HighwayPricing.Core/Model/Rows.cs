namespace HighwayPricing.Model;

/// <summary>Drivers who share a route and a budget. Stations are indexes into <see cref="RoadNetwork.Stations"/>.</summary>
internal readonly record struct Driver(int From, int To, decimal Budget, decimal Count, DriverTerms? Terms = null)
{
    /// <summary>A share of a row keeps this many places, and more for a fine count.</summary>
    private const int TrafficPlaces = 16;

    public decimal Spread => Terms?.Spread ?? 0;

    public decimal? ReferenceFare => Terms?.ReferenceFare;

    public decimal Multiplier => Terms?.Multiplier ?? 1;

    /// <summary>The paths that the row pays for besides the one from <see cref="From"/> to <see cref="To"/>.</summary>
    public ReadOnlySpan<Leg> MoreLegs => Terms?.MoreLegs;

    /// <summary>The places after the point to which the row's traffic is given.</summary>
    public int TrafficScale => Math.Clamp(Count.Scale + 6, TrafficPlaces, 28);

    /// <summary>Null unless the row stands for a demand curve.</summary>
    public RowDemand? Demand => Terms?.Demand;

    /// <summary>The count as the user gave it, which for a demand curve is today's.</summary>
    public decimal GivenCount => Demand?.CountToday(Count) ?? Count;

    /// <summary>Its place in the instance's <see cref="RowColumns"/>. For the solver, the instance's row that it was made from.</summary>
    public int Row { get; init; }

    /// <summary>How many of a count, whose budgets lie evenly within a spread, travel at a fare. It is not rounded.</summary>
    public static decimal TrafficAt(decimal fare, decimal budget, decimal spread, decimal count)
    {
        decimal room = Math.Min(budget + spread - fare, 2 * spread);
        return room <= 0 ? 0 : count * (room / (2 * spread));
    }

    /// <summary>How many of the row travel when the row's own fare is this.</summary>
    public decimal TrafficAt(decimal fare) => Spread == 0 ? UnroundedTrafficAt(fare) : Math.Round(UnroundedTrafficAt(fare), TrafficScale);

    /// <summary>The same to all the digits of a decimal, for a total that is rounded only once.</summary>
    public decimal UnroundedTrafficAt(decimal fare)
    {
        if (Terms is not { Spread: > 0 and decimal spread })
        {
            return fare <= Budget ? Count : 0;
        }

        return Terms.Demand is { IsBent: true } demand
            ? demand.Curve.TrafficAt(fare, demand.CountToday(Count), demand.Fare)
            : TrafficAt(fare, Budget, spread, Count);
    }

    /// <summary>Rows are equal wherever they stand.</summary>
    public bool Equals(Driver other) => (From, To, Budget, Count, Terms) == (other.From, other.To, other.Budget, other.Count, other.Terms);

    public override int GetHashCode() => HashCode.Combine(From, To, Budget, Count, Terms);
}

/// <summary>A path between two different stations of a tree, in its direction of travel.</summary>
internal readonly record struct Leg(int From, int To);

/// <summary>What only some rows have. It stands apart so that a million plain rows stay small.</summary>
/// <param name="Spread">The row's budgets lie evenly within this of its budget.</param>
/// <param name="ReferenceFare">What the row pays today.</param>
/// <param name="Multiplier">The row pays this many times the fare.</param>
internal sealed record DriverTerms(decimal Spread, decimal? ReferenceFare, decimal Multiplier)
{
    /// <summary>
    /// For a row whose items are not one path of the tree: its further legs in order of travel, with extras last. Such a row
    /// has a first leg too, and no item occurs twice in it. Rows with the same items share one array.
    /// </summary>
    public Leg[]? MoreLegs { get; init; }

    public RowDemand? Demand { get; init; }

    /// <summary>Null where all are as usual.</summary>
    public static DriverTerms? Of(decimal spread = 0, decimal? referenceFare = null, decimal multiplier = 1) =>
        spread == 0 && referenceFare is null && multiplier == 1 ? null : new DriverTerms(spread, referenceFare, multiplier);
}

/// <summary>A wish that the values between two stations sum to within a range. A null limit is no limit.</summary>
internal readonly record struct Constraint(int From, int To, decimal? Lower, decimal? Upper, decimal Weight)
{
    public bool Holds(decimal sum) => !(sum < Lower) && !(sum > Upper);
}

/// <summary>A stretch of road between neighbouring stations, with the toll limits set for it alone.</summary>
internal readonly record struct Segment(int From, int To, decimal? MinimumToll = null, decimal? MaximumToll = null, decimal? Length = null);
