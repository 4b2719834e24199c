using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>Weighs a move from the curves' pieces. Slower than tables, but it needs no memory and takes any stride.</summary>
internal sealed class SparseLandscape(Problem problem, PairIndex index, long longestStride, Wall wall) : Landscape(problem, index, 1)
{
    // From each amount on, the worth of all pairs changes by a polynomial in the change of price.
    private readonly double[] _levels = new double[Breadth];
    private readonly double[] _slopes = new double[Breadth];
    private readonly double[] _curvatures = new double[Breadth];
    private readonly double[] _costs = new double[Breadth];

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
        long distance = Math.Abs((Problem.IsFlat && random.Below(2) == 0 ? near.Start : near.End) - Prices[pair]);
        return (near.Level == 0 && near.IsFlat) || distance == 0 || distance > PriceUnit.MostUnits ? longestStride : distance;
    }

    [MethodImpl(Jit.Hot)]
    public override void Weigh(PairRuns runs, int first, long stride, float[] worth)
    {
        Array.Clear(_levels);
        Array.Clear(_slopes);
        Array.Clear(_curvatures);
        Piece[] pieces = Problem.Pieces;
        double level = 0, slope = 0, curvature = 0;
        for (int edge = 0; edge < runs.EdgeCount; edge += 2)
        {
            foreach (int pair in Pairs.AsSpan(runs.Edges[edge], runs.Edges[edge + 1] - runs.Edges[edge]))
            {
                long lowest = Prices[pair] + (first * stride), highest = lowest + ((Breadth - 1) * stride);
                int piece = Problem.PieceAt(pair, lowest), lastPiece = Problem.FirstPiece[pair + 1] - 1;
                slope += pieces[piece].SlopeAt(lowest);
                curvature += pieces[piece].Curvature;
                for (; piece < lastPiece && pieces[piece].LastPrice < highest; piece++)
                {
                    long at = ((pieces[piece].LastPrice - lowest) / stride) + 1;
                    _levels[at] += pieces[piece + 1].ValueAt(lowest) - pieces[piece].ValueAt(lowest);
                    _slopes[at] += pieces[piece + 1].SlopeAt(lowest) - pieces[piece].SlopeAt(lowest);
                    _curvatures[at] += pieces[piece + 1].Curvature - pieces[piece].Curvature;
                }

                if (Problem.Limits is not null && (lowest < Problem.Limits[pair].Low || highest > Problem.Limits[pair].High))
                {
                    AddWall(pair, lowest, stride);
                }
            }
        }

        // Relative to the present prices, since a float would lose a small gain beside a large total.
        for (int at = 0; at < Breadth; at++)
        {
            double change = (double)stride * at;
            (level, slope, curvature) = (level + _levels[at], slope + _slopes[at], curvature + _curvatures[at]);
            _levels[at] = level + (change * (slope + (change * curvature))) - _costs[at];
            _costs[at] = 0;
        }

        for (int at = 0; at < Breadth; at++)
        {
            worth[at] = (float)(_levels[at] - _levels[-first]);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void AddWall(int pair, long lowest, long stride)
    {
        for (int at = 0; at < Breadth; at++)
        {
            _costs[at] += wall.CostOf(pair, lowest + (at * stride));
        }
    }
}
