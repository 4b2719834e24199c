namespace HighwayPricing.Model;

/// <summary>Drivers who share a route and a budget. Stations are indexes into <see cref="RoadNetwork.Stations"/>.</summary>
internal readonly record struct Driver(int From, int To, decimal Budget, decimal Count);

/// <summary>A wish that the values between two stations sum to within a range. A null limit is no limit.</summary>
internal readonly record struct Constraint(int From, int To, decimal? Lower, decimal? Upper, decimal Weight)
{
    public bool Holds(decimal sum) => !(sum < Lower) && !(sum > Upper);
}

/// <summary>A stretch of road between neighbouring stations, with the toll limits set for it alone.</summary>
internal readonly record struct Segment(int From, int To, decimal? MinimumToll = null, decimal? MaximumToll = null);
