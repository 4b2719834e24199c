using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>
/// Where trips are short, distant stretches of road hardly affect each other, and a tariff that is worse as a whole is
/// still better in places. This grows a stretch from each segment in turn, and takes the other tariff's tolls where that pays.
/// </summary>
internal sealed class Crossover
{
    private const int LongestStretch = 40;

    /// <summary>With more, a crossover takes longer than the annealing run that made its tolls.</summary>
    private const int MostPairsOverASegment = 60;

    private readonly Problem _problem;
    private readonly RoadIndex _index;
    private readonly Wall _wall;
    private readonly int[][] _pairsOver;

    private Crossover(Problem problem, RoadIndex index)
    {
        (_problem, _index, _wall) = (problem, index, new Wall(problem));
        List<int>[] over = [.. problem.HighestToll.Select(_ => new List<int>())];
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            foreach (int item in problem.Reach(pair) < 0 ? [] : problem.Map.ItemsOf(pair))
            {
                over[item].Add(pair);
            }
        }

        _pairsOver = Array.ConvertAll(over, pairs => pairs.ToArray());
    }

    /// <summary>Null where trips are too long or too many for it to pay.</summary>
    public static Crossover? For(Problem problem, PairIndex index)
    {
        bool areTripsShort = 2 * index.Span <= problem.SegmentCount && index.PairsOverASegment <= MostPairsOverASegment;
        return areTripsShort && index is RoadIndex road ? new Crossover(problem, road) : null;
    }

    /// <summary>Never worse than the keeper.</summary>
    [MethodImpl(Jit.Hot)]
    public Candidate Cross(Candidate keeper, long[] donor, Deadline deadline)
    {
        long[] tolls = [.. keeper.Tolls], prices = _problem.Map.PricesAt(tolls);
        double[] values = new double[prices.Length];
        for (int pair = 0; pair < prices.Length; pair++)
        {
            values[pair] = ValueOf(pair, prices[pair]);
        }

        Span<int> stretch = stackalloc int[LongestStretch];
        for (int start = 0; start < tolls.Length && start != _index.BaseFare && !deadline.HasPassed; start++)
        {
            int length = Grow(start, stretch), kept = 0;
            double gain = 0, bestGain = 0;
            for (int at = 0; at < length; at++)
            {
                gain += Shift(stretch[at], donor[stretch[at]] - tolls[stretch[at]], prices, values);
                (bestGain, kept) = gain > bestGain ? (gain, at + 1) : (bestGain, kept);
            }

            for (int at = 0; at < length; at++)
            {
                int segment = stretch[at];
                tolls[segment] = at < kept ? donor[segment] : tolls[segment];
                Shift(segment, tolls[segment] - donor[segment], prices, values);
            }
        }

        return keeper.Or(_problem.Evaluate(tolls));
    }

    /// <summary>The segments nearest to one, breadth first. Returns their number.</summary>
    [MethodImpl(Jit.Hot)]
    private int Grow(int start, Span<int> stretch)
    {
        Tree tree = _problem.Tree;
        Span<int> stations = stackalloc int[LongestStretch + 1], cameBy = stackalloc int[LongestStretch + 1];
        (stretch[0], stations[0], stations[1], cameBy[0], cameBy[1]) = (start, tree.Parent[start + 1], start + 1, start, start);
        int length = 1;
        for (int next = 0; next <= length; next++)
        {
            foreach (int segment in _index.Segments[stations[next]])
            {
                if (length == LongestStretch)
                {
                    return length;
                }

                if (segment != cameBy[next])
                {
                    stretch[length++] = segment;
                    cameBy[length] = segment;
                    stations[length] = tree.Across(segment, stations[next]);
                }
            }
        }

        return length;
    }

    /// <summary>Changes one toll, and returns the gain.</summary>
    [MethodImpl(Jit.Hot)]
    private double Shift(int segment, long change, long[] prices, double[] values)
    {
        double gain = 0;
        foreach (int pair in change == 0 ? [] : _pairsOver[segment])
        {
            double before = values[pair];
            gain += (values[pair] = ValueOf(pair, prices[pair] += change)) - before;
        }

        return gain;
    }

    [MethodImpl(Jit.Inline)]
    private double ValueOf(int pair, long price) => _problem.ValueAt(pair, price) - _wall.CostOf(pair, price);
}
