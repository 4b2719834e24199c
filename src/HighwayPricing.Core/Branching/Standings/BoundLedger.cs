using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>
/// The lowest bound that each method has proved on all tariffs of a problem. One that lies below a real tariff is a
/// defect: it is reported, and that method is never believed again. The others still stand.
/// </summary>
/// <param name="onFalseBound">Gets the method's name.</param>
internal sealed class BoundLedger(Problem problem, Action<string> onFalseBound)
{
    /// <summary>Stands where no method is believed. No value is as high.</summary>
    public static readonly Int128 NoBound = Int128.One << 120;

    private readonly Dictionary<string, Int128> _bounds = [];
    private readonly HashSet<string> _refuted = [];
    private Int128 _reached = -1;

    public Int128 Lowest { get; private set; } = NoBound;

    public bool Believes(string method) => !_refuted.Contains(method);

    public void Record(string method, Int128 bound)
    {
        if (Believes(method) && bound < _bounds.GetValueOrDefault(method, NoBound))
        {
            _bounds[method] = bound;
            Lowest = Int128.Min(Lowest, bound);
            DropRefuted();
        }
    }

    /// <summary>Holds all bounds, now and later, against the value of a real tariff.</summary>
    public void Witness(Int128 value)
    {
        // A smooth tariff's value is a sum of doubles, which may be a hair too high.
        _reached = Int128.Max(_reached, problem.IsSmooth ? value - (Int128)(Tolerances.LongSum * (double)value) : value);
        DropRefuted();
    }

    private void DropRefuted()
    {
        if (Lowest >= _reached)
        {
            return;
        }

        foreach (string method in _bounds.Keys.Where(method => _bounds[method] < _reached).ToArray())
        {
            _bounds.Remove(method);
            _refuted.Add(method);
            onFalseBound(method);
        }

        Lowest = _bounds.Values.Append(NoBound).Min();
    }
}
