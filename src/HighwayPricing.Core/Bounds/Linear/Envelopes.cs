using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Linear;

/// <summary>A corner of an envelope, and the slope from it to the next.</summary>
internal struct Corner
{
    public double Price, Value, Slope;
}

/// <summary>For each pair, the least concave function that is at least its curve within its domain.</summary>
internal sealed class Envelopes
{
    private readonly Problem _problem;
    private readonly Domain[] _domains;

    public Envelopes(Problem problem)
    {
        _problem = problem;
        _domains = new Domain[problem.Pairs.Length];
        Corners = new Corner[2 * problem.FirstPiece[^1]];
        Last = new int[_domains.Length];
        for (int pair = 0; pair < _domains.Length; pair++)
        {
            _domains[pair].Low = -1;
        }
    }

    public Corner[] Corners { get; }

    /// <summary>Each pair's last corner, whose slope is minus infinity.</summary>
    public int[] Last { get; }

    [MethodImpl(Jit.Inline)]
    public int First(int pair) => 2 * _problem.FirstPiece[pair];

    /// <summary>Returns whether the envelope had to be made again.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Fit(int pair, in Domain domain)
    {
        if (domain.Matches(_domains[pair]))
        {
            return false;
        }

        Rebuild(pair, _domains[pair] = domain);
        return true;
    }

    [MethodImpl(Jit.Inline)]
    public double ValueAt(int pair, double price)
    {
        int corner = First(pair);
        while (corner < Last[pair] && Corners[corner + 1].Price <= price)
        {
            corner++;
        }

        return Corners[corner].Value + (corner < Last[pair] ? Corners[corner].Slope * (price - Corners[corner].Price) : 0);
    }

    [MethodImpl(Jit.Hot)]
    private void Rebuild(int pair, Domain domain)
    {
        Corner[] corners = Corners;
        int first = First(pair), last = first - 1;
        for (int end = 2 * domain.FirstPiece; end <= (2 * domain.LastPiece) + 1; end++)
        {
            int piece = end >> 1;
            double price = (end & 1) == 0
                ? piece == domain.FirstPiece ? domain.Low : _problem.Pieces[piece].Start
                : piece == domain.LastPiece ? domain.High : _problem.Pieces[piece].End;
            double value = _problem.Line(pair, piece, price), slope = 0;
            if (last >= first && corners[last].Price == price)
            {
                if (value <= corners[last].Value)
                {
                    continue;
                }

                last--;
            }

            for (; last >= first; last--)
            {
                // Along one piece the slope is known exactly, which lets a proof close a tie.
                slope = corners[last].Value == _problem.Line(pair, piece, corners[last].Price)
                    ? (double)_problem.Pieces[piece].Weight * _problem.Rate
                    : (value - corners[last].Value) / (price - corners[last].Price);
                if (last == first || slope < corners[last - 1].Slope)
                {
                    corners[last].Slope = slope;
                    break;
                }
            }

            corners[++last] = new Corner { Price = price, Value = value, Slope = double.NegativeInfinity };
        }

        Last[pair] = last;
    }
}
