using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;

namespace HighwayPricing.Branching;

/// <summary>An open region of a depth-first search, with the state of the programme from which it starts.</summary>
internal sealed class SearchNode(Problem problem, Region region)
{
    private readonly Basis _basis = new(problem);
    private readonly double[] _multipliers = new double[problem.Pairs.Length];

    public Region Region => region;

    public Int128 Bound { get; set; }

    /// <summary>The split that made it; null at the root.</summary>
    public Split? Origin { get; private set; }

    public bool IsUpper { get; private set; }

    public Int128 BoundAtOrigin { get; private set; }

    /// <summary>Its share of the whole tree, if every split halves it.</summary>
    public double Share { get; private set; } = 1;

    /// <summary>The splits at a fractional toll on the way here.</summary>
    public int Roundings { get; private set; }

    /// <summary>How often it has been solved again without a split.</summary>
    public int Retries { get; set; }

    /// <summary>Under a target: the multiplier that gave the lowest bound here, or else above.</summary>
    public double TargetMultiplier { get; set; }

    /// <summary>Becomes the half to explore second, and makes another node the first.</summary>
    public void Divide(Split split, SearchNode first, EnvelopeSimplex simplex)
    {
        _basis.CopyFrom(simplex.Basis);
        simplex.Multipliers.CopyTo(_multipliers, 0);
        first.Region.CopyFrom(Region);
        first.Bound = first.BoundAtOrigin = BoundAtOrigin = Bound;
        first.Share = Share /= 2;
        first.Roundings = Roundings += split.IsAtPrice ? 1 : 0;
        first.Retries = Retries = 0;
        first.TargetMultiplier = TargetMultiplier;
        first.Origin = Origin = split;
        (first.IsUpper, IsUpper) = (split.UpperFirst, !split.UpperFirst);
        split.Keep(first.Region, first.IsUpper);
        split.Keep(Region, IsUpper);
    }

    /// <summary>Puts the programme back as it was when this node was split off.</summary>
    public void Resume(EnvelopeSimplex simplex)
    {
        simplex.Basis.CopyFrom(_basis);
        _multipliers.CopyTo(simplex.Multipliers, 0);
    }
}
