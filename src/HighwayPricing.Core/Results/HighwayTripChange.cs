using HighwayPricing.Model;
using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>One trip under two tariffs. Travellers who pay different fares for it, such as cars and lorries, have a row each.</summary>
public sealed class HighwayTripChange
{
    internal HighwayTripChange(RoadNetwork network, TripChange trip)
    {
        (From, To) = (network.Stations[trip.From], network.Stations[trip.To]);
        Trip = trip;
    }

    public string From { get; }

    public string To { get; }

    public decimal ReferenceFare => Money.Trim(Trip.OldFare);

    public decimal DifferenceFare => Money.Trim(Trip.NewFare);

    public decimal FareChange => Money.Trim(Trip.NewFare - Trip.OldFare);

    /// <summary>Empty for a trip that was free.</summary>
    public double? FareChangePercent => TripChange.Percent(Trip.OldFare, Trip.NewFare);

    public decimal ReferenceTraffic => Money.Trim(Trip.OldTraffic);

    public decimal DifferenceTraffic => Money.Trim(Trip.NewTraffic);

    public decimal ReferenceRevenue => Money.Trim(Trip.OldFare * Trip.OldTraffic);

    public decimal DifferenceRevenue => Money.Trim(Trip.NewFare * Trip.NewTraffic);

    /// <summary>Empty unless each group of rows has a tariff of its own.</summary>
    public string? Group => Trip.Group;

    private TripChange Trip { get; }

    public override string ToString() => RowText<HighwayTripChange>.Of(this);
}
