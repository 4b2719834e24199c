using System.Globalization;
using System.Management.Automation;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>A cmdlet that reads rows between two stations.</summary>
public abstract class RowCommand : HighwayCommand
{
    private protected RowCommand()
    {
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? FromProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ToProperty { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? WorksheetName { get; set; }

    private protected ReadOptions CreateReadOptions(string[]? groupBy = null) => ReadOptionsFor(Culture) with { GroupBy = groupBy ?? [] };
}
