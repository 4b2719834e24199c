using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>With the paying drivers fixed, the best tolls are a linear programme. It moves many tolls at once, onto exact budgets.</summary>
internal static class Polisher
{
    public static Candidate Polish(Problem problem, Candidate start, long work, Deadline deadline)
    {
        if (problem.Rate == 0 || work < (long)problem.Pairs.Length * problem.SegmentCount)
        {
            return start;
        }

        var region = new Region(problem, problem.Pairs);
        long[] fromRoot = Problem.FromRoot(problem.Tree, start.Tolls);
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            // Below its piece a pair earns at least what the piece's line says, so the domain has no lower end.
            int piece = problem.PieceAt(pair, Problem.PriceOf(problem.Pairs[pair], fromRoot));
            region.Domains[pair] = new Domain { High = problem.Pieces[piece].End, FirstPiece = piece, LastPiece = piece };
        }

        var simplex = new EnvelopeSimplex(problem);
        return simplex.Solve(region, work, deadline) == SimplexEnd.Optimal ? start.Or(problem.Evaluate(simplex.Tolls())) : start;
    }
}
