using HighwayPricing.Bounds;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>Cuts a region in two, at one pair: between two pieces of its curve, or between two whole prices.</summary>
internal sealed record Split
{
    private readonly int _lowerPiece;
    private readonly long _lowerPrice;

    private Split(int pair, int lowerPiece, long lowerPrice)
    {
        Pair = pair;
        _lowerPiece = lowerPiece;
        _lowerPrice = lowerPrice;
    }

    public int Pair { get; }

    /// <summary>By how much the pair's envelope exceeded its curve, if that was the reason to split.</summary>
    public double Gap { get; init; }

    /// <summary>Whether the upper half is the more likely to hold good tariffs.</summary>
    public bool UpperFirst { get; init; }

    public bool IsAtPrice => _lowerPiece < 0;

    public static Split AfterPiece(int pair, int piece) => new(pair, piece, 0);

    /// <summary>Not for a problem that <see cref="Problem.IsContinuous"/>, which has prices in between.</summary>
    public static Split AfterPrice(int pair, long price) => new(pair, -1, price);

    /// <summary>Between its middle pieces, or at its middle price if it is on one piece.</summary>
    public static Split InTheMiddle(int pair, in Domain domain) => domain.FirstPiece < domain.LastPiece
        ? AfterPiece(pair, (domain.FirstPiece + domain.LastPiece) / 2)
        : AfterPrice(pair, domain.Low + ((domain.High - domain.Low) / 2));

    /// <summary>For a tie that nothing else parts. Null if every domain is on one piece.</summary>
    public static Split? AtAnyJoin(Region region)
    {
        int pair = Array.FindIndex(region.Domains, domain => domain.FirstPiece < domain.LastPiece);
        return pair < 0 ? null : InTheMiddle(pair, region.Domains[pair]);
    }

    /// <summary>How far a toll is from a whole unit; 0 where that is only rounding, or no split would cut it off.</summary>
    public static double Fractionality(double toll, in Domain domain)
    {
        double distance = Math.Abs(toll - Math.Round(toll));
        return distance > Tolerances.Integrality && toll > domain.Low && toll < domain.High ? distance : 0;
    }

    public void Keep(Region region, bool upper)
    {
        Domain domain = region.Domains[Pair];
        if (IsAtPrice)
        {
            region.Narrow(Pair, upper ? _lowerPrice + 1 : domain.Low, upper ? domain.High : _lowerPrice);
        }
        else
        {
            region.Narrow(
                Pair, domain.Low, domain.High, upper ? Math.Max(domain.FirstPiece, _lowerPiece + 1) : domain.FirstPiece,
                upper ? domain.LastPiece : Math.Min(domain.LastPiece, _lowerPiece));
        }
    }
}
