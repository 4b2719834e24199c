using System.Diagnostics;
using System.Management.Automation;
using System.Runtime.CompilerServices;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Running;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>A cmdlet that gives one result for each instance, whether piped in whole or made from all the piped rows.</summary>
public abstract class InstanceCommand : RowCommand, IDynamicParameters
{
    private PipedInput? _input;
    private RoadNetwork? _network;
    private GivenTariff? _today;
    private Action<object>? _handlePiped;

    private protected InstanceCommand()
    {
    }

    [Parameter(Position = 0, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Network { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? GroupBy { get; set; }

    [Parameter]
    public string? Name { get; set; }

    /// <summary>Has run since the present instance's last row.</summary>
    private protected Stopwatch Clock { get; } = new();

    private protected virtual RowShape[] Shapes => [RowShape.Drivers];

    /// <summary>The shared parameters that the cmdlet takes; null where it takes no drivers.</summary>
    private protected virtual DriverParameters? Parameters { get; } = new();

    /// <summary>The road to use without -Network, where a tariff describes one.</summary>
    private protected virtual RoadNetwork? ImpliedNetwork => null;

    object? IDynamicParameters.GetDynamicParameters() => Parameters;

    /// <summary>Gives one result, or a list of them.</summary>
    private protected abstract object Handle(object instance);

    private protected static HighwayInstance Pricing(object instance) =>
        instance as HighwayInstance ?? throw ErrorRecords.WrongInput("This is a MaxFS instance, with constraints and no drivers. Invoke-HighwayMaxFS solves it.");

    /// <summary>The same rules, but for those given as parameters.</summary>
    private protected TollRules BoundRules(TollRules rules) => Rule.Overlay(rules, BoundValue);

    private protected decimal? BoundValue(Rule rule) => ShellValues.Unwrap(MyInvocation.BoundParameters.GetValueOrDefault(rule.Name)) switch
    {
        decimal amount => amount,
        SwitchParameter given => given ? 1 : 0,
        _ => null,
    };

    private protected override void Begin()
    {
        _input = new PipedInput(CreateReadOptions(GroupBy), Shapes);
        _network = this.ReadNetwork(Network, _input.Table.Options);
        if (Parameters is ReferenceParameters given)
        {
            _today = given is { Reference: null, ReferenceBaseFare: not null }
                ? throw ErrorRecords.Conflict("-ReferenceBaseFare goes with -Reference.")
                : this.ReadTariff(given.Reference, "-Reference", _input.Table.Options);
        }
    }

    [MethodImpl(Jit.Hot)]
    private protected override void Process() => _input!.Add(InputObject, _handlePiped ??= HandlePiped);

    private protected override void End()
    {
        if (!_input!.IsRows)
        {
            return;
        }

        Clock.Restart();
        RowTable table = _input.Table.Settle();
        RoadNetwork? network = _network ?? ImpliedNetwork ?? _today?.Network;
        IEnumerable<object> instances = table.Shape == RowShape.Drivers
            ? InstanceReader.Drivers(table, network, Name, new TollRules())
            : InstanceReader.Constraints(table, network, Name);
        _input = null;
        foreach (object instance in instances)
        {
            if (GroupBy is null)
            {
                WriteObject(Handle(Complete(instance)), enumerateCollection: true);
            }
            else
            {
                WriteOrReport(instance, instance.ToString(), () => Handle(Complete(instance)));
                Clock.Restart();
            }
        }
    }

    private void HandlePiped(object ours)
    {
        object instance = Arguments.InstanceOf(ours);
        if (GroupBy is not null)
        {
            throw ErrorRecords.Conflict("-GroupBy splits rows, and an instance has no other columns left. Give it to the cmdlet that reads the rows.");
        }

        Clock.Restart();
        WriteOrReport(instance, instance.ToString(), () => Handle(Complete(InstanceReader.Relocate(instance, _network, Name))));
    }

    /// <summary>With what the parameters say about its rows.</summary>
    private object Complete(object instance)
    {
        if (Parameters?.BudgetUncertainty is decimal share)
        {
            instance = Pricing(instance).WithUncertainty(share);
        }

        return _today is null ? instance
            : Pricing(instance).WithReference(_today.FaresOn(Pricing(instance), (Parameters as ReferenceParameters)?.ReferenceBaseFare ?? _today.BaseFare ?? 0));
    }
}
