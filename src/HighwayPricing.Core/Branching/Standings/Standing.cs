using System.Globalization;
using HighwayPricing.Bounds;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>Where a run stands: the best value that a real tariff has, the lowest bound that is proved, and whether they are near enough.</summary>
internal abstract class Standing
{
    private readonly BoundLedger _bounds;
    private Int128 _loggedValue = -1;
    private Int128 _loggedBound = -1;
    private bool _isExhausted;

    protected Standing(EncodedProblem encoded, Problem problem, SolverOptions options)
    {
        (Encoded, Problem, Options) = (encoded, problem, options);
        _bounds = new BoundLedger(problem, method =>
        {
            _isExhausted = false;
            options.ReportFalseBound(method);
        });
        _bounds.Record("sum of peaks", problem.SumOfPeaks());
    }

    /// <summary>Raised when the value or the bound may have moved.</summary>
    public event Action? Changed;

    public EncodedProblem Encoded { get; }

    public Problem Problem { get; }

    public SolverOptions Options { get; }

    /// <summary>Negative while no tariff is known.</summary>
    public Int128 Value { get; private set; } = -1;

    /// <summary>A value that comes from another problem: only tariffs above it matter here. It is a cutoff only, and no tariff's.</summary>
    public Int128 ValueToBeat { get; set; } = -1;

    public Int128 Bound => _bounds.Lowest;

    /// <summary>Whether the run has proved its epsilon, and is spending a little more work on the optimum.</summary>
    public bool IsPressing { get; set; }

    public virtual double Epsilon => IsPressing ? 0 : Options.Epsilon;

    public Goal Goal => GoalAt(Epsilon);

    /// <summary>As a share of the bound.</summary>
    public double Gap => Bound > 0 ? 1 - ((double)Int128.Max(Value, ValueToBeat) / (double)Bound) : 0;

    public virtual bool IsProved => _isExhausted || Bound <= Goal.Cutoff;

    /// <summary>The bound may still be a last digit above the value.</summary>
    public bool IsOptimal => _isExhausted || Bound <= GoalAt(0).Cutoff;

    public Goal GoalAt(double epsilon) => new(Problem, Int128.Max(Value, ValueToBeat), epsilon);

    public abstract void Offer(Candidate? candidate);

    /// <summary>False once a tariff has refuted one of the method's bounds.</summary>
    public bool Believes(string method) => _bounds.Believes(method);

    /// <summary>For a bound on all tariffs.</summary>
    public void Prove(string method, Int128 bound)
    {
        _bounds.Record(method, bound);
        Changed?.Invoke();
    }

    /// <summary>For a bound that passed over the tariffs up to a cutoff, and so says nothing below that.</summary>
    public void ProveAbove(Int128 cutoff, string method, Int128 bound) => Prove(method, Int128.Max(cutoff, bound));

    /// <summary>Says that a method has accounted for every tariff, so that only rounding keeps its bound above the value.</summary>
    public void Exhaust(string method)
    {
        _isExhausted |= Believes(method);
        Changed?.Invoke();
    }

    /// <summary>Moves the progress bar.</summary>
    public virtual void ShowProgress(string phase) =>
        Options.OnProgress?.Invoke(new SolverProgress(phase, Encoded.ToAmount(Value), Encoded.ToAmount(Bound)));

    /// <summary>Also writes a line on what the phase gained since the last line.</summary>
    public virtual void Log(string phase, string detail = "")
    {
        ShowProgress(phase);
        if (Options.OnPhase is not null)
        {
            double value = Encoded.ToAmount(Value), bound = Encoded.ToAmount(Bound), gap = bound > 0 ? 1 - (value / bound) : 0;
            Options.OnPhase(string.Create(
                CultureInfo.InvariantCulture,
                $"{phase}{detail}: best {value:0.####}{Change(_loggedValue, Value)}, bound {bound:0.####}{Change(_loggedBound, Bound)}, gap {gap:P3}"));
            (_loggedValue, _loggedBound) = (Value, Bound);
        }
    }

    /// <summary>An amount of the problem's value as the user knows it.</summary>
    public string Describe(Int128 value) => Encoded.ToAmount(value).ToString("0.####", CultureInfo.InvariantCulture);

    public string DescribeToll(long units) => (units * Encoded.TollUnit).ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>For the value of a real tariff, against which every bound is held.</summary>
    protected void Reach(Int128 value)
    {
        if (value > Value)
        {
            Value = value;
            _bounds.Witness(value);
            Changed?.Invoke();
        }
    }

    private string Change(Int128 before, Int128 now) => before < 0 || before == now
        ? ""
        : string.Create(CultureInfo.InvariantCulture, $" ({Encoded.ToAmount(now) - Encoded.ToAmount(before):+0.####;-0.####})");
}
