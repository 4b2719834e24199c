namespace HighwayPricing.Branching;

/// <summary>
/// Iterative deepening. A depth-first search proves nothing until it ends, so it is run to its end at ever smaller
/// epsilons. Its work grows about exponentially as epsilon falls, and each run is planned to take three times the last.
/// </summary>
internal sealed class Deepening
{
    private const double Growth = 3;
    private const double FirstCut = 0.1;

    private double _lastCut;
    private (double Epsilon, long Work)? _last;

    /// <summary>The epsilon for the next run.</summary>
    /// <param name="gap">What is proved so far, as a share of the bound.</param>
    /// <param name="ended">The run that has just ended; null before the first.</param>
    public double Next(double gap, (double Epsilon, long Work)? ended)
    {
        double cut = FirstCut * gap;
        if (ended is (double epsilon, long work) && _last is (double earlierEpsilon, long earlierWork))
        {
            double growth = Math.Log(Math.Max(1.01, (double)work / earlierWork));
            cut = Math.Clamp((earlierEpsilon - epsilon) * Math.Log(Growth) / growth, _lastCut / 3, 2 * _lastCut);
        }

        (_last, _lastCut) = (ended, cut);
        return Math.Max(0, Math.Min(gap, ended?.Epsilon ?? gap) - cut);
    }
}
