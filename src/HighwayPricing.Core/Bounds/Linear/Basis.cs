using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Linear;

/// <summary>As many pairs as there are segments, whose prices fix every toll. At first they are the segments themselves.</summary>
internal sealed class Basis
{
    /// <summary>A factor this small is a rounding error. True ones are fractions with small denominators.</summary>
    public const double Negligible = 1e-9;

    private readonly PriceMap _map;
    private readonly int _size;

    // At node * size + place: how far the node moves from the root when the price of the pair at that place rises by 1.
    private readonly double[] _inverse;

    public Basis(Problem problem)
    {
        (_map, _size) = (problem.Map, problem.SegmentCount);
        _inverse = new double[(_size + 1) * _size];
        Pairs = new int[_size];
        FromRoot = new double[_size + 1];
        Prices = new double[_size];
        Factors = new double[_size];
        Involved = new int[_size];
        for (int segment = 0; segment < _size; segment++)
        {
            Pairs[segment] = segment;
            Array.Copy(_inverse, problem.Tree.Parent[segment + 1] * _size, _inverse, (segment + 1) * _size, _size);
            _inverse[((segment + 1) * _size) + segment] = 1;
        }
    }

    public int[] Pairs { get; }

    public double[] Prices { get; }

    public double[] FromRoot { get; }

    /// <summary>After <see cref="Express"/>: the places in the basis that make up the pair, and how often each counts.</summary>
    public int[] Involved { get; }

    public double[] Factors { get; }

    public int InvolvedCount { get; private set; }

    [MethodImpl(Jit.Inline)]
    public double PriceOf(int pair) => _map.PriceOf(pair, FromRoot);

    public void CopyFrom(Basis other)
    {
        Array.Copy(other._inverse, _inverse, _inverse.Length);
        Array.Copy(other.Pairs, Pairs, _size);
        Array.Copy(other.Prices, Prices, _size);
        Array.Copy(other.FromRoot, FromRoot, _size + 1);
    }

    [MethodImpl(Jit.Hot)]
    public void SetPrice(int place, double price)
    {
        double change = price - Prices[place];
        Prices[place] = price;
        for (int node = 1; change != 0 && node <= _size; node++)
        {
            FromRoot[node] += change * _inverse[(node * _size) + place];
        }
    }

    /// <summary>Sheds the rounding errors that changes of price have left in the distances.</summary>
    [MethodImpl(Jit.Hot)]
    public void Refresh()
    {
        for (int node = 1; node <= _size; node++)
        {
            double distance = 0;
            for (int place = 0; place < _size; place++)
            {
                distance += _inverse[(node * _size) + place] * Prices[place];
            }

            FromRoot[node] = distance;
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Express(int pair)
    {
        Array.Clear(Factors);
        foreach (Pair leg in _map.LegsOf(pair))
        {
            leg.AddAlong(_inverse, Factors);
        }

        int count = 0;
        for (int place = 0; place < _size; place++)
        {
            double factor = Factors[place];
            Involved[count] = place;
            Factors[count] = factor;
            count += Math.Abs(factor) > Negligible ? 1 : 0;
        }

        InvolvedCount = count;
    }

    /// <summary>Puts the pair last expressed, at its present price, in the place of one of those involved.</summary>
    [MethodImpl(Jit.Hot)]
    public void Exchange(int involved, int pair, double price)
    {
        int place = Involved[involved];
        for (int row = _size; row < _inverse.Length; row += _size)
        {
            if (_inverse[row + place] != 0)
            {
                double share = Math.Abs(_inverse[row + place]) > Negligible ? _inverse[row + place] / Factors[involved] : 0;
                for (int at = 0; at < InvolvedCount; at++)
                {
                    _inverse[row + Involved[at]] -= share * Factors[at];
                }

                _inverse[row + place] = share;
            }
        }

        Pairs[place] = pair;
        Prices[place] = price;
    }
}
