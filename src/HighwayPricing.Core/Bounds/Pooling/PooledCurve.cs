using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Pooling;

/// <summary>
/// Adds up the rising parts of some curves and the falling parts of others, and covers the sum by straight pieces of one
/// cell each. A curve is its rises plus its falls. It is used again for each pair of hubs.
/// </summary>
internal sealed class PooledCurve(Problem problem, long cell)
{
    /// <summary>The sums are taken at this many points in a cell. Between two, the rises count as at the later and the falls as at the earlier.</summary>
    private const int PointsInACell = 16;

    /// <summary>Covers the rounding of the sums, as a share of the sizes of their terms.</summary>
    private const double RoundingShare = 1e-10;

    private readonly double _spacing = (double)cell / PointsInACell;
    private readonly Sum _rises = new();
    private readonly Sum _falls = new();
    private int _points;
    private double _size;

    /// <param name="cells">Prices past these all count as the best of them.</param>
    public void Start(int cells)
    {
        _points = cells * PointsInACell;
        _size = 0;
        _rises.Clear(_points);
        _falls.Clear(_points);
    }

    public void Add(ReadOnlySpan<int> pairs, bool rises)
    {
        foreach (int pair in pairs)
        {
            Add(pair, rises);
        }
    }

    /// <summary>Adds a pair's value at its lowest price with its rises, or else its falls.</summary>
    [MethodImpl(Jit.Hot)]
    private void Add(int pair, bool rises)
    {
        Sum sum = rises ? _rises : _falls;
        double reached = 0, price = 0;
        for (int index = problem.FirstPiece[pair]; index < problem.FirstPiece[pair + 1]; index++)
        {
            ref Piece piece = ref problem.Pieces[index];
            _size += piece.Magnitude;

            // A jump counts from the earlier price if it is up, and only past the later one if it is down.
            double jump = piece.Level - reached;
            if (jump > 0 == rises && jump != 0)
            {
                sum.AddFrom(rises ? PointAtOrAfter(price) : PointAfter(problem.IsContinuous ? piece.Start : piece.Start - 0.5), jump, 0, 0);
            }

            double top = piece.BestPoint(piece.Start, piece.End, 0);
            AddStretch(sum, piece, rises ? piece.Start : top, rises ? top : piece.End);
            (reached, price) = (piece.ValueAt(piece.End), piece.End);
        }
    }

    /// <summary>Values at the cells' edges whose chords are nowhere below the sum, and the most that it reaches past them.</summary>
    [MethodImpl(Jit.Hot)]
    public double[] Cover(out double beyond)
    {
        double[] rises = _rises.Values(_points), falls = _falls.Values(_points), edges = new double[(_points / PointsInACell) + 1];
        double margin = RoundingShare * _size;
        Array.Fill(edges, double.NegativeInfinity);
        for (int edge = 0, first = 0; first < _points; edge++, first += PointsInACell)
        {
            // The slope is that of a wider stretch, since one cell's is mostly noise.
            int from = Math.Max(0, first - (PointsInACell / 2)), to = Math.Min(_points, first + (3 * PointsInACell / 2));
            double slope = (rises[to] + falls[to] - rises[from] - falls[from]) / (to - from), level = double.NegativeInfinity;
            for (int point = 0; point < PointsInACell; point++)
            {
                level = Math.Max(level, rises[first + point + 1] + falls[first + point] - (slope * (slope > 0 ? point : point + 1)));
            }

            edges[edge] = Math.Max(edges[edge], level + margin);
            edges[edge + 1] = level + (slope * PointsInACell) + margin;
        }

        beyond = rises[_points + 1] + falls[_points] + margin;
        return edges;
    }

    [MethodImpl(Jit.Inline)]
    private int PointAtOrAfter(double price) => (int)Math.Min(_points + 1, Math.Ceiling(price / _spacing * (1 - Tolerances.FewOperations)));

    [MethodImpl(Jit.Inline)]
    private int PointAfter(double price) => (int)Math.Min(_points + 1, Math.Floor(price / _spacing * (1 + Tolerances.FewOperations)) + 1);

    /// <summary>Adds a piece's change from one price to another, which stays as it is from there on.</summary>
    [MethodImpl(Jit.Inline)]
    private void AddStretch(Sum sum, in Piece piece, double from, double to)
    {
        if (from < to && !piece.IsFlat)
        {
            (int first, int beyond) = (PointAfter(from), Math.Max(PointAfter(from), PointAtOrAfter(to)));
            double start = piece.ValueAt(from);
            sum.AddFrom(beyond, piece.ValueAt(to) - start, 0, 0);
            if (first < beyond)
            {
                (double level, double slope, double curvature) = (piece.ValueAt(0) - start, piece.SlopeAt(0) * _spacing, piece.Curvature * _spacing * _spacing);
                sum.AddFrom(first, level, slope, curvature);
                sum.AddFrom(beyond, -level, -slope, -curvature);
                _size += Math.Abs(level) + (beyond * (Math.Abs(slope) - (beyond * curvature))) + (_points * 1e-3 * (Math.Abs(slope) - (_points * curvature)));
            }
        }
    }

    /// <summary>Polynomials in the number of the point, each counting from some point on. The last point stands for infinity.</summary>
    private sealed class Sum
    {
        private (double Level, double Slope, double Curvature)[] _changes = [];
        private double[] _values = [];

        public void Clear(int points)
        {
            if (_changes.Length < points + 2)
            {
                (_changes, _values) = (new (double, double, double)[2 * (points + 2)], new double[2 * (points + 2)]);
            }

            Array.Clear(_changes, 0, points + 2);
        }

        [MethodImpl(Jit.Inline)]
        public void AddFrom(int point, double level, double slope, double curvature)
        {
            ref (double Level, double Slope, double Curvature) change = ref _changes[point];
            change = (change.Level + level, change.Slope + slope, change.Curvature + curvature);
        }

        [MethodImpl(Jit.Hot)]
        public double[] Values(int points)
        {
            double level = 0, slope = 0, curvature = 0;
            for (int point = 0; point <= points + 1; point++)
            {
                (level, slope, curvature) = (level + _changes[point].Level, slope + _changes[point].Slope, curvature + _changes[point].Curvature);
                _values[point] = level + (point * (slope + (point * curvature)));
            }

            return _values;
        }
    }
}
