using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>Gathers the pieces of a problem, pair by pair.</summary>
internal sealed class PieceList(int pairCount, int capacity)
{
    private const long ExactInDouble = 1L << 53;

    private Piece[] _pieces = new Piece[Math.Max(4, capacity)];
    private WholeLine[]? _lines;
    private int _pair;

    public int Count { get; private set; }

    public int[] FirstPiece { get; } = new int[pairCount + 1];

    /// <summary>Whether the present pair has a piece yet.</summary>
    public bool HasLast => Count > FirstPiece[_pair];

    public ref Piece Last => ref _pieces[Count - 1];

    [MethodImpl(Jit.Inline)]
    public void Add(in Piece piece)
    {
        if (Count == _pieces.Length)
        {
            Array.Resize(ref _pieces, Count + (Count / 2));
        }

        _pieces[Count++] = piece;
    }

    /// <summary>The whole numbers are stored only once a double would lose a digit of one, which saves most problems the memory.</summary>
    [MethodImpl(Jit.Hot)]
    public void Add(long start, long end, long lastPrice, WholeLine line)
    {
        if (_lines is null && (line.Level | Int128.Abs(line.Slope)) < ExactInDouble)
        {
            Add(new Piece(start, end, lastPrice, (long)line.Level, (long)line.Slope));
            return;
        }

        _lines ??= Array.ConvertAll(_pieces, piece => new WholeLine((long)piece.Level, (long)piece.Slope));
        Add(new Piece(start, end, lastPrice, (double)line.Level, (double)line.Slope));
        Array.Resize(ref _lines, _pieces.Length);
        _lines[Count - 1] = line;
    }

    /// <summary>Adds a pair's curve from another problem, moved down by an amount and cut off at 0.</summary>
    public void AddCurve(Problem source, int pair, long shift = 0)
    {
        for (int index = source.FirstPiece[pair]; index < source.FirstPiece[pair + 1]; index++)
        {
            Piece piece = source.Pieces[index];
            long start = Math.Max(piece.Start, shift), end = piece.End - shift, last = piece.LastPrice - shift;
            if (last >= 0 && source.IsSmooth)
            {
                Add(new Piece(start - shift, end, last, piece.ValueAt(start), piece.SlopeAt(start), piece.Curvature));
            }
            else if (last >= 0)
            {
                Add(start - shift, end, last, new WholeLine(source.ExactValue(index, start), source.LineOf(index).Slope));
            }
        }
    }

    public void EndPair() => FirstPiece[++_pair] = Count;

    public CurveSet ToCurves() => new(_pieces, FirstPiece, _lines);
}

/// <param name="FirstPiece">Where each pair's pieces start, and one more entry.</param>
/// <param name="Lines">The pieces in whole numbers; null where their doubles are exact, or the curves are smooth.</param>
internal sealed record CurveSet(Piece[] Pieces, int[] FirstPiece, WholeLine[]? Lines = null);
