namespace HighwayPricing;

/// <summary>The constants that the paper's scheme ran with, and what they promise.</summary>
public sealed class HighwayDissection
{
    internal HighwayDissection(int gamma, int delta, decimal tableValue, double? guarantee, decimal scale) =>
        (Gamma, Delta, TableValue, Guarantee, Scale) = (gamma, delta, tableValue, guarantee, scale);

    public int Gamma { get; }

    public int Delta { get; }

    /// <summary>The table's value before scaling.</summary>
    public decimal TableValue { get; }

    /// <summary>The share of the optimum that the theorem promises; empty where it promises none.</summary>
    public double? Guarantee { get; }

    /// <summary>The factor applied to the paper's own tolls: the one that earns most. It is 1 for MaxFS.</summary>
    public decimal Scale { get; }

    public override string ToString()
    {
        string scale = Scale == 1 ? "" : FormattableString.Invariant($"scale {Scale}, ");
        return FormattableString.Invariant(
            $"Gamma {Gamma}, Delta {Delta}, table value {TableValue}, {scale}{(Guarantee is null ? "no guarantee" : "guarantee ")}{Guarantee}");
    }
}
