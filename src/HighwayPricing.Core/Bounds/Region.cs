using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds;

/// <summary>The prices that a pair may still have, and the pieces of its curve that may still apply.</summary>
internal struct Domain
{
    public long Low, High;
    public int FirstPiece, LastPiece;

    public readonly bool IsEmpty => Low > High || FirstPiece > LastPiece;

    /// <summary>The prices at which one of its pieces counts. The end pieces go as far as the domain does.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly (long Low, long High) RangeOf(int index, in Piece piece) =>
        (index == FirstPiece ? Low : piece.Start, index == LastPiece ? High : piece.End);

    [MethodImpl(Jit.Inline)]
    public readonly bool Matches(in Domain other) =>
        Low == other.Low && High == other.High && FirstPiece == other.FirstPiece && LastPiece == other.LastPiece;

    /// <summary>Narrows a domain whose end pieces stand for prices beyond their own, as in a local search. It proves nothing.</summary>
    public void Clip(Problem problem, long low, long high)
    {
        (Low, High) = (Math.Max(Low, low), Math.Min(High, high));
        while (FirstPiece < LastPiece && problem.Pieces[FirstPiece].LastPrice < Low)
        {
            FirstPiece++;
        }

        while (FirstPiece < LastPiece && problem.Pieces[LastPiece - 1].LastPrice >= High)
        {
            LastPiece--;
        }
    }
}

/// <summary>A set of tariffs, given by a domain for each pair. It notes which domains have narrowed.</summary>
internal sealed class Region
{
    private readonly Problem _problem;
    private readonly bool[] _hasNarrowed;
    private readonly int[] _narrowed;
    private int _oldest;
    private int _narrowedCount;

    /// <summary>All tariffs that can matter.</summary>
    /// <param name="map">The problem's pairs and after them any others; null for none.</param>
    public Region(Problem problem, PriceMap? map = null)
        : this(problem, new Domain[(map ??= problem.Map).Pairs.Length])
    {
        long[] highest = map.FromRoot(problem.HighestToll);
        for (int pair = 0; pair < Domains.Length; pair++)
        {
            Domains[pair].High = map.PriceOf(pair, highest);
            if (pair < problem.Pairs.Length)
            {
                Open(pair);
            }
        }
    }

    private Region(Problem problem, Domain[] domains)
    {
        _problem = problem;
        Domains = domains;
        _hasNarrowed = new bool[domains.Length];
        _narrowed = new int[domains.Length];
    }

    public Domain[] Domains { get; }

    public bool IsEmpty { get; private set; }

    public bool HasNarrowed => _narrowedCount > 0;

    public Region Copy()
    {
        var copy = new Region(_problem, new Domain[Domains.Length]);
        copy.CopyFrom(this);
        return copy;
    }

    public void CopyFrom(Region other)
    {
        Array.Copy(other.Domains, Domains, Domains.Length);
        Array.Clear(_hasNarrowed);
        _narrowedCount = 0;
        IsEmpty = other.IsEmpty;
    }

    [MethodImpl(Jit.Inline)]
    public void Narrow(int pair, long low, long high)
    {
        ref Domain domain = ref Domains[pair];
        if (low > domain.Low || high < domain.High)
        {
            Narrow(pair, low, high, domain.FirstPiece, domain.LastPiece);
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Narrow(int pair, long low, long high, int firstPiece, int lastPiece)
    {
        ref Domain domain = ref Domains[pair];
        Domain before = domain;
        domain.Low = Math.Max(domain.Low, low);
        domain.High = Math.Min(domain.High, high);
        if (pair < _problem.Pairs.Length)
        {
            Piece[] pieces = _problem.Pieces;
            while (firstPiece <= lastPiece && pieces[firstPiece].LastPrice < domain.Low)
            {
                firstPiece++;
            }

            while (firstPiece < lastPiece && pieces[lastPiece - 1].LastPrice >= domain.High)
            {
                lastPiece--;
            }

            domain.FirstPiece = firstPiece;
            domain.LastPiece = lastPiece;
            if (firstPiece <= lastPiece)
            {
                domain.Low = Math.Max(domain.Low, pieces[firstPiece].Start);
                domain.High = Math.Min(domain.High, pieces[lastPiece].End);
            }
        }

        IsEmpty |= domain.IsEmpty;
        if (!_hasNarrowed[pair] && !domain.Matches(before))
        {
            _hasNarrowed[pair] = true;
            _narrowed[(_oldest + _narrowedCount++) % _narrowed.Length] = pair;
        }
    }

    /// <inheritdoc cref="Domain.Clip"/>
    public void Clip(int pair, long low, long high) => Domains[pair].Clip(_problem, low, high);

    /// <summary>Takes the oldest note of a narrowed domain.</summary>
    public int TakeNarrowed()
    {
        int pair = _narrowed[_oldest];
        _oldest = _oldest + 1 == _narrowed.Length ? 0 : _oldest + 1;
        _narrowedCount--;
        _hasNarrowed[pair] = false;
        return pair;
    }

    /// <summary>A pair may have the prices that its curve covers. Only a limit on them is news to the other pairs.</summary>
    private void Open(int pair)
    {
        ref Domain domain = ref Domains[pair];
        (domain.FirstPiece, domain.LastPiece) = (_problem.FirstPiece[pair], _problem.FirstPiece[pair + 1] - 1);
        long low = _problem.Pieces[domain.FirstPiece].Start, high = _problem.Pieces[domain.LastPiece].End;
        if (_problem.Tilt is BaseFareTilt tilt)
        {
            (domain.Low, domain.High) = (Math.Max(0, low - tilt.Width), Math.Min(domain.High, high));
        }
        else if (low > 0 || high != domain.High)
        {
            Narrow(pair, low, high, domain.FirstPiece, domain.LastPiece);
        }
    }
}
