namespace HighwayPricing.Running;

/// <summary>What all the methods of one run share.</summary>
/// <param name="Memory">The bytes that its tables may take.</param>
internal sealed record Workspace(Workers Workers, Deadline Deadline, long Memory = MemoryBudget.Ample, int Seed = 0)
{
    /// <summary>One thread, and all the time that it takes.</summary>
    public static Workspace Unhurried { get; } = new(Workers.Single, Deadline.Never);
}
