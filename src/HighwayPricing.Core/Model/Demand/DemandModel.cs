namespace HighwayPricing.Model;

/// <summary>How today's counts and fares are turned into demand.</summary>
/// <param name="Elasticity">Null where the rows differ in it.</param>
internal sealed record DemandModel(CurveKind Curve, decimal? Elasticity)
{
    /// <summary>Null for rows with budgets.</summary>
    public static DemandModel? Of(Driver[] rows) => rows is [{ Demand.Curve: DemandCurve first }, ..]
        ? new(first.Kind, Array.TrueForAll(rows, row => row.Demand!.Curve.Elasticity == first.Elasticity) ? first.Elasticity : null)
        : null;
}

/// <param name="Fare">The curve is drawn through it.</param>
/// <param name="ReferenceFare">The same, unless another reference tariff was given.</param>
internal readonly record struct TodaysTerms(decimal Fare, decimal Elasticity, decimal? ReferenceFare, decimal Multiplier);

/// <summary>Makes rows that stand for demand curves. Rows with the same fare share their terms, so that a million stay small.</summary>
internal sealed class DemandRows(CurveKind kind)
{
    private const int MostShared = 100_000;

    private readonly Dictionary<decimal, DemandCurve> _curves = [];
    private readonly Dictionary<TodaysTerms, DriverTerms> _terms = [];

    /// <param name="row">With today's count. Its budget and its terms are not read.</param>
    public Driver Model(Driver row, TodaysTerms today)
    {
        if (!_terms.TryGetValue(today, out DriverTerms? terms))
        {
            DemandCurve curve = _curves.GetValueOrDefault(today.Elasticity)
                ?? (_curves[today.Elasticity] = new DemandCurve(kind, today.Elasticity));
            terms = new RowDemand(curve, today.Fare).Terms(today.ReferenceFare, today.Multiplier);
            if (_terms.Count < MostShared)
            {
                _terms[today] = terms;
            }
        }

        return row with { Budget = terms.Spread, Count = terms.Demand!.RowCount(row.Count), Terms = terms };
    }
}
