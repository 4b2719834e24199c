using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>Every curve at every multiple of a cell, with margins so that a move can read around any price unchecked.</summary>
internal sealed class CurveTables
{
    private const int Margin = Landscape.Breadth;

    [MethodImpl(Jit.Hot)]
    public CurveTables(Problem problem, long cell)
    {
        Cell = cell;
        Values = new float[Size(problem, cell)];
        Origin = new int[problem.Pairs.Length];
        Top = new int[problem.Pairs.Length];
        var wall = new Wall(problem);
        for (int pair = 0, origin = Margin; pair < Origin.Length; pair++)
        {
            Origin[pair] = origin;
            Top[pair] = (int)TopOf(problem, pair, cell);
            int piece = problem.FirstPiece[pair], lastPiece = problem.FirstPiece[pair + 1] - 1;
            for (int at = 0; at <= Top[pair] + Margin; at++)
            {
                long price = Math.Min(at * cell, problem.Pieces[lastPiece].End);
                while (piece < lastPiece && problem.Pieces[piece].LastPrice < price)
                {
                    piece++;
                }

                Values[origin++] = (float)(problem.Pieces[piece].ValueAt(price) - wall.CostOf(pair, at * cell));
            }
        }
    }

    public long Cell { get; }

    /// <summary>What lies before a pair's origin is another pair's, and is read only for amounts that are not allowed.</summary>
    public float[] Values { get; }

    public int[] Origin { get; }

    /// <summary>The cell from which on a curve is flat as far as any move can see.</summary>
    public int[] Top { get; }

    public static long Size(Problem problem, long cell)
    {
        long size = Margin;
        for (int pair = 0; pair < problem.Pairs.Length && size < int.MaxValue; pair++)
        {
            size += TopOf(problem, pair, cell) + Margin + 1;
        }

        return size;
    }

    private static long TopOf(Problem problem, int pair, long cell) => problem.Reach(pair) < 0 ? 0 : (problem.Reach(pair) / cell) + Margin + 1;
}
