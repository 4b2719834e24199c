<# Runs one study of a form in a single pipeline, in a process of its own. Writes one line of JSON. #>
param(
    [Parameter(Mandatory)] [string] $Folder,
    # The cmdlet's parameters, as Name=Value with semicolons between. A list has spaces between its values.
    [Parameter(Mandatory)] [string] $Options
)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../../HighwayPricing.psd1')
[hashtable] $parameters = ConvertFrom-StringData $Options.Replace(';', "`n")
if ($parameters.Surcharge) { $parameters.Surcharge = $true }
foreach ($list in 'Band', 'Extra') {
    if ($parameters[$list]) { $parameters[$list] = -split $parameters[$list] }
}
if ($parameters.PriceBy -ne 'ReferenceFare') { $parameters.Network = Join-Path $Folder 'network.csv' }

[double] $seconds = (Measure-Command {
        $solution = Import-Csv -LiteralPath (Join-Path $Folder 'today.csv') | Invoke-HighwayPtas @parameters
    }).TotalSeconds
@{
    Revenue = $solution.Revenue; Served = $solution.Served; Bound = $solution.UpperBound; Gap = 100 * $solution.Gap
    Seconds = $seconds; Megabytes = (Get-Process -Id $PID).PeakWorkingSet64 / 1e6
} | ConvertTo-Json -Compress
