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

    /// <summary>
    /// Among the pairs whose envelope promises more than their curve gives, prefers a wide promise, a long path, and a
    /// record of lowering the bound in both halves. Null if there is no such pair.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Split? AtWidestPromise(Region region)
    {
        double bestScore = -1, chosenPromise = 0, total = 0, usualFall = (_falls[^1] + 1e-9) / (_splits[^1] + 1e-9);
        int chosenPair = -1, chosenPiece = 0;
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            ref Domain domain = ref region.Domains[pair];
            Pair ends = problem.Pairs[pair];
            double price = simplex.Basis.PriceOf(ends);
            int piece = PieceAt(domain, price);
            double earned = problem.Line(pair, piece, price);
            double promise = domain.FirstPiece < domain.LastPiece ? simplex.Envelopes.ValueAt(pair, price) - earned : 0;
            total += earned;
            if (promise > 1e-13 * Math.Abs(earned))
            {
                double score = promise * problem.Tree.Distance(ends.From, ends.To)
                    * (_falls[2 * pair] + usualFall) / (_splits[2 * pair] + 1) * (_falls[(2 * pair) + 1] + usualFall) / (_splits[(2 * pair) + 1] + 1);
                if (score > bestScore)
                {
                    (bestScore, chosenPair, chosenPiece, chosenPromise) = (score, pair, piece, promise);
                }
            }
        }

        Earned = total;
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
        for (int segment = 0; segment < problem.SegmentCount && !problem.IsContinuous; segment++)
        {
            double toll = simplex.Basis.PriceOf(problem.Pairs[segment]);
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
                return Beside(region, pair, PieceAt(domain, simplex.Basis.PriceOf(problem.Pairs[pair])));
            }
        }

        return null;
    }

    /// <summary>Parts a piece from its heavier neighbour, whose rows the price has just lost. The half that keeps them goes first.</summary>
    private Split Beside(Region region, int pair, int piece)
    {
        Domain domain = region.Domains[pair];
        bool cutsBelow = piece == domain.LastPiece || (piece > domain.FirstPiece && problem.Pieces[piece - 1].Weight > problem.Pieces[piece].Weight);
        return Split.AfterPiece(pair, cutsBelow ? piece - 1 : piece) with { UpperFirst = !cutsBelow };
    }

    /// <summary>Where two pieces meet, the heavier.</summary>
    [MethodImpl(Jit.Inline)]
    private int PieceAt(in Domain domain, double price)
    {
        Piece[] pieces = problem.Pieces;
        int piece = domain.FirstPiece;
        while (piece < domain.LastPiece && (price > pieces[piece].End + simplex.Tolerance
            || (price >= pieces[piece + 1].Start - simplex.Tolerance && pieces[piece + 1].Weight > pieces[piece].Weight)))
        {
            piece++;
        }

        return piece;
    }
}
