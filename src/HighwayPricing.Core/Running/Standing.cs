using System.Globalization;
using HighwayPricing.Bounds;
using HighwayPricing.Curves;

namespace HighwayPricing.Running;

/// <summary>The best tariff and the lowest proved bound so far, and the telling of them.</summary>
internal sealed class Standing(EncodedProblem encoded, SolverOptions options, Candidate start)
{
    private Int128 _toldValue = -1;
    private Int128 _toldBound = -1;

    public Candidate Best { get; private set; } = start;

    public Int128 Bound { get; private set; } = encoded.Problem.SumOfPeaks();

    public double Epsilon => options.Epsilon;

    public Goal Goal => new(encoded.Problem, Best.Value, options.Epsilon);

    /// <summary>Whether every tariff has been accounted for. The bound may still be a last digit above the best value.</summary>
    public bool IsExhausted { get; set; }

    public bool IsProved => IsExhausted || Bound <= Goal.Cutoff;

    public bool IsOptimal => IsExhausted || Bound <= Best.Value;

    public void Offer(Candidate? candidate) => Best = Best.Or(candidate);

    public void Prove(Int128 bound) => Bound = Int128.Max(Best.Value, Int128.Min(Bound, bound));

    /// <summary>Moves the progress bar.</summary>
    public void Show(string phase) => options.OnProgress?.Invoke(new SolverProgress(phase, encoded.ToAmount(Best.Value), encoded.ToAmount(Bound)));

    /// <summary>Also writes a line on what the phase gained since the last line.</summary>
    public void Tell(string phase, string detail = "")
    {
        Show(phase);
        if (options.OnPhase is not null)
        {
            double value = encoded.ToAmount(Best.Value), bound = encoded.ToAmount(Bound);
            options.OnPhase(string.Create(
                CultureInfo.InvariantCulture,
                $"{phase}{detail}: best {value:0.####}{Change(_toldValue, Best.Value)}, bound {bound:0.####}{Change(_toldBound, Bound)}, gap {(bound > 0 ? 1 - (value / bound) : 0):P3}"));
            (_toldValue, _toldBound) = (Best.Value, Bound);
        }
    }

    /// <summary>An amount of the problem's value as the user knows it.</summary>
    public string Describe(Int128 value) => encoded.ToAmount(value).ToString("0.####", CultureInfo.InvariantCulture);

    public string DescribeToll(long units) => (units * encoded.TollUnit).ToString("G6", CultureInfo.InvariantCulture);

    private string Change(Int128 before, Int128 now) => before < 0 || before == now
        ? ""
        : string.Create(CultureInfo.InvariantCulture, $" ({encoded.ToAmount(now) - encoded.ToAmount(before):+0.####;-0.####})");
}
