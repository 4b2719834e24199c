using System.Globalization;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Report;

/// <summary>A solution or a measurement, with the figures that several parts of a report draw on.</summary>
internal sealed class ReportedTariff
{
    private readonly int _places;

    /// <param name="known">The audiences of the tariffs before it, to which a new one is added.</param>
    public ReportedTariff(HighwayMeasurement result, int number, ReportOptions options, List<Audience> known)
    {
        HighwayInstance instance = result.Instance;
        (Result, Number, Layout) = (result, number, new RoadLayout(instance.Network));
        Fares fares = result.Fares.Heeding(options.Cancellation);
        OldFares = (options.Reference?.Invoke(instance) ?? Fares.Today(instance.Rows))?.Heeding(options.Cancellation);
        Audience = known.Find(audience => audience.IsThatOf(instance)) ?? Add(known, new Audience(instance, OldFares, options.Cancellation));
        Change = OldFares is null ? null : new HighwayComparison(instance, OldFares, fares);
        Trips = TripChange.Of(instance.Rows, OldFares ?? fares, fares, Layout.PlaceOf);
        IEnumerable<decimal> tolls = [.. fares.Tolls ?? [], .. OldFares?.Tolls ?? [], result.BaseFare];
        _places = Figures.PlacesFor(tolls.Concat(Trips.SelectMany(trip => new[] { trip.OldFare, trip.NewFare })));
        IsRounded = tolls.Concat(Trips.Select(trip => trip.NewFare)).Any(amount => Math.Round(amount, _places) != amount);
        Breach = result is HighwaySolution ? null : fares.FindBreach(result.Rules, instance.Network, instance.Rows);
        if (Audience.Uniform?.FactorKeeping((double)result.Served) is double factor and > 0 and < UniformChange.LargestFactor)
        {
            Uniform = (factor, (decimal)Audience.Uniform.At(factor).Revenue);
        }
    }

    public HighwayMeasurement Result { get; }

    /// <summary>Null for a tariff that was only measured, and so has no proof.</summary>
    public HighwaySolution? Solution => Result as HighwaySolution;

    /// <summary>Its place in the report, from 1.</summary>
    public int Number { get; }

    /// <summary>What the chart and the notes call it: its number, or a letter where names hold other numbers.</summary>
    public string Key => IsLettered ? $"{(char)('A' + Number - 1)}" : Number.ToString(CultureInfo.InvariantCulture);

    public bool IsLettered { get; init; }

    public string Name => string.IsNullOrWhiteSpace(Result.Name) ? $"Option {Key}" : Result.Name;

    public RoadLayout Layout { get; }

    public Audience Audience { get; }

    public Figures Figures => Audience.Figures;

    /// <summary>Null where there is nothing to count against.</summary>
    public Fares? OldFares { get; }

    /// <inheritdoc cref="OldFares"/>
    public HighwayComparison? Change { get; }

    /// <summary>Both directions together. Without old fares, the old figures repeat the new.</summary>
    public List<TripChange> Trips { get; }

    /// <summary>Whether <see cref="Show"/> drops digits.</summary>
    public bool IsRounded { get; }

    /// <summary>How a measured tariff breaks its instance's rules, as words to follow "the".</summary>
    public string? Breach { get; }

    /// <summary>The change of all old fares alike that keeps as many travellers, and what it earns.</summary>
    public (double Factor, decimal Revenue)? Uniform { get; }

    public string LargestRise => TripChange.Largest(Trips, 1, 1).Select(Describe).FirstOrDefault() ?? "none";

    public static string Describe(TripChange trip) => double.IsInfinity(trip.Rise) ? "was free" : Figures.Invariant.Change(trip.Rise);

    /// <summary>A toll or a fare, with the same decimals as all the others.</summary>
    public string Show(decimal amount) => Figures.Fixed(amount, _places);

    private static Audience Add(List<Audience> known, Audience audience)
    {
        known.Add(audience);
        return audience;
    }
}
