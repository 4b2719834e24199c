namespace HighwayPricing.Model;

/// <summary>
/// The demand curve that one row stands for. The row's count is all who would travel for nothing, and its budget and spread
/// span their budgets. On a straight curve those lie evenly, so the row is exact as it is; on a bent one it stands for bands.
/// </summary>
/// <param name="Fare">Today's, which the curve is drawn through.</param>
internal sealed record RowDemand(DemandCurve Curve, decimal Fare)
{
    public bool IsBent => Curve.Kind != CurveKind.Linear;

    /// <summary>How many would travel for nothing, for each who travels today.</summary>
    private decimal Pool => Curve.Knots[0].Trips;

    public decimal CountToday(decimal rowCount) => Money.Trim(rowCount / Pool);

    public decimal RowCount(decimal countToday) => Money.Trim(countToday * Pool);

    /// <summary>A straight curve's end keeps all its digits, so that today's count travels at today's fare.</summary>
    public DriverTerms Terms(decimal? referenceFare, decimal multiplier)
    {
        decimal middle = IsBent ? Fare * Curve.Knots[^1].Fare / 2 : Fare * Pool / (-2 * Curve.Elasticity);
        return new DriverTerms(Money.Trim(middle), referenceFare, multiplier) { Demand = this };
    }

    public bool Equals(RowDemand? other) => other is not null && Key == other.Key;

    public override int GetHashCode() => Key.GetHashCode();

    private (CurveKind, decimal, decimal) Key => (Curve.Kind, Curve.Elasticity, Fare);
}
