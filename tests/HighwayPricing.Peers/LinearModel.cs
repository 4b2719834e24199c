namespace HighwayPricing.Peers;

/// <param name="Curvature">The gain of its square, which only HiGHS reads, and only where no variable is whole.</param>
internal readonly record struct Variable(double Lower, double Upper, bool IsInteger, double Gain, double Curvature);

internal readonly record struct Term(int Variable, double Factor);

internal sealed record Inequality(double Lower, double Upper, Term[] Terms);

/// <summary>What a solver reports. The values are null where it found no solution, and the bound is infinite where it has none.</summary>
internal sealed record Outcome(double[]? Values, double Objective, double Bound, bool IsOptimal)
{
    public static Outcome None { get; } = new(null, 0, double.PositiveInfinity, false);

    /// <summary>The time of help that the solver was given.</summary>
    public TimeSpan Untimed { get; init; }
}

/// <summary>A mixed-integer model to maximise, in no solver's terms. Limits and factors are whole numbers, for CP-SAT's sake.</summary>
internal sealed class LinearModel
{
    public List<Variable> Variables { get; } = [];

    public List<Inequality> Inequalities { get; } = [];

    public int Add(double lower, double upper, bool isInteger, double gain = 0, double curvature = 0)
    {
        Variables.Add(new Variable(lower, upper, isInteger, gain, curvature));
        return Variables.Count - 1;
    }

    public void AtMost(double limit, params Term[] terms) => Inequalities.Add(new Inequality(double.NegativeInfinity, limit, terms));

    public void Exactly(double sum, params Term[] terms) => Inequalities.Add(new Inequality(sum, sum, terms));
}
