using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds;

/// <summary>The prices that a pair may still have, and the pieces of its curve that may still apply.</summary>
internal struct Window
{
    public long Low, High;
    public int FirstPiece, LastPiece;

    public readonly bool IsEmpty => Low > High || FirstPiece > LastPiece;

    [MethodImpl(Jit.Inline)]
    public readonly bool Matches(in Window other) =>
        Low == other.Low && High == other.High && FirstPiece == other.FirstPiece && LastPiece == other.LastPiece;
}

/// <summary>A set of tariffs, given by a window for each pair. It notes which windows have narrowed.</summary>
internal sealed class Region
{
    private readonly Problem _problem;
    private readonly bool[] _hasNarrowed;
    private readonly int[] _narrowed;
    private int _oldest;
    private int _narrowedCount;

    /// <summary>All tariffs that can matter.</summary>
    /// <param name="pairs">The problem's pairs, and after them any others.</param>
    public Region(Problem problem, Pair[] pairs)
        : this(problem, new Window[pairs.Length])
    {
        long[] highest = Problem.FromRoot(problem.Tree, problem.HighestToll);
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            Windows[pair].High = Problem.PriceOf(pairs[pair], highest);
            if (pair < problem.Pairs.Length)
            {
                Windows[pair].FirstPiece = problem.FirstPiece[pair];
                Windows[pair].LastPiece = problem.FirstPiece[pair + 1] - 1;
            }
        }
    }

    private Region(Problem problem, Window[] windows)
    {
        _problem = problem;
        Windows = windows;
        _hasNarrowed = new bool[windows.Length];
        _narrowed = new int[windows.Length];
    }

    public Window[] Windows { get; }

    public bool IsEmpty { get; private set; }

    public bool HasNarrowed => _narrowedCount > 0;

    public Region Copy()
    {
        var copy = new Region(_problem, new Window[Windows.Length]);
        copy.CopyFrom(this);
        return copy;
    }

    public void CopyFrom(Region other)
    {
        Array.Copy(other.Windows, Windows, Windows.Length);
        Array.Clear(_hasNarrowed);
        _narrowedCount = 0;
        IsEmpty = other.IsEmpty;
    }

    [MethodImpl(Jit.Inline)]
    public void Narrow(int pair, long low, long high)
    {
        ref Window window = ref Windows[pair];
        if (low > window.Low || high < window.High)
        {
            Narrow(pair, low, high, window.FirstPiece, window.LastPiece);
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Narrow(int pair, long low, long high, int firstPiece, int lastPiece)
    {
        ref Window window = ref Windows[pair];
        Window before = window;
        window.Low = Math.Max(window.Low, low);
        window.High = Math.Min(window.High, high);
        if (pair < _problem.Pairs.Length)
        {
            Piece[] pieces = _problem.Pieces;
            while (firstPiece <= lastPiece && pieces[firstPiece].LastPrice < window.Low)
            {
                firstPiece++;
            }

            while (firstPiece < lastPiece && pieces[lastPiece - 1].LastPrice >= window.High)
            {
                lastPiece--;
            }

            window.FirstPiece = firstPiece;
            window.LastPiece = lastPiece;
            if (firstPiece <= lastPiece)
            {
                window.Low = Math.Max(window.Low, pieces[firstPiece].Start);
                window.High = Math.Min(window.High, pieces[lastPiece].End);
            }
        }

        IsEmpty |= window.IsEmpty;
        if (!_hasNarrowed[pair] && !window.Matches(before))
        {
            _hasNarrowed[pair] = true;
            _narrowed[(_oldest + _narrowedCount++) % _narrowed.Length] = pair;
        }
    }

    /// <summary>Takes the oldest note of a narrowed window.</summary>
    public int TakeNarrowed()
    {
        int pair = _narrowed[_oldest];
        _oldest = _oldest + 1 == _narrowed.Length ? 0 : _oldest + 1;
        _narrowedCount--;
        _hasNarrowed[pair] = false;
        return pair;
    }
}
