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

    /// <summary>Each parameter XProperty names the heading of the column X.</summary>
    private protected ReadOptions CreateReadOptions(string[]? groupBy = null)
    {
        Dictionary<string, string?> headings = [];
        foreach ((string parameter, object value) in MyInvocation.BoundParameters)
        {
            if (parameter.EndsWith("Property", StringComparison.Ordinal))
            {
                headings[parameter[..^"Property".Length]] = value.ToString();
            }
        }

        return ReadOptionsFor(Culture) with { Headings = headings, GroupBy = groupBy ?? [] };
    }
}
