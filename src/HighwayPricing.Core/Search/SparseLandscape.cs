using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>Weighs a move from the curves' pieces. Slower than tables, but it needs no memory and takes any stride.</summary>
internal sealed class SparseLandscape(Problem problem, PairIndex index, long longestStride) : Landscape(problem, index, 1)
{
    // From each amount on, the worth of all pairs changes by Level + Weight * (the change in price).
    private readonly double[] _levels = new double[Breadth];
    private readonly double[] _weights = new double[Breadth];

    public override int PairWork => 16;

    /// <summary>Often the distance from one pair's price to a nearby budget, which no grid would hit when budgets are fine.</summary>
    [MethodImpl(Jit.Hot)]
    public override long DrawStride(Move move, RandomSource random)
    {
        PairRuns runs = move.Runs[random.Below(2)];
        if (runs.EdgeCount == 0 || longestStride <= Problem.Grain || random.Below(4) == 0)
        {
            return Problem.Grain * (long)Math.Pow((longestStride / Problem.Grain) + 1, random.Fraction());
        }

        int edge = 2 * random.Below(runs.EdgeCount / 2);
        int pair = Pairs[runs.Edges[edge] + random.Below(runs.Edges[edge + 1] - runs.Edges[edge])];
        int piece = Problem.PieceAt(pair, Prices[pair]) + random.Below(3) - 1;
        Piece near = Problem.Pieces[Math.Clamp(piece, Problem.FirstPiece[pair], Problem.FirstPiece[pair + 1] - 1)];
        long distance = Math.Abs((Problem.Rate == 0 && random.Below(2) == 0 ? near.Start : near.End) - Prices[pair]);
        return near.Weight == 0 || distance == 0 || distance > PriceUnit.MostUnits ? longestStride : distance;
    }

    [MethodImpl(Jit.Hot)]
    public override void Weigh(PairRuns runs, int first, long stride, float[] worth)
    {
        Array.Clear(_levels);
        Array.Clear(_weights);
        Piece[] pieces = Problem.Pieces;
        double rate = Problem.Rate, weight = 0, level = 0;
        for (int edge = 0; edge < runs.EdgeCount; edge += 2)
        {
            foreach (int pair in Pairs.AsSpan(runs.Edges[edge], runs.Edges[edge + 1] - runs.Edges[edge]))
            {
                long lowest = Prices[pair] + (first * stride), highest = lowest + ((Breadth - 1) * stride);
                int piece = Problem.PieceAt(pair, lowest), lastPiece = Problem.FirstPiece[pair + 1] - 1;
                weight += pieces[piece].Weight;
                for (; piece < lastPiece && pieces[piece].LastPrice < highest; piece++)
                {
                    long at = ((pieces[piece].LastPrice - lowest) / stride) + 1;
                    double change = pieces[piece + 1].Weight - pieces[piece].Weight;
                    _weights[at] += change;
                    _levels[at] += change * (Problem.Offset[pair] + (rate * lowest));
                }
            }
        }

        // Relative to the present prices, since a float would lose a small gain beside a large total.
        for (int at = 0; at < Breadth; at++)
        {
            weight += _weights[at];
            level += _levels[at];
            _levels[at] = level + (weight * rate * stride * at);
        }

        for (int at = 0; at < Breadth; at++)
        {
            worth[at] = (float)(_levels[at] - _levels[-first]);
        }
    }
}
