using System.Globalization;
using HighwayPricing.Bounds;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>The best tariff and the lowest proved bound so far, and the telling of them.</summary>
/// <param name="part">The part of the problem that it is about, if not the whole.</param>
internal sealed class Incumbent
{
    private readonly EncodedProblem encoded;
    private readonly SolverOptions options;
    private readonly BoundLedger _bounds;
    private Int128 _toldValue = -1;
    private Int128 _toldBound = -1;

    public Incumbent(EncodedProblem encoded, SolverOptions options, Candidate start, Problem? part = null)
    {
        (this.encoded, this.options, Problem, Best) = (encoded, options, part ?? encoded.Problem, start);
        _bounds = new BoundLedger(Problem, method =>
        {
            IsExhausted = false;
            options.ReportFalseBound(method);
        });
        Prove("sum of peaks", Problem.SumOfPeaks());
        Offer(start);
    }

    public EncodedProblem Encoded => encoded;

    public Problem Problem { get; }

    public Candidate Best { get; private set; }

    public Int128 Bound => _bounds.Lowest;

    /// <summary>What the other parts earn. What is told includes them.</summary>
    public Int128 RestValue { get; private init; }

    public Int128 RestBound { get; private init; }

    public double Epsilon => IsPressing ? 0 : options.Epsilon;

    /// <summary>Whether epsilon is proved, and the run is spending a little more work on the optimum.</summary>
    public bool IsPressing { get; private set; }

    public Goal Goal => new(Problem, Best.Value, Epsilon);

    /// <summary>Whether every tariff has been accounted for. The bound may still be a last digit above the best value.</summary>
    public bool IsExhausted { get; set; }

    /// <summary>A part need not reach epsilon itself once the whole has.</summary>
    public bool IsProved => IsExhausted || Bound <= Goal.Cutoff || RestBound + Bound <= new Goal(Problem, RestValue + Best.Value, Epsilon).Cutoff;

    public bool IsOptimal => IsExhausted || Bound <= new Goal(Problem, Best.Value, 0).Cutoff;

    /// <param name="bound">What the part adds to this incumbent's bound.</param>
    /// <param name="isTold">Whether its phases get lines of their own.</param>
    public Incumbent ForPart(Problem problem, Candidate share, Int128 bound, bool isTold)
    {
        var own = new Incumbent(encoded, options with { OnPhase = isTold ? options.OnPhase : null, Epsilon = Epsilon, PressesOn = false }, share, problem)
        {
            RestValue = Best.Value - share.Value,
            RestBound = Bound - bound,
        };
        own.Prove("earlier bound", bound);
        return own;
    }

    /// <summary>For a related problem, in which only values above a given one matter. It tells nobody.</summary>
    /// <param name="tolls">Where its search starts.</param>
    public static Incumbent ToBeat(EncodedProblem encoded, Problem problem, Int128 value, long[] tolls, Action<string>? onFalseBound = null) =>
        new(encoded, new SolverOptions { Epsilon = 0, OnFalseBound = onFalseBound }, value < 0 ? Candidate.NotAllowed(tolls) : new Candidate(tolls, value) { IsStandIn = true }, problem);

    /// <summary>Lowers epsilon to 0 if the options ask for that. All branching so far cut off too much for it, and must start again.</summary>
    public bool TryPressOn()
    {
        bool starts = options.PressesOn && !IsPressing && IsProved && !IsOptimal && Best.IsAllowed;
        IsPressing |= starts;
        return starts;
    }

    public void Offer(Candidate? candidate)
    {
        Best = Best.Or(candidate);
        _bounds.Witness(candidate is null or { IsStandIn: true } ? -1 : candidate.Value);
    }

    /// <summary>For a bound on all tariffs.</summary>
    public void Prove(string method, Int128 bound) => _bounds.Record(method, bound);

    /// <summary>For a bound that passed over the tariffs up to a cutoff, and so says nothing below that.</summary>
    public void ProveAbove(Int128 cutoff, string method, Int128 bound) => Prove(method, Int128.Max(cutoff, bound));

    /// <summary>Moves the progress bar.</summary>
    public void Show(string phase) =>
        options.OnProgress?.Invoke(new SolverProgress(phase, encoded.ToAmount(RestValue + Best.Value), encoded.ToAmount(RestBound + Bound)));

    /// <summary>Also writes a line on what the phase gained since the last line.</summary>
    public void Tell(string phase, string detail = "")
    {
        Show(phase);
        if (options.OnPhase is not null)
        {
            double value = encoded.ToAmount(RestValue + Best.Value), bound = encoded.ToAmount(RestBound + Bound);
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
