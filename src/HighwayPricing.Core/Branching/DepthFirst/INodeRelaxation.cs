using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;

namespace HighwayPricing.Branching;

internal enum NodeEnd
{
    /// <summary>The node needs another look, after a refinement or with more work.</summary>
    Unfinished,

    /// <summary>It holds nothing above the cutoff, or nothing that decimals can reach.</summary>
    Closed,

    /// <summary>Its programme failed. Its bound stands, but the search is no longer complete.</summary>
    GivenUp,

    Split,
}

internal readonly record struct Verdict(NodeEnd End, Split? Split = null)
{
    public static Verdict SplitOrClose(Split? split) => new(split is null ? NodeEnd.Closed : NodeEnd.Split, split);
}

/// <summary>What <see cref="DepthFirstSearch"/> needs: a bound for a node, and a rule for splitting it.</summary>
internal interface INodeRelaxation
{
    /// <summary>Its state is a node's warm start, and its work is the search's.</summary>
    EnvelopeSimplex Simplex { get; }

    /// <summary>It rises as tariffs are found.</summary>
    Goal Goal { get; set; }

    /// <summary>The highest cutoff at which it has narrowed a region. Tariffs worth no more may have been lost.</summary>
    Int128 AssumedCutoff { get; }

    /// <summary>The best tariff that it has found and not passed on.</summary>
    Candidate? Found { get; }

    /// <summary>Lowers the node's bound, and may narrow its region.</summary>
    Verdict Explore(SearchNode node, long workLimit);

    /// <summary>Takes over what another of its kind has learnt about splitting.</summary>
    void LearnFrom(INodeRelaxation other);

    /// <summary>Another that knows what this one has learnt, for another thread; null if it cannot be shared.</summary>
    INodeRelaxation? Fork();
}
