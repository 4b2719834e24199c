using System.Runtime.CompilerServices;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>What the beliefs say after a hard sweep: which prices are ruled out, which tariff they favour, and where they are torn.</summary>
internal sealed class BeliefReader(Relaxation relaxation, BeliefTables tables, Region region)
{
    /// <summary>Past this fall, a likelihood is a thin tail that never reaches 0, so that every cell keeps some weight.</summary>
    private const double TailStart = 12, TailWeight = 1e-6;

    private readonly Problem _problem = relaxation.Problem;
    private readonly Grid _grid = tables.Grid;

    /// <summary>
    /// A tariff is worth at most the bound, less how far any one of its prices falls below that pair's peak. So a price
    /// goes if all the cells it can land on fall by more than the slack.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Narrow(double slack)
    {
        long spread = _grid.IsExact ? 0 : 1, inside = _grid.IsExact || _problem.IsContinuous ? 0 : 1;
        for (int pair = 0; pair < _grid.Axes.Length && !region.IsEmpty; pair++)
        {
            ReadOnlySpan<int> beliefs = tables.Beliefs(pair);
            double least = tables.PeakOf(pair) - (slack * tables.Scale) - 1;
            int first = 0, last = beliefs.Length - 1;
            while (first < last && beliefs[first] < least)
            {
                first++;
            }

            while (first < last && beliefs[last] < least)
            {
                last--;
            }

            long origin = _grid.Axes[pair].FirstCell, reach = spread + _grid.Spill(pair);
            region.Narrow(
                pair, first == 0 ? 0 : ((origin + first - reach) * _grid.Cell) + inside,
                last == beliefs.Length - 1 ? long.MaxValue : ((origin + last + reach) * _grid.Cell) - inside);
        }
    }

    /// <summary>Places the stations one by one, each where its beliefs with those already placed are highest.</summary>
    [MethodImpl(Jit.Hot)]
    public long[] FavouredTolls()
    {
        Tree tree = _problem.Tree;
        long[] cells = new long[tree.Count], tolls = new long[_problem.SegmentCount], scores = new long[TripleKernel.LongestTable];
        for (int segment = 0; segment < tolls.Length; segment++)
        {
            int node = segment + 1;
            cells[node] = cells[tree.Parent[node]];
            long step = FavouredStep(node, cells, scores.AsSpan(0, _grid.Axes[segment].Length));
            cells[node] += step;
            tolls[segment] = Math.Min(step * _grid.Cell, _problem.HighestToll[segment]);
        }

        return tolls;
    }

    /// <summary>Splits at a budget with much at stake and likely prices far off on both sides. Null if every domain is on one piece.</summary>
    [MethodImpl(Jit.Hot)]
    public Split? ChooseSplit(double temperature)
    {
        double[] mass = new double[TripleKernel.LongestTable + 1], moment = new double[TripleKernel.LongestTable + 1];
        double bestScore = -1;
        int bestPair = -1, bestPiece = 0;
        for (int pair = 0; pair < _problem.Pairs.Length; pair++)
        {
            Domain domain = region.Domains[pair];
            if (domain.FirstPiece == domain.LastPiece)
            {
                continue;
            }

            int length = Accumulate(pair, temperature, mass, moment);
            double total = mass[length], mean = moment[length] / total;
            for (int piece = domain.FirstPiece; piece < domain.LastPiece; piece++)
            {
                // A cell onto which the budget was rounded up counts half for each side.
                long end = _problem.Pieces[piece].End, origin = _grid.Axes[pair].FirstCell;
                int surely = (int)Math.Clamp((end / _grid.Cell) - _grid.Spill(pair) - origin + 1, 0, length);
                int perhaps = (int)Math.Clamp(_grid.HighestCell(pair, end) - origin + 1, 0, length);
                double below = (mass[surely] + mass[perhaps]) / 2 / total;
                double parting = (below * mean) - ((moment[surely] + moment[perhaps]) / 2 / total);
                parting += Math.Min(below, 1 - below) * (perhaps - surely) / 2;
                ref Piece lower = ref _problem.Pieces[piece], upper = ref _problem.Pieces[piece + 1];
                double jump = Math.Abs(lower.ValueAt(end) - upper.ValueAt(end));
                double turn = Math.Max(0, upper.SlopeAt(end) - lower.SlopeAt(end)) * Math.Max(0, parting) * _grid.Cell;
                double score = Math.Sqrt(Math.Max(0, parting * below * (1 - below))) * (jump + turn);
                if (score > bestScore)
                {
                    (bestScore, bestPair, bestPiece) = (score, pair, piece);
                }
            }
        }

        return bestPair < 0 ? null : Split.AfterPiece(bestPair, bestPiece);
    }

    /// <summary>The running sums of each cell's likelihood, and of that times the cell.</summary>
    [MethodImpl(Jit.Hot)]
    private int Accumulate(int pair, double temperature, double[] mass, double[] moment)
    {
        ReadOnlySpan<int> beliefs = tables.Beliefs(pair);
        double peak = tables.PeakOf(pair), perBelief = Math.Log(2) / Math.Max(1, temperature * tables.Scale * relaxation.ShareOf(pair));
        for (int at = 0; at < beliefs.Length; at++)
        {
            double fall = (peak - beliefs[at]) * perBelief;
            double likelihood = fall < TailStart ? Math.Exp(-fall) : TailWeight / fall;
            mass[at + 1] = mass[at] + likelihood;
            moment[at + 1] = moment[at] + (likelihood * at);
        }

        return beliefs.Length;
    }

    [MethodImpl(Jit.Hot)]
    private long FavouredStep(int node, long[] cells, Span<long> scores)
    {
        scores.Clear();
        long least = _grid.Axes[node - 1].FirstCell;
        foreach (int pair in relaxation.PairsByLastItem[node - 1])
        {
            ReadOnlySpan<int> beliefs = tables.Beliefs(pair);
            long start = relaxation.Triples.Map.PriceOf(pair, cells) + least - _grid.Axes[pair].FirstCell;
            for (int step = 0; step < scores.Length; step++)
            {
                long at = start + step;
                bool isOffTheTable = at < 0 || (at >= beliefs.Length && !_grid.Axes[pair].IsOpen);
                scores[step] += isOffTheTable ? -TripleKernel.Range : beliefs[(int)Math.Min(at, beliefs.Length - 1)];
            }
        }

        int best = 0;
        for (int step = 1; step < scores.Length; step++)
        {
            best = scores[step] > scores[best] ? step : best;
        }

        return least + best;
    }
}
