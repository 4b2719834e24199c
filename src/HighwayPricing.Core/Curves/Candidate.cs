namespace HighwayPricing.Curves;

/// <summary>Tolls, in the problem's units and segment order, with their value.</summary>
internal sealed class Candidate(long[] tolls, Int128 value)
{
    public long[] Tolls { get; } = tolls;

    public Int128 Value { get; } = value;

    /// <summary>Whether every price is within its limits.</summary>
    public bool IsAllowed => Value >= 0;

    public static Candidate NotAllowed(long[] tolls) => new(tolls, -1);

    /// <summary>The better of the two; this one in a tie, so that the outcome does not depend on timing.</summary>
    public Candidate Or(Candidate? other) => other is not null && other.Value > Value ? other : this;
}
