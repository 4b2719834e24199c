<# Solves one case as a user would, in a process of its own, so that the time includes compiling. Writes one line of JSON. #>
param(
    [Parameter(Mandatory)] [string] $Folder,
    # The cmdlet's parameters, as Name=Value with semicolons between.
    [string] $Options = ''
)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../../HighwayPricing.psd1')
[hashtable] $parameters = ConvertFrom-StringData $Options.Replace(';', "`n")
$parameters.Network = Join-Path $Folder 'network.csv'
[bool] $isPricing = Test-Path -LiteralPath (Join-Path $Folder 'trips.csv')
[string] $rows = Join-Path $Folder ($isPricing ? 'trips.csv' : 'constraints.csv')
[scriptblock] $solve = $isPricing ? { Import-Csv -LiteralPath $rows | Invoke-HighwayPtas @parameters } : { Import-Csv -LiteralPath $rows | Invoke-HighwayMaxFS @parameters }

try { [double] $seconds = (Measure-Command { $solution = & $solve }).TotalSeconds }
catch {
    if ($_.FullyQualifiedErrorId -notlike 'SchemeTooLarge,*') { throw }
    return '{ "Status": "SchemeTooLarge" }'
}

@{
    Value = $isPricing ? $solution.Revenue : $solution.SatisfiedWeight
    Bound = $solution.UpperBound
    Gap = 100 * $solution.Gap
    Status = $solution.Status
    Seconds = $seconds
    Elapsed = $solution.Elapsed.TotalSeconds
    Megabytes = (Get-Process -Id $PID).PeakWorkingSet64 / 1MB
    Tolls = $solution.Tolls.Toll -join ' '
    SecondsAgain = $seconds -lt 1 -and $parameters.Epsilon -eq '0' ? (Measure-Command { $null = & $solve }).TotalSeconds : $null
} | ConvertTo-Json -Compress
