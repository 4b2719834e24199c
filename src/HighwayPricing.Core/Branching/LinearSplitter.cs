using System.Runtime.CompilerServices;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>Chooses how to split a region from the optimum of its linear programme.</summary>
internal sealed class LinearSplitter(Problem problem, EnvelopeSimplex simplex)
{
    private static readonly int Rule = Tune.I("rule", 0);

    /// <summary>After <see cref="AtWidestPromise"/>: what the programme's tolls are worth on the true curves.</summary>
    public double Earned { get; private set; }

    /// <summary>Where an envelope promises most over its curve; null if none does.</summary>
    [MethodImpl(Jit.Hot)]
    public Split? AtWidestPromise(Region region)
    {
        double widest = 0, total = 0;
        int chosenPair = -1, chosenPiece = 0;
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            ref Window window = ref region.Windows[pair];
            double price = simplex.Basis.PriceOf(problem.Pairs[pair]);
            int piece = PieceAt(window, price);
            double earned = problem.Line(pair, piece, price);
            double promised = window.FirstPiece < window.LastPiece ? simplex.Envelopes.ValueAt(pair, price) : 0;
            total += earned;
            double score = promised - earned;
            if (score > 1e-13 * promised)
            {
                int cut = Beside(region, pair, piece).Cut;
                if (Rule == 1) { score *= Math.Abs(price - problem.Pieces[cut].End) + 1; }
                if (Rule == 2) { score *= Math.Sqrt(Math.Abs(price - problem.Pieces[cut].End) + 1); }
                if (Rule == 3) { score *= problem.Tree.Distance(problem.Pairs[pair].From, problem.Pairs[pair].To); }
                if (Rule == 4) { score *= Math.Sqrt(Math.Abs(price - problem.Pieces[cut].End) + 1) * problem.Tree.Distance(problem.Pairs[pair].From, problem.Pairs[pair].To); }
                if (score > widest)
                {
                    (widest, chosenPair, chosenPiece) = (score, pair, piece);
                }
            }
        }

        Earned = total;
        return chosenPair < 0 ? null : Beside(region, chosenPair, chosenPiece);
    }

    /// <summary>At a toll that is not whole, which only a tree can give.</summary>
    public Split? AtFraction(Region region)
    {
        for (int segment = 0; segment < problem.SegmentCount && !problem.IsContinuous; segment++)
        {
            double toll = simplex.Basis.PriceOf(problem.Pairs[segment]);
            if (Math.Abs(toll - Math.Round(toll)) > 1e-5 && toll > region.Windows[segment].Low && toll < region.Windows[segment].High)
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
            Window window = region.Windows[pair];
            if (window.FirstPiece < window.LastPiece && !LagrangeBound.HoldsExactly(simplex.Multipliers[pair]))
            {
                return Beside(region, pair, PieceAt(window, simplex.Basis.PriceOf(problem.Pairs[pair])));
            }
        }

        return null;
    }

    /// <summary>Parts a piece from its heavier neighbour, whose rows the price has just lost. The half that keeps them goes first.</summary>
    private Split Beside(Region region, int pair, int piece)
    {
        Window window = region.Windows[pair];
        bool cutsBelow = piece == window.LastPiece || (piece > window.FirstPiece && problem.Pieces[piece - 1].Weight > problem.Pieces[piece].Weight);
        return Split.AfterPiece(pair, cutsBelow ? piece - 1 : piece, upperFirst: !cutsBelow);
    }

    /// <summary>Where two pieces meet, the heavier.</summary>
    [MethodImpl(Jit.Inline)]
    private int PieceAt(in Window window, double price)
    {
        Piece[] pieces = problem.Pieces;
        int piece = window.FirstPiece;
        while (piece < window.LastPiece && (price > pieces[piece].End + simplex.Tolerance
            || (price >= pieces[piece + 1].Start - simplex.Tolerance && pieces[piece + 1].Weight > pieces[piece].Weight)))
        {
            piece++;
        }

        return piece;
    }
}
