namespace HighwayPricing;

/// <summary>The constants that the paper's scheme ran with, and what they promise.</summary>
public sealed class HighwayDissection
{
    internal HighwayDissection(int gamma, int delta, decimal tableValue, double? guarantee) =>
        (Gamma, Delta, TableValue, Guarantee) = (gamma, delta, tableValue, guarantee);

    public int Gamma { get; }

    public int Delta { get; }

    /// <summary>The table's value before scaling.</summary>
    public decimal TableValue { get; }

    /// <summary>The share of the optimum that the theorem promises; empty where it promises none.</summary>
    public double? Guarantee { get; }

    public override string ToString() => FormattableString.Invariant(
        $"Gamma {Gamma}, Delta {Delta}, table value {TableValue}, {(Guarantee is null ? "no guarantee" : "guarantee ")}{Guarantee}");
}
