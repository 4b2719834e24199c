namespace HighwayPricing.Branching;

/// <summary>One way to lower the incumbent's bound, a step at a time.</summary>
internal interface IProver : IDisposable
{
    long Work { get; }

    /// <summary>Whether it has nothing left to try.</summary>
    bool HasEnded { get; }

    /// <param name="mostWork">About the most that the step should take.</param>
    void Step(long mostWork = long.MaxValue);
}
