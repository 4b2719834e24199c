using System.Diagnostics;
using System.Management.Automation;
using System.Runtime.CompilerServices;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Running;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>A cmdlet that gives one result for each instance, whether piped in whole or made from all the piped rows.</summary>
public abstract class InstanceCommand : RowCommand
{
    private PipedInput? _input;
    private RoadNetwork? _network;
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

    /// <summary>The road to use without -Network, where a tariff describes one.</summary>
    private protected virtual RoadNetwork? ImpliedNetwork => null;

    private protected abstract object Handle(object instance);

    private protected static HighwayInstance Pricing(object instance) =>
        instance as HighwayInstance ?? throw ErrorRecords.WrongInput("This is a MaxFS instance, with constraints and no drivers. Invoke-HighwayMaxFS solves it.");

    private protected override void Begin()
    {
        _input = new PipedInput(CreateReadOptions(GroupBy), Shapes);
        _network = this.ReadNetwork(Network, _input.Table.Options);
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
        RoadNetwork? network = _network ?? ImpliedNetwork;
        IEnumerable<object> instances = table.Shape == RowShape.Drivers
            ? InstanceReader.Drivers(table, network, Name, new TollRules())
            : InstanceReader.Constraints(table, network, Name);
        _input = null;
        foreach (object instance in instances)
        {
            if (GroupBy is null)
            {
                WriteObject(Handle(instance));
            }
            else
            {
                WriteOrReport(instance, instance.ToString(), () => Handle(instance));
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
        WriteOrReport(instance, instance.ToString(), () => Handle(InstanceReader.Relocate(instance, _network, Name)));
    }
}
