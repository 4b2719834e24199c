namespace HighwayPricing.Branching;

/// <summary>One way to find better tariffs or a lower bound, a step at a time. A <see cref="Schedule"/> gives it its turns.</summary>
internal interface ISubsolver : IDisposable
{
    /// <summary>Its effort so far, counted in rough nanoseconds of one core.</summary>
    long Work { get; }

    /// <summary>Its claim on the work, beside 1 for the triple bound; 0 while it has nothing to do.</summary>
    double Share { get; }

    /// <param name="mostWork">About the most that the step should take.</param>
    void Step(long mostWork = long.MaxValue);
}
