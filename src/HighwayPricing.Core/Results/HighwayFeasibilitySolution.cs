using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing;

/// <summary>A value for each segment, the rows that they satisfy, and a proof of how much weight any values could satisfy.</summary>
public sealed class HighwayFeasibilitySolution
{
    private readonly bool[] _isSatisfied;
    private RowCollection<HighwayValue>? _values;
    private RowCollection<HighwayCheckedConstraint>? _constraints;

    /// <param name="isExcused">The rows that count as satisfied although they exceed their upper limit; null for none.</param>
    internal HighwayFeasibilitySolution(
        HighwayFeasibilityInstance instance, IReadOnlyList<decimal> values, RunRecord run, IReadOnlyList<bool>? isExcused = null, decimal violation = 0)
    {
        (Instance, Run, Violation) = (instance, run, violation);
        Tariff = new Tariff(instance.Network, values);
        _isSatisfied = new bool[instance.Rows.Length];
        for (int row = 0; row < _isSatisfied.Length; row++)
        {
            Constraint constraint = instance.Rows[row];
            _isSatisfied[row] = isExcused?[row] == true || constraint.Holds(Tariff.Fare(constraint.From, constraint.To));
            SatisfiedWeight += _isSatisfied[row] ? constraint.Weight : 0;
            TotalWeight += constraint.Weight;
        }

        (SatisfiedWeight, TotalWeight) = (Money.Trim(SatisfiedWeight), Money.Trim(TotalWeight));
    }

    public string? Name => Instance.Name;

    /// <inheritdoc cref="HighwaySolution.Status"/>
    public string Status => Run.Status.ToString();

    public decimal SatisfiedWeight { get; }

    public decimal TotalWeight { get; }

    public decimal UpperBound => Run.UpperBound;

    public double Gap => SolverResult.GapOf(SatisfiedWeight, UpperBound);

    /// <summary>The largest share by which a satisfied row's upper limit is exceeded.</summary>
    public decimal Violation { get; }

    public string Method => Run.Method.ToString();

    public double Epsilon => Run.Epsilon;

    public TimeSpan Elapsed => Run.Elapsed;

    public HighwayDissection? Dissection => Run.Dissection;

    public RowCollection<HighwayValue> Values => _values ??= new(Tariff.Tolls.Count, ValueAt, row => row.Value);

    public RowCollection<HighwayCheckedConstraint> Constraints => _constraints ??= new(_isSatisfied.Length, ConstraintAt);

    internal HighwayFeasibilityInstance Instance { get; }

    internal Tariff Tariff { get; }

    internal RunRecord Run { get; set; }

    public override string ToString() => FormattableString.Invariant($"{Name} satisfied weight {SatisfiedWeight}").TrimStart();

    internal HighwayCheckedConstraint ConstraintAt(int row)
    {
        Constraint constraint = Instance.Rows[row];
        return new HighwayCheckedConstraint
        {
            Id = Instance.Ids?[row],
            From = Instance.Network.Stations[constraint.From],
            To = Instance.Network.Stations[constraint.To],
            Lower = constraint.Lower,
            Upper = constraint.Upper,
            Weight = constraint.Weight,
            Sum = Money.Trim(Tariff.Fare(constraint.From, constraint.To)),
            Satisfied = _isSatisfied[row],
        };
    }

    private HighwayValue ValueAt(int segment) =>
        new() { From = Instance.Network.From(segment), To = Instance.Network.To(segment), Value = Money.Trim(Tariff.Tolls[segment]) };
}
