<# Solves one case as a user would, in a process of its own, so that the time includes compiling. Writes one line of JSON. #>
param(
    [Parameter(Mandatory)] [string] $Folder,
    # The cmdlet's parameters, as Name=Value with semicolons between.
    [string] $Options = '',
    [switch] $Import
)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../../HighwayPricing.psd1')
[hashtable] $parameters = ConvertFrom-StringData $Options.Replace(';', "`n")
[string] $network = Join-Path $Folder 'network.csv'
[string] $trips = Join-Path $Folder 'trips.csv'
[bool] $isPricing = Test-Path -LiteralPath $trips

$clock = [Diagnostics.Stopwatch]::StartNew()
$solution = if (-not $isPricing) {
    Import-Csv -LiteralPath (Join-Path $Folder 'constraints.csv') | Invoke-HighwayMaxFS -Network $network @parameters
}
elseif ($Import) {
    Import-HighwayInstance -LiteralPath $trips -Network $network | Invoke-HighwayPtas @parameters
}
else {
    Import-Csv -LiteralPath $trips | Invoke-HighwayPtas -Network $network @parameters
}
$clock.Stop()

@{
    Value = $isPricing ? $solution.Revenue : $solution.SatisfiedWeight
    Bound = $solution.UpperBound
    Gap = 100 * $solution.Gap
    Status = "$($solution.Status)"
    Seconds = $clock.Elapsed.TotalSeconds
    Elapsed = $solution.Elapsed.TotalSeconds
    Megabytes = (Get-Process -Id $PID).PeakWorkingSet64 / 1MB
    Tolls = $solution.Tolls.Toll -join ' '
} | ConvertTo-Json -Compress
