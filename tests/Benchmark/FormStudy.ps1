<# Runs one study of a form in a single pipeline, in a process of its own. Writes one line of JSON. #>
param(
    [Parameter(Mandatory)] [string] $Folder,
    # The cmdlet's parameters, as Name=Value with semicolons between. A list has spaces between its values.
    [Parameter(Mandatory)] [string] $Options,
    # Makes a fifth of each row a class of its own, at half the fare.
    [switch] $WithClasses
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

filter Split-Class {
    [pscustomobject] @{ From = $_.From; To = $_.To; Count = 0.8d * $_.Count; Fare = $_.Fare; FareMultiplier = 1 }
    [pscustomobject] @{ From = $_.From; To = $_.To; Count = 0.2d * $_.Count; Fare = 0.5d * $_.Fare; FareMultiplier = 0.5 }
}

[double] $seconds = (Measure-Command {
        [string] $today = Join-Path $Folder 'today.csv'
        if ($WithClasses) { $solution = Import-Csv -LiteralPath $today | Split-Class | Invoke-HighwayPtas @parameters }
        else { $solution = Import-Csv -LiteralPath $today | Invoke-HighwayPtas @parameters }
    }).TotalSeconds
@{
    Revenue = $solution.Revenue; Served = $solution.Served; Bound = $solution.UpperBound; Gap = 100 * $solution.Gap
    Seconds = $seconds; Elapsed = $solution.Elapsed.TotalSeconds; Megabytes = (Get-Process -Id $PID).PeakWorkingSet64 / 1e6
} | ConvertTo-Json -Compress
