using System.Management.Automation;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>The parameters of a cmdlet that takes instances, or rows that make them. <see cref="InstanceInput"/> reads them.</summary>
public abstract class InstanceCommand : RowCommand, IDynamicParameters
{
    private protected InstanceCommand()
    {
    }

    [Parameter(Position = 0, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public object[]? Network { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? GroupBy { get; set; }

    [Parameter]
    public string? Name { get; set; }

    /// <summary>The cmdlet's dynamic parameters; null where it has none.</summary>
    internal abstract object? Parameters { get; }

    object? IDynamicParameters.GetDynamicParameters() => Parameters;
}
