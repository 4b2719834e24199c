using System.Management.Automation;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

// Dynamic parameters for reading, so that abbreviations such as -Li and -Fare keep their meaning. CommandInputs reads them.

/// <summary>For every cmdlet that reads names of stations.</summary>
internal class StationParameters
{
    [Parameter]
    [ValidateNotNull]
    public object? StationMap { get; set; }
}

/// <summary>For a cmdlet that can be given a feed as a network.</summary>
internal class NetworkParameters : StationParameters
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string[]? Line { get; set; }
}

/// <summary>For a cmdlet that can be given a feed as fares.</summary>
internal class FeedParameters : NetworkParameters
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(FareChoiceCompleter))]
    public string? FareChoice { get; set; }
}
