using HighwayPricing.Model;

namespace HighwayPricing.Dissection;

/// <summary>A row in whole units, between two nodes of the tree. It scores where its shortened length is within its limits.</summary>
/// <param name="Source">The row's index in the input.</param>
internal readonly record struct RoundedRow(int Source, int First, int Last, long Lower, long Upper, double Weight);

/// <summary>The paper's well-rounded instance, without the subdivided edges: stations will stand at whole positions.</summary>
internal sealed class RoundedInstance
{
    public required Tree Tree { get; init; }

    public required ArraySegment<RoundedRow> Rows { get; init; }

    /// <summary>True where a row scores its weight times its length (pricing), false where it scores its weight (MaxFS).</summary>
    public required bool ScoresLength { get; init; }

    /// <summary>The amount that one unit of length stands for in the table.</summary>
    public required decimal Unit { get; init; }

    /// <summary>The amount that one unit of length becomes in step S2.</summary>
    public required decimal ScaledUnit { get; init; }

    /// <summary>The largest limit that a row has. No longer segment scores differently from one just above it.</summary>
    public required long LargestLimit { get; init; }

    /// <summary>Some optimum has no scoring row longer than this.</summary>
    public required long LongestRow { get; init; }

    /// <summary>False where the unit that the theorem needs was too fine for 64 bits.</summary>
    public required bool KeepsGuarantee { get; init; }
}
