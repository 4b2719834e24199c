using HighwayPricing.Formats.Cells;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>
/// Reads rows of today's counts and fares, each as one row that stands for its demand curve. A row that no curve can be drawn
/// through stays in its place, with a count of 0.
/// </summary>
internal sealed class TodaysRows
{
    private const int RowsToSample = 200;

    private readonly RowTable _table;
    private readonly DemandModel _model;
    private readonly DemandRows _maker;
    private readonly NumberColumn _count;
    private readonly NumberColumn _fare;
    private readonly NumberColumn _multiplier;
    private readonly NumberColumn? _elasticity;

    // Only a document has these two: a reference fare of its own, and then the fare that the curve goes through.
    private readonly NumberColumn? _reference;
    private readonly RowColumn? _savedFare;
    private int _freeRows;
    private decimal _freeTrips;
    private int _assumedRows;

    /// <summary>Adds the rows' faults to the table's.</summary>
    public TodaysRows(RowTable table, RowColumns columns)
    {
        (_table, _model, _maker) = (table, table.Shape!.Model!, new DemandRows(table.Shape.Model!.Curve));
        (_count, _fare) = (table.Column<NumberColumn>(Role.Count), table.Column<NumberColumn>(Role.Fare));
        _multiplier = DriverReader.Multipliers(table);
        _elasticity = Optional(Role.Elasticity);
        _reference = Optional(Role.ReferenceFare);
        bool isSaved = table.Shape.Roles.Contains(Role.ReferenceFare);
        _savedFare = isSaved && columns.Find(Role.Fare.Name) is { Numbers: not null } fares ? fares : null;
        if (!isSaved)
        {
            RefuseBudgets();
        }

        for (int row = 0; row < table.Count; row++)
        {
            if (_elasticity?[row] is decimal given && DemandCurve.Objection(_model.Curve, given) is string objection)
            {
                table.Faults.Add(row, _elasticity.Heading, given, objection);
            }

            if (isSaved && FareOf(row) is null)
            {
                table.Faults.Add(row, Role.ReferenceFare.Name, "", "is empty, and a demand curve needs today's fare.");
            }
        }
    }

    public Driver Complete(Driver driver, int row)
    {
        (decimal count, decimal fare) = (_count[row]!.Value, FareOf(row)!.Value);
        bool isTrip = count > 0 && driver.From != driver.To;
        if (isTrip && fare == 0)
        {
            (_freeRows, _freeTrips) = (_freeRows + 1, _freeTrips + count);
        }

        _assumedRows += isTrip && _elasticity is not null && _elasticity[row] is null ? 1 : 0;
        return _maker.Model(
            driver with { Count = isTrip && fare > 0 ? count : 0 },
            new TodaysTerms(fare, _model.Elasticity ?? _elasticity?[row] ?? DemandCurve.UsualElasticity,
                _reference is null ? fare : _reference[row], _multiplier[row] ?? 1));
    }

    public void WarnOfRowsLeftOut()
    {
        DemandReader.WarnOfFreeTrips(_table, _freeRows, _freeTrips);
        DemandReader.WarnOfAssumedElasticity(_table, _assumedRows, DemandCurve.UsualElasticity);
    }

    private NumberColumn? Optional(Role role) =>
        _table.Shape!.Roles.Contains(role) && _table.Has(role) ? _table.Column<NumberColumn>(role) : null;

    private decimal? FareOf(int row) => _savedFare?.Numbers![_savedFare.Codes[row]] ?? _fare[row];

    /// <summary>
    /// The bands of ConvertTo-HighwayDriver have counts and fares too, but their counts are not today's. A result's rows are, and
    /// their spreads are their budgets.
    /// </summary>
    private void RefuseBudgets()
    {
        IEnumerable<string>? Cells(Role role) =>
            _table.Others.FirstOrDefault(other => role.IsHeading(other.Heading))?.Texts.Take(RowsToSample);
        if (Role.ReferenceFare.IsHeading(_fare.Heading) && Cells(Role.Budget)?.SequenceEqual(Cells(Role.BudgetSpread) ?? []) == false)
        {
            throw new HighwayException("ParameterConflict", FaultKind.InvalidArgument,
                $"-Elasticity and -Curve make budgets from today's Count and Fare, and the rows of {_table.Source} have budgets already. "
                + "Leave them out, or give the rows as they were before ConvertTo-HighwayDriver.");
        }
    }
}
