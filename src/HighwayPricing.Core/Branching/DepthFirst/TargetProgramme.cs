using System.Runtime.CompilerServices;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>
/// The envelopes' programme for objective + multiplier * (side - need). No tariff that meets the target is worth more than
/// that sum, so any multiplier gives a bound, and an infinite one can show that no tariff does.
/// </summary>
internal sealed class TargetProgramme
{
    private const int MostRefinements = 12;

    private readonly Problem _objective;
    private readonly Problem _side;

    // Its pieces are those of the last multiplier, in doubles.
    private readonly Problem _weighed;
    private readonly double _need;
    private readonly Deadline _deadline;
    private readonly LagrangeBound _proof;
    private readonly double _objectivePeak;
    private readonly double _sidePeak;
    private Lagrangian _weights;

    public TargetProgramme(Problem objective, Problem side, double need, Deadline deadline)
    {
        (_objective, _side, _need, _deadline) = (objective, side, need, deadline);
        (_objectivePeak, _sidePeak) = ((double)objective.SumOfPeaks() + 1, (double)side.SumOfPeaks() + 1);
        _weighed = objective with { Curves = new CurveSet(objective.Pieces[..objective.FirstPiece[^1]], objective.FirstPiece) };
        Simplex = new EnvelopeSimplex(_weighed);
        _proof = new LagrangeBound(_weighed);
    }

    public EnvelopeSimplex Simplex { get; }

    /// <summary>The multiplier at which the objective and the side weigh the same.</summary>
    public double EvenMultiplier => _objectivePeak / _sidePeak;

    /// <summary>What the last solve proved of the objective; minus infinity if the region holds no tariff that meets the target.</summary>
    public double Bound { get; private set; }

    /// <summary>Null if the programme has no optimum, or was cut short.</summary>
    /// <param name="least">The objective that a tariff must reach to matter.</param>
    public Probe? Solve(Region region, double multiplier, double least)
    {
        Reweigh(multiplier);
        double wanted = _weights.Of(least, _need), estimate;
        Bound = double.PositiveInfinity;
        for (int refinements = 0; ; refinements++)
        {
            SimplexEnd end = Simplex.Solve(region, Simplex.Work + (200 * EnvelopeSimplex.FirstSolveWork(_weighed)), _deadline);
            if (end != SimplexEnd.Optimal)
            {
                Bound = end == SimplexEnd.Infeasible && _proof.ProvesEmpty(region, Simplex.Ray) ? double.NegativeInfinity : Bound;
                return null;
            }

            // Weighing rounded the pieces.
            estimate = _proof.Estimate(region, Simplex.Multipliers) + (2 * Tolerances.FewOperations * _weights.Of(_objectivePeak, _sidePeak));
            double error = Simplex.LinearisationError(region);
            Simplex.Work += 25 * _weighed.Pairs.Length;
            double harmless = (0.03 * (estimate - wanted)) + (Tolerances.Tie * estimate);
            if (estimate < wanted || error <= harmless || refinements == MostRefinements)
            {
                break;
            }

            Simplex.Refine(region, error);
        }

        double spare = estimate - (_weights.Second * _need);
        Bound = _weights.First > 0 ? spare / _weights.First : double.CopySign(double.PositiveInfinity, spare);
        return Read();
    }

    /// <summary>Drops the prices at which the last solve's bound would fall below a level.</summary>
    public void FixByReducedCosts(Region region, double least)
    {
        if (double.IsFinite(Bound))
        {
            _proof.FixByReducedCosts(region, _weights.First * (Bound - least));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Reweigh(double multiplier)
    {
        double first = 1 / (1 + (multiplier / EvenMultiplier));
        var weights = new Lagrangian(first, double.IsInfinity(multiplier) ? EvenMultiplier : first * multiplier);
        if (weights != _weights)
        {
            _weights = weights;
            for (int piece = 0; piece < _weighed.Pieces.Length; piece++)
            {
                _weighed.Pieces[piece] = weights.Of(_objective.Pieces[piece], _side.Pieces[piece]);
            }

            Simplex.Envelopes.Forget();
            Simplex.Work += 20 * _weighed.Pieces.Length;
        }
    }

    [MethodImpl(Jit.Hot)]
    private Probe Read()
    {
        Envelopes envelopes = Simplex.Envelopes;
        var pairs = new PairMix[_weighed.Pairs.Length];
        double objective = 0, side = 0;
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            double price = Simplex.Basis.PriceOf(pair);
            int at = envelopes.CornerAt(pair, price + Simplex.Tolerance);
            Corner low = envelopes.Corners[at];
            bool isBetweenCorners = at < envelopes.Last[pair] && price > low.Price + Simplex.Tolerance;
            Corner high = isBetweenCorners ? envelopes.Corners[at + 1] : low;
            double share = high.Price > low.Price ? (price - low.Price) / (high.Price - low.Price) : 0;
            pairs[pair] = new PairMix(price, Along(_objective), Along(_side), low.Piece, high.Piece);
            (objective, side) = (objective + pairs[pair].Objective, side + pairs[pair].Side);

            double Along(Problem problem) =>
                ((1 - share) * problem.Pieces[low.Piece].ValueAt(low.Price)) + (share * problem.Pieces[high.Piece].ValueAt(high.Price));
        }

        Simplex.Work += 40 * pairs.Length;
        return new Probe([.. Simplex.Basis.FromRoot], pairs, objective, side);
    }
}
