using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Convex;

/// <summary>
/// Solves a dense symmetric positive definite system as U'U. The matrix is cut into panels of rows. Nearly all the work is
/// taking a panel from the rows below it, which is done in tiles that stay in vector registers, on all the workers.
/// </summary>
internal sealed unsafe class Cholesky
{
    private const int PanelRows = 48;
    private const int TileRows = 4;

    /// <summary>A pivot that has lost all but this share of its diagonal is only rounding. Its unknown then stays where it is.</summary>
    private const double LeastPivot = 1e-15;

    private static readonly int TileColumns = 3 * Vector<double>.Count;

    private readonly int _size;
    private readonly int _stride;
    private readonly Workers _workers;
    private readonly double[] _matrix;
    private readonly double[] _diagonal;

    // The present panel, tile after tile, so that a tile's columns lie together.
    private readonly double[] _panel;

    public Cholesky(int size, Workers workers)
    {
        (_size, _workers) = (size, workers);
        _stride = (size + PanelRows - 1) / PanelRows * PanelRows;
        _matrix = new double[(long)_stride * _stride];
        _diagonal = new double[size];
        _panel = new double[PanelRows * _stride];
    }

    /// <summary>In rough nanoseconds.</summary>
    public long FactorWork => ((long)_size * _size * _size / 60) + (2L * _size * _size);

    /// <summary>Only the entries from the diagonal on count.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<double> Row(int row) => _matrix.AsSpan(row * _stride, _stride);

    public void Clear() => Array.Clear(_matrix);

    public void Factor()
    {
        for (int row = 0; row < _size; row++)
        {
            _diagonal[row] = Row(row)[row];
        }

        for (int first = 0; first < _size; first += PanelRows)
        {
            FactorPanel(first);
            int below = first + PanelRows;
            if (below < _size)
            {
                PackPanel(first);
                _workers.For((_stride - below) / PanelRows, (band, _) => TakePanelFrom(below + (band * PanelRows)));
            }
        }
    }

    /// <summary>Replaces a right-hand side by its solution.</summary>
    [MethodImpl(Jit.Hot)]
    public void Solve(Span<double> values)
    {
        for (int row = 0; row < _size; row++)
        {
            Span<double> entries = Row(row)[.._size];
            values[row] /= entries[row];
            Subtract(values[row], entries[(row + 1)..], values[(row + 1)..]);
        }

        for (int row = _size - 1; row >= 0; row--)
        {
            Span<double> entries = Row(row)[.._size];
            double sum = values[row];
            for (int column = row + 1; column < entries.Length; column++)
            {
                sum -= entries[column] * values[column];
            }

            values[row] = sum / entries[row];
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Subtract(double factor, ReadOnlySpan<double> from, Span<double> to)
    {
        int at = 0;
        for (; at + Vector<double>.Count <= from.Length; at += Vector<double>.Count)
        {
            (new Vector<double>(to[at..]) - (factor * new Vector<double>(from[at..]))).CopyTo(to[at..]);
        }

        for (; at < from.Length; at++)
        {
            to[at] -= factor * from[at];
        }
    }

    [MethodImpl(Jit.Hot)]
    private void FactorPanel(int first)
    {
        int beyond = Math.Min(_size, first + PanelRows);
        for (int row = first; row < beyond; row++)
        {
            Span<double> entries = Row(row)[.._size];
            bool isLost = !(entries[row] > LeastPivot * _diagonal[row]);
            double pivot = isLost ? double.PositiveInfinity : Math.Sqrt(entries[row]), inverse = 1 / pivot;
            for (int column = row + 1; column < entries.Length; column++)
            {
                entries[column] *= inverse;
            }

            entries[row] = pivot;
            for (int later = row + 1; later < beyond; later++)
            {
                Subtract(entries[later], entries[later..], Row(later)[later..]);
            }
        }
    }

    private void PackPanel(int first)
    {
        for (int column = first + PanelRows; column < _stride; column += TileColumns)
        {
            for (int row = 0; row < PanelRows; row++)
            {
                Row(first + row).Slice(column, TileColumns).CopyTo(_panel.AsSpan((column * PanelRows) + (row * TileColumns)));
            }
        }
    }

    /// <summary>Updates a band of rows, from its own diagonal on.</summary>
    [MethodImpl(Jit.Hot)]
    private void TakePanelFrom(int firstRow)
    {
        double* factors = stackalloc double[PanelRows * PanelRows];
        fixed (double* matrix = _matrix, panel = _panel)
        {
            for (int row = 0; row < PanelRows; row++)
            {
                double* source = panel + ((firstRow + (row / TileColumns * TileColumns)) * PanelRows) + (row % TileColumns);
                for (int depth = 0; depth < PanelRows; depth++)
                {
                    factors[(depth * PanelRows) + row] = source[depth * TileColumns];
                }
            }

            for (int column = firstRow; column < _stride; column += TileColumns)
            {
                for (int row = 0; row < PanelRows; row += TileRows)
                {
                    UpdateTile(factors + row, panel + (column * PanelRows), matrix + ((long)(firstRow + row) * _stride) + column);
                }
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void UpdateTile(double* factors, double* columns, double* tile)
    {
        Vector<double> a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        Vector<double> c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        var lanes = (Vector<double>*)columns;
        for (int depth = 0; depth < PanelRows; depth++, lanes += 3, factors += PanelRows)
        {
            Vector<double> first = lanes[0], second = lanes[1], third = lanes[2], factor = new(factors[0]);
            (a0, a1, a2) = (a0 + (factor * first), a1 + (factor * second), a2 + (factor * third));
            factor = new(factors[1]);
            (b0, b1, b2) = (b0 + (factor * first), b1 + (factor * second), b2 + (factor * third));
            factor = new(factors[2]);
            (c0, c1, c2) = (c0 + (factor * first), c1 + (factor * second), c2 + (factor * third));
            factor = new(factors[3]);
            (d0, d1, d2) = (d0 + (factor * first), d1 + (factor * second), d2 + (factor * third));
        }

        Take(tile, a0, a1, a2);
        Take(tile + _stride, b0, b1, b2);
        Take(tile + (2 * _stride), c0, c1, c2);
        Take(tile + (3 * _stride), d0, d1, d2);

        [MethodImpl(Jit.Inline)]
        static void Take(double* row, Vector<double> first, Vector<double> second, Vector<double> third)
        {
            var lanes = (Vector<double>*)row;
            lanes[0] -= first;
            lanes[1] -= second;
            lanes[2] -= third;
        }
    }
}
