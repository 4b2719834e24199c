using HighwayPricing.Model;

namespace HighwayPricing.Curves;

/// <summary>Encodes MaxFS rows: a row is worth its weight at every price within its limits.</summary>
internal static class FeasibilityEncoder
{
    /// <summary>Few enough units for the linear programmes to tell a half from a whole.</summary>
    private const long MostUnitsOnATree = 1_000_000_000_000;

    /// <summary>Whether the halves and quarters of a limit's last digit, which a tree may need, are whole units.</summary>
    public static bool HasRoomForFractions(bool isContinuous, long grain) => !isContinuous || grain % 100 == 0;

    /// <summary>Each limit of a problem that had to be widened has moved by less than this.</summary>
    public static decimal MostWidening(EncodedProblem widened) => widened.TollUnit * (widened.Network.Tree.IsLine ? 1 : 2);

    /// <param name="widen">
    /// How to round limits with more digits than the solver carries: outwards, so that bounds hold, or inwards, so
    /// that a row which the solver satisfies is truly satisfied.
    /// </param>
    public static EncodedProblem Encode(RoadNetwork network, IReadOnlyList<Constraint> constraints, bool widen)
    {
        decimal horizon = Survey(network, constraints, out FixedPoint money, out FixedPoint weights);
        var places = new RowPlaces(network, constraints.Count);
        WholeRow[] rows = places.Rows;
        long[] uppers = new long[rows.Length];
        long divisor = 0, largest = 0, weightUnit = 0, alwaysHeld = 0;
        bool isExact = true;
        for (int index = 0; index < rows.Length; index++)
        {
            Constraint constraint = constraints[index];
            long weight = constraint.Weight > 0 ? Math.Max(1, weights.Ceiling(constraint.Weight, out _)) : 0;
            weightUnit = FixedPoint.CommonDivisor(weightUnit, weight);
            (int from, int to) = (constraint.From, constraint.To);
            alwaysHeld += from == to && constraint.Holds(0) ? weight : 0;
            if (from != to && !(constraint.Upper < Math.Max(0, constraint.Lower ?? 0)))
            {
                long lower = Ticks(Math.Max(0, constraint.Lower ?? 0), roundUp: !widen);
                uppers[index] = constraint.Upper < horizon ? Ticks(constraint.Upper.Value, roundUp: widen) : WholeRow.NoLimit;
                ref WholeRow row = ref places.Place(index, from, to);
                (row.Reach, row.Weight) = (lower, weight);
            }
        }

        var unit = PriceUnit.Choose(isExact ? divisor : 1, largest, step: null, network.Tree.IsLine);

        // Rounding the distances from the root moves a sum by less than two units. With one to spare, whole values can satisfy what any can.
        long spare = widen && unit.IsContinuous && !(isExact && unit.IsExact && HasRoomForFractions(unit.IsContinuous, unit.Grain)) ? 1 : 0;
        unit = spare == 0 ? unit : WholeUnit(largest);
        weightUnit = Math.Max(1, weightUnit);
        for (int index = 0; index < rows.Length; index++)
        {
            ref WholeRow row = ref rows[index];
            row.Reach = Math.Max(0, ((row.Reach + (widen ? 0 : unit.Ticks - 1)) / unit.Ticks) - spare);
            uppers[index] = uppers[index] == WholeRow.NoLimit ? uppers[index] : ((uppers[index] + (widen ? unit.Ticks - 1 : 0)) / unit.Ticks) + spare;
            row.Weight = row.Reach <= uppers[index] ? row.Weight / weightUnit : 0;
        }

        long[] highest = new long[network.Segments.Count];
        Array.Fill(highest, WholeRow.NoLimit);
        var contraction = new Contraction(network.Tree, places, highest);
        return new EncodedProblem
        {
            Network = network,
            Contraction = contraction,
            Problem = Build(new PairLayout(contraction.Tree, places, contraction.Merge(highest)), rows, uppers, unit),
            LowestTolls = new decimal[highest.Length],
            TollUnit = Money.Trim(money.ToAmount(unit.Ticks)),
            ValueTicks = weightUnit,
            ValueScale = weights.Scale,
            Allowance = alwaysHeld / weightUnit,
            BoundsHold = widen || (isExact && unit.IsExact),
        };

        long Ticks(decimal limit, bool roundUp)
        {
            long ticks = money.Floor(limit, out bool exact) + (roundUp && !exact ? 1 : 0);
            isExact &= exact;
            divisor = FixedPoint.CommonDivisor(divisor, ticks);
            largest = Math.Max(largest, ticks);
            return ticks;
        }
    }

    private static PriceUnit WholeUnit(long largest)
    {
        long ticks = 1;
        while (largest / ticks > MostUnitsOnATree)
        {
            ticks *= 10;
        }

        return new PriceUnit(ticks, Grain: 1, IsContinuous: false, IsExact: false);
    }

    /// <param name="rows">A row's reach is its lower limit.</param>
    private static Problem Build(PairLayout layout, WholeRow[] rows, long[] uppers, PriceUnit unit)
    {
        PieceList pieces = layout.NewPieceList();
        var sweep = new CurveSweep(pieces, null, unit.IsContinuous, isSmooth: false);
        for (int pair = 0; pair < layout.PairCount; pair++)
        {
            foreach (int row in layout.RowsOf(pair))
            {
                sweep.AddLine(2 * rows[row].Reach, (2 * uppers[row]) + 1, 0, rows[row].Weight, 0);
            }

            sweep.EndPair(0, layout.HighestPrice(pair));
        }

        return new Problem
        {
            Map = layout.Map,
            Curves = pieces.ToCurves(),
            HighestToll = layout.HighestToll,
            IsContinuous = unit.IsContinuous,
            Grain = unit.Grain,
            IsFlat = true,
        };
    }

    /// <summary>Returns the highest sum worth considering. An upper limit from there on is no limit.</summary>
    private static decimal Survey(RoadNetwork network, IReadOnlyList<Constraint> constraints, out FixedPoint money, out FixedPoint weights)
    {
        decimal largest = 0, totalWeight = 0;
        for (int row = 0; row < constraints.Count; row++)
        {
            largest = Math.Max(largest, constraints[row].Lower ?? 0);
            totalWeight += constraints[row].Weight;
        }

        decimal horizon = largest * network.Tree.Count;
        for (int row = 0; row < constraints.Count; row++)
        {
            largest = constraints[row].Upper is decimal upper && upper < horizon ? Math.Max(largest, upper) : largest;
        }

        money = new FixedPoint(largest);
        weights = new FixedPoint(totalWeight);
        return horizon;
    }
}
