namespace HighwayPricing.Model;

/// <summary>
/// Places the corners of a chain of chords on a convex demand curve. A chord strays by about width² × curvature / 8, and
/// on both curves that is the same for all chords when the square roots of their corners' trips are evenly spaced.
/// Fares and trips are multiples of today's.
/// </summary>
/// <param name="slope">The elasticity at today's fare, without its sign.</param>
internal sealed class BentCurve(CurveKind kind, double slope)
{
    /// <summary>0.1 % of today's count, less a margin for what falls between the samples.</summary>
    private const double Tolerance = 0.00099;

    private const int SamplesInAChord = 24;
    private const double LowestBent = 0.5;
    private const double HighestBent = 2;

    private bool HasTangents => kind == CurveKind.ConstantElasticity;

    private double FirstRoot => Math.Sqrt(Trips(HasTangents ? LowestBent : 0));

    private double LastRoot => HasTangents ? Math.Sqrt(Trips(HighestBent)) : 0;

    /// <param name="bandCount">Null for the fewest that keep the tolerance.</param>
    public List<Knot> Knots(int? bandCount)
    {
        (int below, int above) = bandCount is int count ? Divide(count) : (Fewest(FirstRoot), Fewest(LastRoot));
        List<double> fares = [.. Corners(FirstRoot, below).Reverse(), .. Corners(LastRoot, above).Skip(1)];
        if (HasTangents)
        {
            fares = [0, .. fares, HighestBent * (1 + (1 / slope))];
        }

        int places = DemandCurve.PlacesFor(fares.Zip(fares.Skip(1), (low, high) => high - low).Min(), 5);
        List<Knot> knots = fares.ConvertAll(fare => Math.Round((decimal)fare, places))
            .ConvertAll(fare => new Knot(fare, Math.Round((decimal)Trips((double)fare), 10)));
        knots[^1] = knots[^1] with { Trips = 0 };
        return knots;
    }

    private double Trips(double fare)
    {
        double touching = Math.Clamp(fare, LowestBent, HighestBent);
        return HasTangents ? Math.Pow(touching, -slope) * (1 - (slope * ((fare / touching) - 1))) : Math.Exp(-slope * (fare - 1));
    }

    private (int Below, int Above) Divide(int bandCount)
    {
        int tangents = HasTangents ? 2 : 0, chords = bandCount - tangents;
        if (chords < 2)
        {
            throw new HighwayException("ParameterConflict", FaultKind.InvalidArgument,
                $"-Curve {kind} needs a -ClassCount of at least {tangents + 2}. Leave it out to follow the curve within 0.1 %.");
        }

        int below = Math.Clamp((int)Math.Round(chords * (FirstRoot - 1) / (FirstRoot - LastRoot)), 1, chords - 1);
        return (below, chords - below);
    }

    private int Fewest(double endRoot)
    {
        // The estimate can be a little low, where the curvature changes much within a chord.
        double stretch = 2 * Math.Sqrt(HasTangents ? 1 + (1 / slope) : 1);
        int chords = (int)Math.Ceiling(stretch * Math.Abs(endRoot - 1) / Math.Sqrt(8 * Tolerance));
        while (Straying(Corners(endRoot, chords), endsAtZero: endRoot == 0) > Tolerance)
        {
            chords++;
        }

        return chords;
    }

    /// <summary>The fares at the corners, from today's outwards.</summary>
    private double[] Corners(double endRoot, int chords)
    {
        double[] fares = new double[chords + 1];
        for (int corner = 0; corner <= chords; corner++)
        {
            double root = 1 + ((endRoot - 1) * corner / chords);

            // The exponential never reaches 0. A last chord of this width keeps the area under its tail.
            fares[corner] = root switch
            {
                0 => fares[corner - 1] + (2 / slope),
                _ when HasTangents => Math.Pow(root, -2 / slope),
                _ => Math.Max(0, 1 - (2 * Math.Log(root) / slope)),
            };
        }

        return fares;
    }

    private double Straying(double[] fares, bool endsAtZero)
    {
        double most = 0;
        for (int chord = 1; chord < fares.Length; chord++)
        {
            double start = Trips(fares[chord - 1]), end = endsAtZero && chord == fares.Length - 1 ? 0 : Trips(fares[chord]);
            for (int sample = 1; sample <= SamplesInAChord; sample++)
            {
                double along = (double)sample / SamplesInAChord;
                most = Math.Max(most, Math.Abs(double.Lerp(start, end, along) - Trips(double.Lerp(fares[chord - 1], fares[chord], along))));
            }
        }

        return most;
    }
}
