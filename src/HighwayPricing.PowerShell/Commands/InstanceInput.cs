using System.Diagnostics;
using System.Runtime.CompilerServices;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Running;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>
/// Turns a cmdlet's pipeline into instances, and writes the cmdlet's results for each. A piped instance is dealt with at once.
/// Rows gather until the pipeline ends, and then make one instance, or one for each group.
/// </summary>
internal sealed class InstanceInput
{
    private readonly InstanceCommand _command;
    private readonly Func<object, IEnumerable<object>> _resultsFor;
    private readonly Action<object> _takeInstance;
    private readonly RoadNetwork? _network;
    private readonly GivenTariff? _today;
    private PipedInput? _piped;

    /// <param name="resultsFor">Given a pricing or a MaxFS instance, as the shapes allow.</param>
    public InstanceInput(InstanceCommand command, RowShape[] shapes, Func<object, IEnumerable<object>> resultsFor)
    {
        (_command, _resultsFor, _takeInstance) = (command, resultsFor, TakeInstance);
        _piped = new PipedInput(command.CreateReadOptions(command.GroupBy), shapes);
        _network = command.ReadNetwork(command.Network, _piped.Table.Options);
        if (command.Parameters is ReferenceParameters given)
        {
            _today = given is { Reference: null, ReferenceBaseFare: not null }
                ? throw ErrorRecords.BaseFareWithoutReference()
                : command.ReadTariff(given.Reference, "-Reference", _piped.Table.Options);
        }
    }

    /// <summary>Has run since the present instance's last row.</summary>
    public Stopwatch Clock { get; } = new();

    /// <param name="tariff">One that the rows will be priced by, whose form may need other columns, or no road.</param>
    public static InstanceInput OfDrivers(InstanceCommand command, Func<HighwayInstance, IEnumerable<object>> resultsFor,
        GivenTariff? tariff = null)
    {
        TariffForm form = command.BoundForm(TariffForm.Plain);
        RowShape[] shapes = DriverShapes.For(
            tariff?.ExpectedForm(form) ?? form, command.BoundDemand(), mayLackRoad: tariff is { IsFareTable: true });
        return new(command, shapes, instance => resultsFor(AsPricing(instance)));
    }

    public static InstanceInput OfConstraints(InstanceCommand command, Func<HighwayFeasibilityInstance, IEnumerable<object>> resultsFor) =>
        new(command, [RowShape.Constraints, RowShape.Intervals], instance => resultsFor(AsFeasibility(instance)));

    public static HighwayInstance AsPricing(object instance) => instance as HighwayInstance
        ?? throw ErrorRecords.WrongInput("This is a MaxFS instance, with constraints and no drivers. Invoke-HighwayMaxFS solves it.");

    /// <summary>Takes a row, an instance or a solution, or a collection of them.</summary>
    [MethodImpl(Jit.Hot)]
    public void Add(object? input) => _piped!.Add(input, _takeInstance);

    /// <summary>Makes the instances of the rows that have gathered.</summary>
    /// <param name="impliedNetwork">The road to use without -Network, where a tariff describes one.</param>
    public void Finish(RoadNetwork? impliedNetwork = null)
    {
        if (!_piped!.IsRows)
        {
            return;
        }

        Clock.Restart();
        RowTable table = _piped.Table.Settle();
        RoadNetwork? network = _network ?? impliedNetwork ?? _today?.Network;
        IEnumerable<object> instances = InstanceReader.Read(table, network, _command.Name);

        // The solver has more use for the rows' memory.
        _piped = null;
        foreach (object instance in instances)
        {
            if (_command.GroupBy is null)
            {
                _command.WriteObject(ResultsFor(instance), enumerateCollection: true);
            }
            else
            {
                _command.WriteOrReport(instance, instance.ToString(), () => ResultsFor(instance));
                Clock.Restart();
            }
        }
    }

    private static HighwayFeasibilityInstance AsFeasibility(object instance) => instance as HighwayFeasibilityInstance
        ?? throw ErrorRecords.WrongInput("This is a pricing instance, with drivers and no constraints. Invoke-HighwayPtas solves it.");

    private void TakeInstance(object ours)
    {
        object instance = Arguments.InstanceOf(ours);
        if (_command.GroupBy is not null)
        {
            throw ErrorRecords.Conflict(
                "-GroupBy splits rows, and an instance has no other columns left. Give it to the cmdlet that reads the rows.");
        }

        Clock.Restart();
        _command.WriteOrReport(instance, instance.ToString(), () =>
            ResultsFor(InstanceReader.Relocate(instance, _network, _command.Name, _piped!.Table.Options)));
    }

    /// <summary>As a list, so that a fault shows before the first result is written.</summary>
    private List<object> ResultsFor(object instance) => [.. _resultsFor(WithParameters(instance))];

    /// <summary>With what the parameters say about its rows.</summary>
    private object WithParameters(object instance)
    {
        if (instance is HighwayInstance priced)
        {
            instance = _command.WithBoundDemand(priced).With(_command.BoundForm(priced.Form));
        }

        if (_command.Parameters is DriverParameters { BudgetUncertainty: decimal share })
        {
            instance = AsPricing(instance).WithUncertainty(share);
        }

        if (_today is not null)
        {
            decimal baseFare = (_command.Parameters as ReferenceParameters)?.ReferenceBaseFare ?? _today.BaseFare ?? 0;
            instance = AsPricing(instance).WithReference(_today.FaresOn(AsPricing(instance), baseFare));
        }

        return instance;
    }
}
