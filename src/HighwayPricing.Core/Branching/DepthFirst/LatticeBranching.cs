using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;

namespace HighwayPricing.Branching;

/// <summary>
/// Splits where whole prices force a fraction on a toll, as three trips round a junction do with an odd total. Rounding
/// that toll can pass the fraction on to another for ever, so this moves one of the prices to blame, or else fixes it.
/// Once all of them are fixed, no whole tolls are left.
/// </summary>
internal sealed class LatticeBranching(Problem problem, EnvelopeSimplex simplex)
{
    /// <summary>This many splits at a toll come first, since they settle most fractions.</summary>
    private const int PlainRoundings = 4;

    private const long Denominator = 720_720;

    private readonly Basis _basis = simplex.Basis;

    /// <summary>Gives a better split than one at a fractional toll, once those have had their chance. It may close the node.</summary>
    public Split Replace(Split atToll, SearchNode node)
    {
        if (node.Roundings < PlainRoundings)
        {
            return atToll;
        }

        Split? split = Choose(node.Region, out bool isEmpty);
        node.Bound = isEmpty ? -1 : node.Bound;
        simplex.Work += 50 * problem.SegmentCount * problem.SegmentCount;
        return split ?? atToll;
    }

    /// <summary>Null if no toll is fractional, or the region is proved empty.</summary>
    public Split? Choose(Region region, out bool isEmpty)
    {
        int chosen = -1;
        double dearest = -1;
        isEmpty = false;
        for (int segment = 0; segment < problem.SegmentCount && !isEmpty; segment++)
        {
            _basis.Express(segment);
            int[] culprits = [.. Enumerable.Range(0, _basis.InvolvedCount).Where(at => Numerator(at) % Denominator != 0)];
            if (culprits.Aggregate(Int128.Zero, (sum, at) => sum + ((Int128)Numerator(at) * PriceAt(at))) % Denominator == 0)
            {
                continue;
            }

            int[] free = Array.FindAll(culprits, at => region.Domains[PairAt(at)].Low < region.Domains[PairAt(at)].High);
            isEmpty = free.Length == 0 && Array.TrueForAll(culprits, at => region.Domains[PairAt(at)].Low == PriceAt(at)) && IsIdentity(segment);
            foreach (int at in free)
            {
                double cost = CostOfMoving(PairAt(at), PriceAt(at));
                (dearest, chosen) = cost > dearest ? (cost, _basis.Involved[at]) : (dearest, chosen);
            }
        }

        if (isEmpty || chosen < 0)
        {
            return null;
        }

        (int pair, long price) = (_basis.Pairs[chosen], (long)_basis.Prices[chosen]);
        return Split.AfterPrice(pair, Math.Clamp(price, region.Domains[pair].Low, region.Domains[pair].High - 1));
    }

    private long Numerator(int at) => (long)Math.Round(_basis.Factors[at] * Denominator);

    private int PairAt(int at) => _basis.Pairs[_basis.Involved[at]];

    private long PriceAt(int at) => (long)_basis.Prices[_basis.Involved[at]];

    /// <summary>The least that the bound falls when a basic pair's price moves by a unit.</summary>
    private double CostOfMoving(int pair, long price)
    {
        Envelopes envelopes = simplex.Envelopes;
        int corner = envelopes.CornerAt(pair, price);
        double down = corner > envelopes.First(pair) ? envelopes.Corners[corner - 1].Slope - simplex.Multipliers[pair] : double.MaxValue;
        return Math.Max(0, Math.Min(down, simplex.Multipliers[pair] - envelopes.Corners[corner].Slope));
    }

    /// <summary>The factors came from doubles, so this checks in whole numbers that they do add up to the toll.</summary>
    private bool IsIdentity(int segment)
    {
        long[] flow = new long[problem.Tree.Count];
        for (int at = 0; at < _basis.InvolvedCount; at++)
        {
            problem.Map.Spread(PairAt(at), Numerator(at), flow);
        }

        problem.Map.Spread(segment, -Denominator, flow);
        return flow.AsSpan(1).IndexOfAnyExcept(0) < 0;
    }
}
