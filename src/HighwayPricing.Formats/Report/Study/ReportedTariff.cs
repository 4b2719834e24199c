using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Report;

/// <summary>A solution or a measurement, with the figures that several parts of a report draw on.</summary>
internal sealed class ReportedTariff
{
    /// <summary>As in <see cref="Cautions"/>. Those spare a user who set a wider limit, but a report's readers did not set it.</summary>
    private const double FarPercent = 30;

    private readonly int _places;

    public ReportedTariff(HighwayMeasurement result, Audience audience, ReportOptions options)
    {
        HighwayInstance instance = result.Instance;
        (Result, Audience, Layout) = (result, audience, new RoadLayout(instance.Network));
        Fares fares = result.Fares.Heeding(options.Cancellation);
        OldFares = options.OldFaresOf(instance);
        Change = OldFares is null ? null : new HighwayComparison(instance, OldFares, fares);
        Trips = TripChange.Of(instance.Rows, OldFares ?? fares, fares, Layout.PlaceOf);
        Prices = PriceLine.Of(result, OldFares);
        IEnumerable<decimal> tolls = [.. fares.Form?.Prices ?? fares.Tolls ?? [], .. OldFares?.Tolls ?? [], result.BaseFare];
        _places = Figures.PlacesFor(tolls.Concat(Trips.SelectMany(trip => new[] { trip.OldFare, trip.NewFare })));
        IsRounded = tolls.Concat(Trips.Select(trip => trip.NewFare)).Any(amount => Math.Round(amount, _places) != amount);
        Breach = result is HighwaySolution ? null : fares.FindBreach(result.Rules, instance.Network, instance.Rows);
        (LargestRise, LargestFall) = (Largest(1), Largest(-1));
    }

    public HighwayMeasurement Result { get; }

    /// <summary>Null for a tariff that was only measured, and so has no proof.</summary>
    public HighwaySolution? Solution => Result as HighwaySolution;

    public Earnings Earnings => Result.Earnings;

    /// <summary>Its place in the report, from 1; 0 for the simple rise, which is only a yardstick.</summary>
    public int Number { get; init; }

    /// <summary>What the chart and the notes call it: its number, or a letter where names hold other numbers.</summary>
    public string Key { get; init; } = "";

    public string Name => string.IsNullOrWhiteSpace(Result.Name) ? $"Option {Key}" : Result.Name;

    public RoadLayout Layout { get; }

    public Audience Audience { get; }

    /// <summary>For details. Totals, which are set against the target, take the audience's.</summary>
    public Figures Figures => Audience.IsModelled ? Figures.Forecasts : Figures.Invariant;

    /// <summary>Null where there is nothing to count against.</summary>
    public Fares? OldFares { get; }

    /// <inheritdoc cref="OldFares"/>
    public HighwayComparison? Change { get; }

    /// <summary>Both directions together. Without old fares, the old figures repeat the new.</summary>
    public List<TripChange> Trips { get; }

    /// <summary>Its rungs, items and extras.</summary>
    public List<PriceLine> Prices { get; }

    /// <summary>Whether <see cref="Show"/> drops digits.</summary>
    public bool IsRounded { get; }

    /// <summary>How a measured tariff breaks its instance's rules, as words to follow "the".</summary>
    public string? Breach { get; }

    /// <summary>In per cent: null if no fare rises, and infinite if a free trip gets a fare.</summary>
    public double? LargestRise { get; }

    /// <summary>In per cent, below 0; null if no fare falls.</summary>
    public double? LargestFall { get; }

    /// <summary>Whether a forecast rests on changes of fare larger than those that elasticities are estimated from.</summary>
    public bool IsFarFromToday => Audience.IsModelled && Math.Max(LargestRise ?? 0, -LargestFall ?? 0) > FarPercent;

    /// <summary>Null where the study has no target.</summary>
    public bool? MeetsTarget => Audience.Target?.IsMetBy(Earnings);

    /// <summary>A change of fare, such as <see cref="LargestRise"/>.</summary>
    public static string Describe(double? percent) => percent switch
    {
        null => "none",
        double.PositiveInfinity => "was free",
        _ => Figures.Invariant.Change(percent),
    };

    /// <summary>A toll or a fare, with the same decimals as all the others.</summary>
    public string Show(decimal amount) => Figures.Fixed(amount, _places);

    private double? Largest(int sign) => TripChange.Largest(Trips, sign, 1).Select(trip => (double?)trip.Rise).FirstOrDefault();
}
