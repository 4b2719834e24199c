using HighwayPricing.Bounds.Triples;

namespace HighwayPricing.Branching;

/// <summary>An optimum of the envelopes at one multiplier, with what they say of the objective and of the side.</summary>
internal sealed record Probe(double[] FromRoot, PairMix[] Pairs, double Objective, double Side);

/// <summary>A pair's part in a <see cref="Probe"/> or a <see cref="TargetMix"/>, and the pieces that it is mixed from.</summary>
internal readonly record struct PairMix(double Price, double Objective, double Side, int FirstPiece, int LastPiece);

/// <summary>Two optima, one on each side of a target, in the proportion that just meets it.</summary>
internal sealed record TargetMix(Probe Under, Probe Over, double Need)
{
    private readonly double _share = Over.Side > Under.Side ? Math.Clamp((Need - Under.Side) / (Over.Side - Under.Side), 0, 1) : 1;

    public double Objective => Between(Under.Objective, Over.Objective);

    public PairMix Of(int pair)
    {
        (PairMix under, PairMix over) = (Under.Pairs[pair], Over.Pairs[pair]);
        return new PairMix(
            Between(under.Price, over.Price), Between(under.Objective, over.Objective), Between(under.Side, over.Side),
            Math.Min(under.FirstPiece, over.FirstPiece), Math.Max(under.LastPiece, over.LastPiece));
    }

    private double Between(double under, double over) => under + (_share * (over - under));
}
