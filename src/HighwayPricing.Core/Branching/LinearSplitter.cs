using System.Runtime.CompilerServices;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>Chooses how to split a region from the optimum of its linear programme.</summary>
internal sealed class LinearSplitter(Problem problem, EnvelopeSimplex simplex)
{
    // For each half of each pair, and last for all together: how far its splits have lowered the bound, for the root of their promise.
    private readonly double[] _falls = new double[(2 * problem.Pairs.Length) + 1];
    private readonly int[] _splits = new int[(2 * problem.Pairs.Length) + 1];

    /// <summary>After <see cref="AtWidestPromise"/>: what the programme's tolls are worth on the true curves.</summary>
    public double Earned { get; private set; }

    /// <summary>After <see cref="AtWidestPromise"/>: how much more the envelopes promise.</summary>
    public double Promised { get; private set; }

    /// <summary>
    /// Among the pairs whose envelope promises more than their curve gives, prefers a wide promise, a long path, and a
    /// record of lowering the bound in both halves. Null if there is no such pair.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Split? AtWidestPromise(Region region)
    {
        double bestScore = -1, chosenPromise = 0, total = 0, promised = 0, usualFall = (_falls[^1] + 1e-9) / (_splits[^1] + 1e-9);
        int chosenPair = -1, chosenPiece = 0;
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            ref Domain domain = ref region.Domains[pair];
            double price = simplex.Basis.PriceOf(pair);
            int piece = PieceAt(domain, price);
            double earned = problem.Pieces[piece].ValueAt(price);
            double promise = domain.FirstPiece < domain.LastPiece ? simplex.Envelopes.ValueAt(pair, price) - earned : 0;
            total += earned;
            if (promise > 1e-13 * Math.Abs(earned))
            {
                promised += promise;
                double score = promise * problem.Map.LengthOf(pair)
                    * (_falls[2 * pair] + usualFall) / (_splits[2 * pair] + 1) * (_falls[(2 * pair) + 1] + usualFall) / (_splits[(2 * pair) + 1] + 1);
                if (score > bestScore)
                {
                    (bestScore, chosenPair, chosenPiece, chosenPromise) = (score, pair, piece, promise);
                }
            }
        }

        (Earned, Promised) = (total, promised);
        return chosenPair < 0 ? null : Beside(region, chosenPair, chosenPiece) with { Promise = chosenPromise };
    }

    /// <summary>Notes how far one half of a split lowered the bound.</summary>
    public void Learn(Split? split, bool isUpper, double fall)
    {
        if (split is { Promise: > 0 })
        {
            int half = (2 * split.Pair) + (isUpper ? 1 : 0);
            double rate = Math.Max(0, fall) / Math.Sqrt(split.Promise);
            _falls[half] += rate;
            _falls[^1] += rate;
            _splits[half]++;
            _splits[^1]++;
        }
    }

    public void LearnFrom(LinearSplitter other)
    {
        other._falls.CopyTo(_falls, 0);
        other._splits.CopyTo(_splits, 0);
    }

    /// <summary>At a toll that is not whole, which only a tree can give.</summary>
    public Split? AtFraction(Region region)
    {
        for (int segment = 0; segment < problem.SegmentCount && !problem.IsContinuous && !(problem.HasFineUnit && problem.Tolerance > 0); segment++)
        {
            double toll = simplex.Basis.PriceOf(segment);
            if (Math.Abs(toll - Math.Round(toll)) > 1e-5 && toll > region.Domains[segment].Low && toll < region.Domains[segment].High)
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
    public Split? AtBlur(Region region)
    {
        int chosen = Enumerable.Range(0, problem.Pairs.Length).MaxBy(pair => simplex.BlurOf(pair, region.Domains[pair], out _));
        Domain domain = region.Domains[chosen];
        return simplex.BlurOf(chosen, domain, out _) <= 0 ? null
            : domain.FirstPiece < domain.LastPiece ? Split.AfterPiece(chosen, (domain.FirstPiece + domain.LastPiece) / 2)
            : Split.AfterPrice(chosen, domain.Low + ((domain.High - domain.Low) / 2));
    }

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
