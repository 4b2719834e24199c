using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>Keeps the search within the limits on prices: breaking one costs more than all pairs earn, and more the further it goes.</summary>
internal sealed class Wall(Problem problem)
{
    /// <summary>Thousands of costs must still add up in a float.</summary>
    private const double MostHeight = 1e30;

    private readonly double _height = problem.Limits is null ? 0 : Math.Min(MostHeight, (double)problem.SumOfPeaks() + 1);
    private readonly double _perUnit = problem.Limits is null ? 0 : 64.0 / (problem.HighestToll.Max() + 1);

    [MethodImpl(Jit.Inline)]
    public double CostOf(int pair, long price) => problem.Limits?[pair].Excess(price) is long excess and > 0 ? _height * (1 + (excess * _perUnit)) : 0;
}
