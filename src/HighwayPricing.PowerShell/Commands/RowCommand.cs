using System.Globalization;
using System.Management.Automation;
using HighwayPricing.Formats.Text;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>The parameters of a cmdlet that reads rows between two stations.</summary>
public abstract class RowCommand : HighwayCommand
{
    private protected RowCommand()
    {
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? FromProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? ToProperty { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(CultureCompleter))]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    [ArgumentCompleter(typeof(WorksheetCompleter))]
    public string? WorksheetName { get; set; }

    internal ReadOptions CreateReadOptions(string[]? groupBy = null) => ReadOptionsFor(Culture) with { GroupBy = groupBy ?? [] };
}
