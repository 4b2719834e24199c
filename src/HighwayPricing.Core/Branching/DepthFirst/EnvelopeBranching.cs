using System.Runtime.CompilerServices;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>Chooses how to split a region from the optimum of its linear programme. A pair's gap is how far its envelope lies above its curve there.</summary>
internal sealed class EnvelopeBranching(Problem problem, EnvelopeSimplex simplex)
{
    /// <summary>The pseudocost that is assumed before any split has been made.</summary>
    private const double FirstPseudocost = 1;

    // For each half of each pair, and last for all together: how far its splits have lowered the bound, for the root of their gap.
    private readonly double[] _pseudocostSums = new double[(2 * problem.Pairs.Length) + 1];
    private readonly int[] _splitCounts = new int[(2 * problem.Pairs.Length) + 1];

    /// <summary>After <see cref="AtWidestGap"/>: what the programme's tolls are worth on the true curves.</summary>
    public double Earned { get; private set; }

    /// <summary>After <see cref="AtWidestGap"/>: how much more they are worth on the envelopes.</summary>
    public double TotalGap { get; private set; }

    /// <summary>Among the pairs with a gap, prefers a wide one, many items, and high pseudocosts in both halves. Null if there is none.</summary>
    [MethodImpl(Jit.Hot)]
    public Split? AtWidestGap(Region region)
    {
        double usualCost = _splitCounts[^1] == 0 ? FirstPseudocost : _pseudocostSums[^1] / _splitCounts[^1];
        double bestScore = -1, chosenGap = 0, earned = 0, totalGap = 0;
        int chosenPair = -1, chosenPiece = 0;
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            ref Domain domain = ref region.Domains[pair];
            double price = simplex.Basis.PriceOf(pair);
            int piece = PieceAt(domain, price);
            double value = problem.Pieces[piece].ValueAt(price);
            double gap = domain.FirstPiece < domain.LastPiece ? simplex.Envelopes.ValueAt(pair, price) - value : 0;
            earned += value;
            if (gap > Tolerances.Tie * Math.Abs(value))
            {
                totalGap += gap;
                double score = gap * problem.Map.LengthOf(pair) * Pseudocost(2 * pair, usualCost) * Pseudocost((2 * pair) + 1, usualCost);
                if (score > bestScore)
                {
                    (bestScore, chosenPair, chosenPiece, chosenGap) = (score, pair, piece, gap);
                }
            }
        }

        (Earned, TotalGap) = (earned, totalGap);
        return chosenPair < 0 ? null : Beside(region, chosenPair, chosenPiece) with { Gap = chosenGap };
    }

    /// <summary>Notes how far one half of a split lowered the bound.</summary>
    public void Learn(Split? split, bool isUpper, double fall)
    {
        if (split is { Gap: > 0 })
        {
            int half = (2 * split.Pair) + (isUpper ? 1 : 0);
            double cost = Math.Max(0, fall) / Math.Sqrt(split.Gap);
            _pseudocostSums[half] += cost;
            _pseudocostSums[^1] += cost;
            _splitCounts[half]++;
            _splitCounts[^1]++;
        }
    }

    public void LearnFrom(EnvelopeBranching other)
    {
        other._pseudocostSums.CopyTo(_pseudocostSums, 0);
        other._splitCounts.CopyTo(_splitCounts, 0);
    }

    /// <summary>At a toll that is not whole, which a line never gives.</summary>
    public Split? AtFraction(Region region)
    {
        bool mayBeFractional = problem.IsContinuous || (problem.HasFineUnit && problem.Tolerance > 0);
        for (int segment = 0; segment < problem.SegmentCount && !mayBeFractional; segment++)
        {
            double toll = simplex.Basis.PriceOf(segment);
            if (Split.Fractionality(toll, region.Domains[segment]) > 0)
            {
                return Split.AfterPrice(segment, (long)toll);
            }
        }

        return null;
    }

    /// <summary>Where a multiplier is the slope of a chord between pieces, whose rounding keeps a proof from closing a tie.</summary>
    public Split? AtChord(Region region)
    {
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            Domain domain = region.Domains[pair];
            if (domain.FirstPiece < domain.LastPiece && !LagrangeBound.HoldsExactly(simplex.Multipliers[pair]))
            {
                return Beside(region, pair, PieceAt(domain, simplex.Basis.PriceOf(pair)));
            }
        }

        return null;
    }

    /// <summary>The last resort on smooth curves: at the pair whose chords are furthest from its curve.</summary>
    public Split? AtLinearisationError(Region region)
    {
        double ErrorOf(int pair) => simplex.LinearisationErrorOf(pair, region.Domains[pair], out _);

        int chosen = Enumerable.Range(0, problem.Pairs.Length).MaxBy(ErrorOf);
        return ErrorOf(chosen) > 0 ? Split.InTheMiddle(chosen, region.Domains[chosen]) : null;
    }

    /// <summary>The mean over a half's splits, with the usual cost counted as one more.</summary>
    [MethodImpl(Jit.Inline)]
    private double Pseudocost(int half, double usualCost) => (_pseudocostSums[half] + usualCost) / (_splitCounts[half] + 1);

    /// <summary>Parts a piece from its higher neighbour, whose rows the price has just lost. The half that keeps them goes first.</summary>
    private Split Beside(Region region, int pair, int piece)
    {
        Domain domain = region.Domains[pair];
        if (problem.IsSmooth)
        {
            return AtDeepestJoin(domain, pair, piece);
        }

        bool cutsBelow = piece == domain.LastPiece || (piece > domain.FirstPiece && RiseAfter(piece - 1) <= 0);
        return Split.AfterPiece(pair, cutsBelow ? piece - 1 : piece) with { UpperFirst = !cutsBelow };
    }

    /// <summary>Most joins of a smooth curve bend down, and parting those gains nothing. This takes the one furthest below the price's chord.</summary>
    private Split AtDeepestJoin(in Domain domain, int pair, int piece)
    {
        Envelopes envelopes = simplex.Envelopes;
        int corner = envelopes.CornerAt(pair, simplex.Basis.PriceOf(pair)), chosen = Math.Min(piece, domain.LastPiece - 1);
        double deepest = 0;
        for (int join = envelopes.Corners[corner].Piece; corner < envelopes.Last[pair] && join < envelopes.Corners[corner + 1].Piece; join++)
        {
            Piece next = problem.Pieces[join + 1];
            double depth = envelopes.ValueAt(pair, next.Start) - next.Level;
            (deepest, chosen) = depth > deepest ? (depth, join) : (deepest, chosen);
        }

        return Split.AfterPiece(pair, chosen) with { UpperFirst = piece > chosen };
    }

    [MethodImpl(Jit.Inline)]
    private double RiseAfter(int piece) => problem.Pieces[piece + 1].Level - problem.Pieces[piece].ValueAt(problem.Pieces[piece + 1].Start);

    /// <summary>Where two pieces meet, the higher.</summary>
    [MethodImpl(Jit.Inline)]
    private int PieceAt(in Domain domain, double price)
    {
        Piece[] pieces = problem.Pieces;
        int piece = domain.FirstPiece;
        while (piece < domain.LastPiece && (price > pieces[piece].End + simplex.Tolerance
            || (price >= pieces[piece + 1].Start - simplex.Tolerance && RiseAfter(piece) > 0)))
        {
            piece++;
        }

        return piece;
    }
}
