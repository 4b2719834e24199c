using System.Runtime.CompilerServices;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>An optimum of the envelopes at one rate, with what it promises of the objective and of the side.</summary>
internal sealed record Probe(double[] FromRoot, PairPromise[] Pairs, double Objective, double Side);

/// <summary>A pair's part in a <see cref="Probe"/>, and the pieces that it is mixed from.</summary>
internal readonly record struct PairPromise(double Price, double Objective, double Side, int FirstPiece, int LastPiece);

/// <summary>
/// The envelopes' programme for objective + rate * (side - need). No tariff that meets the target is worth more than
/// that sum, so any rate gives a bound, and an infinite one can show that no tariff does.
/// </summary>
internal sealed class TargetProgramme
{
    private const int MostSharpenings = 12;

    private readonly Problem _objective;
    private readonly Problem _side;
    private readonly double _need;
    private readonly Deadline _deadline;
    private readonly LagrangeBound _proof;
    private readonly double _objectivePeak;
    private readonly double _sidePeak;
    private Blend _blend;

    public TargetProgramme(Problem objective, Problem side, double need, Deadline deadline)
    {
        (_objective, _side, _need, _deadline) = (objective, side, need, deadline);
        (_objectivePeak, _sidePeak) = ((double)objective.SumOfPeaks() + 1, (double)side.SumOfPeaks() + 1);
        Blended = objective with { Curves = new CurveSet(objective.Pieces[..objective.FirstPiece[^1]], objective.FirstPiece) };
        Simplex = new EnvelopeSimplex(Blended);
        _proof = new LagrangeBound(Blended);
    }

    /// <summary>Its pieces are those of the last rate, in doubles.</summary>
    public Problem Blended { get; }

    public EnvelopeSimplex Simplex { get; }

    /// <summary>The rate at which the objective and the side weigh the same.</summary>
    public double EvenRate => _objectivePeak / _sidePeak;

    /// <summary>What the last solve proved of the objective; minus infinity if the region holds no tariff that meets the target.</summary>
    public double Bound { get; private set; }

    /// <summary>Null if the programme has no optimum, or was cut short.</summary>
    /// <param name="least">The objective that a tariff must reach to matter.</param>
    public Probe? Solve(Region region, double rate, double least)
    {
        Reweigh(rate);
        double wanted = _blend.Of(least, _need), estimate;
        Bound = double.PositiveInfinity;
        for (int sharpenings = 0; ; sharpenings++)
        {
            SimplexEnd end = Simplex.Solve(region, Simplex.Work + (200 * LinearDive.LeastWork(Blended)), _deadline);
            if (end != SimplexEnd.Optimal)
            {
                Bound = end == SimplexEnd.Infeasible && _proof.ProvesEmpty(region, Simplex.Ray) ? double.NegativeInfinity : Bound;
                return null;
            }

            // Blending rounded the pieces.
            estimate = _proof.Estimate(region, Simplex.Multipliers) + (2e-15 * _blend.Of(_objectivePeak, _sidePeak));
            double blur = Simplex.Blur(region);
            Simplex.Work += 25 * Blended.Pairs.Length;
            if (estimate < wanted || blur <= (0.03 * (estimate - wanted)) + (1e-13 * estimate) || sharpenings == MostSharpenings)
            {
                break;
            }

            Simplex.Sharpen(region, blur);
        }

        double spare = estimate - (_blend.Second * _need);
        Bound = _blend.First > 0 ? spare / _blend.First : spare < 0 ? double.NegativeInfinity : double.PositiveInfinity;
        return Read();
    }

    /// <summary>Drops the prices at which the last solve's bound would fall below a level.</summary>
    public void Narrow(Region region, double least)
    {
        if (double.IsFinite(Bound))
        {
            _proof.Narrow(region, _blend.First * (Bound - least));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Reweigh(double rate)
    {
        double first = 1 / (1 + (rate / EvenRate));
        var blend = new Blend(first, double.IsInfinity(rate) ? EvenRate : first * rate);
        if (blend != _blend)
        {
            _blend = blend;
            for (int piece = 0; piece < Blended.Pieces.Length; piece++)
            {
                Blended.Pieces[piece] = blend.Of(_objective.Pieces[piece], _side.Pieces[piece]);
            }

            Simplex.Envelopes.Forget();
            Simplex.Work += 20 * Blended.Pieces.Length;
        }
    }

    [MethodImpl(Jit.Hot)]
    private Probe Read()
    {
        Envelopes envelopes = Simplex.Envelopes;
        var pairs = new PairPromise[Blended.Pairs.Length];
        double objective = 0, side = 0;
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            double price = Simplex.Basis.PriceOf(pair);
            int at = envelopes.CornerAt(pair, price + Simplex.Tolerance);
            Corner low = envelopes.Corners[at], high = envelopes.Corners[at < envelopes.Last[pair] && price > low.Price + Simplex.Tolerance ? at + 1 : at];
            double share = high.Price > low.Price ? (price - low.Price) / (high.Price - low.Price) : 0;
            pairs[pair] = new PairPromise(price, Along(_objective), Along(_side), low.Piece, high.Piece);
            (objective, side) = (objective + pairs[pair].Objective, side + pairs[pair].Side);

            double Along(Problem problem) => ((1 - share) * problem.Pieces[low.Piece].ValueAt(low.Price)) + (share * problem.Pieces[high.Piece].ValueAt(high.Price));
        }

        Simplex.Work += 40 * pairs.Length;
        return new Probe([.. Simplex.Basis.FromRoot], pairs, objective, side);
    }
}
