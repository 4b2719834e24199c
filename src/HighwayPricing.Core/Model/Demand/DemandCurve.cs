using static System.FormattableString;

namespace HighwayPricing.Model;

internal enum CurveKind
{
    Linear,
    Exponential,
    ConstantElasticity,
}

/// <summary>A corner of a demand curve, as multiples of today's fare and of today's count.</summary>
internal readonly record struct Knot(decimal Fare, decimal Trips);

/// <summary>
/// A demand curve through today's fare and count, cut into bands of evenly spread budgets that tile it. Today's fare is
/// the edge of a band, so exactly today's count travels at it.
/// </summary>
internal sealed class DemandCurve
{
    public const string InvalidId = "InvalidElasticity";

    public const decimal UsualElasticity = -0.3m;

    private const int StraightBands = 10;

    /// <summary>The solver joins bands whose slopes agree to 11 digits.</summary>
    private const int EndDigits = 14;

    private readonly (decimal Budget, decimal Spread, decimal Count)[] _bands;
    private readonly List<Knot> _knots;

    /// <param name="bandCount">Null for the curve's own default.</param>
    public DemandCurve(CurveKind kind, decimal elasticity, int? bandCount = null)
    {
        if (Objection(kind, elasticity) is string objection)
        {
            throw new HighwayException(InvalidId, FaultKind.InvalidArgument, Invariant($"The elasticity {elasticity} {objection}"));
        }

        List<Knot> knots = kind == CurveKind.Linear
            ? Straight(-elasticity, bandCount ?? StraightBands)
            : new BentCurve(kind, (double)-elasticity).Knots(bandCount);
        (Kind, Elasticity, _knots) = (kind, elasticity, knots);
        _bands = new (decimal, decimal, decimal)[knots.Count - 1];
        for (int band = 0; band < _bands.Length; band++)
        {
            (Knot low, Knot high) = (knots[band], knots[band + 1]);
            _bands[band] = ((low.Fare + high.Fare) / 2, (high.Fare - low.Fare) / 2, low.Trips - high.Trips);
        }
    }

    public CurveKind Kind { get; }

    public decimal Elasticity { get; }

    public int BandCount => _bands.Length;

    /// <summary>By rising fare. Band b lies between the knots b and b + 1.</summary>
    public IReadOnlyList<Knot> Knots => _knots;

    /// <summary>What is wrong with an elasticity, as words to follow it; null if nothing is.</summary>
    public static string? Objection(CurveKind kind, decimal elasticity)
    {
        // Past this a bent curve climbs so steeply at low fares that a thousand bands cannot follow it.
        decimal steepest = kind == CurveKind.Linear ? -1000 : -7;
        return elasticity >= steepest && elasticity <= -0.001m ? null
            : Invariant($"must lie between {steepest} and -0.001{(kind == CurveKind.Linear ? "" : $" for -Curve {kind}")}. ")
                + "At -0.3, a fare 10 % higher loses 3 % of the trips.";
    }

    /// <summary>The places after the point that give a number of this size so many significant digits.</summary>
    public static int PlacesFor(double size, int digits) => Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(size)), 0, 28);

    /// <summary>Bands count from the lowest budgets to the highest. Nothing is rounded here, so neighbours meet exactly.</summary>
    public (decimal Budget, decimal Spread, decimal Count) Band(int band, decimal count, decimal fare) =>
        (Money.Trim(_bands[band].Budget * fare), Money.Trim(_bands[band].Spread * fare), Money.Trim(_bands[band].Count * count));

    /// <summary>How many of today's count travel at a fare: all of the bands above it, and a share of the band that it falls in.</summary>
    public decimal TrafficAt(decimal fare, decimal count, decimal fareToday)
    {
        (int band, int last) = (0, BandCount - 1);
        while (band < last)
        {
            int middle = (band + last + 1) / 2;
            (band, last) = _knots[middle].Fare * fareToday <= fare ? (middle, last) : (band, middle - 1);
        }

        (decimal budget, decimal spread, decimal within) = Band(band, count, fareToday);
        return (_knots[band + 1].Trips * count) + Driver.TrafficAt(fare, budget, spread, within);
    }

    /// <summary>Inner edges are short decimals, so their counts lie on the line exactly. Only the line's end is rounded.</summary>
    private static List<Knot> Straight(decimal slope, int bandCount)
    {
        int below = bandCount == 1 ? 0 : Math.Clamp((int)Math.Round(bandCount * slope / (1 + slope)), 1, bandCount - 1), above = bandCount - below;
        List<Knot> knots = [];
        for (int band = 0; band < below; band++)
        {
            knots.Add(At(Math.Round((decimal)band / below, PlacesFor(1.0 / below, 3))));
        }

        decimal width = 1 / slope / above;
        for (int band = 0; band < above; band++)
        {
            knots.Add(At(1 + Math.Round(band * width, PlacesFor((double)width, 3))));
        }

        knots.Add(new Knot(1 + Math.Round(1 / slope, PlacesFor((double)width, EndDigits)), 0));
        return knots;

        Knot At(decimal fare) => new(fare, 1 - (slope * (fare - 1)));
    }
}
