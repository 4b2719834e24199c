using HighwayPricing.Branching;
using HighwayPricing.Curves;

namespace HighwayPricing.Solving;

/// <summary>
/// The parts of a problem that falls apart. Each has an incumbent of its own, since branching on all at once would multiply
/// their trees. Whenever one changes, the whole gets the sum of their tariffs and of their bounds.
/// </summary>
internal sealed class IndependentParts
{
    private const string Method = "sum of the parts' bounds";

    private readonly Incumbent _whole;
    private readonly List<PartIncumbent> _parts;

    public IndependentParts(Incumbent whole, List<Part> parts)
    {
        _whole = whole;
        _parts = parts.ConvertAll(part => new PartIncumbent(whole, part, isLogged: ReferenceEquals(part, parts[^1])));
        _parts.ForEach(part => part.Changed += () => Report(part));
        Report(_parts[0]);
    }

    public IEnumerable<Incumbent> Incumbents => _parts;

    private void Report(PartIncumbent changed)
    {
        Int128 value = 0, bound = 0;
        foreach (PartIncumbent part in _parts)
        {
            (value, bound) = (value + part.Value, Int128.Min(bound + part.Bound, BoundLedger.NoBound));
        }

        if (value > _whole.Value)
        {
            long[] tolls = new long[_whole.Problem.SegmentCount];
            _parts.ForEach(part => part.CopyTollsTo(tolls));
            _whole.Offer(new Candidate(tolls, value));
        }

        _whole.Prove(Method, bound);
        if (changed.IsOptimal && _parts.TrueForAll(part => part.IsOptimal))
        {
            _whole.Exhaust(Method);
        }
    }

    /// <param name="isLogged">Only the largest part's phases get lines of their own. They give the figures of the whole.</param>
    private sealed class PartIncumbent(Incumbent whole, Part part, bool isLogged)
        : Incumbent(whole.Encoded, whole.Options, part.ShareOf(whole.Best.Tolls), part.Problem)
    {
        public override double Epsilon => whole.Epsilon;

        /// <summary>A part need not reach epsilon itself once the whole has.</summary>
        public override bool IsProved => base.IsProved || whole.IsProved;

        public override void ShowProgress(string phase) => whole.ShowProgress(phase);

        public override void Log(string phase, string detail = "")
        {
            if (isLogged)
            {
                whole.Log(phase, $"{detail}, in the largest independent part");
            }
            else
            {
                whole.ShowProgress(phase);
            }
        }

        public void CopyTollsTo(long[] tolls)
        {
            for (int segment = 0; segment < part.Segments.Length; segment++)
            {
                tolls[part.Segments[segment]] = Best.Tolls[segment];
            }
        }
    }
}
