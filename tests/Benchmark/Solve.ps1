<# Solves one case as a user would, in a process of its own, so that the time includes compiling. Writes one line of JSON. #>
param(
    # Or one file of bundles.
    [Parameter(Mandatory)] [string] $Folder,
    # The cmdlet's parameters, as Name=Value with semicolons between.
    [string] $Options = ''
)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../../HighwayPricing.psd1')
[hashtable] $parameters = ConvertFrom-StringData $Options.Replace(';', "`n")
[bool] $isPricing = -not (Test-Path -LiteralPath (Join-Path $Folder 'constraints.csv'))
[string] $rows = $Folder
if (Test-Path -LiteralPath $Folder -PathType Container) {
    $parameters.Network = Join-Path $Folder 'network.csv'
    $rows = Join-Path $Folder ($isPricing ? 'trips.csv' : 'constraints.csv')
}
[scriptblock] $solve = $isPricing ? { Import-Csv -LiteralPath $rows | Invoke-HighwayPtas @parameters } : { Import-Csv -LiteralPath $rows | Invoke-HighwayMaxFS @parameters }

try { [double] $seconds = (Measure-Command { $solution = & $solve }).TotalSeconds }
catch {
    if ($_.FullyQualifiedErrorId -notlike 'SchemeTooLarge,*') { throw }
    return '{ "Status": "SchemeTooLarge" }'
}

# What the scheme's tolls earn before the best common factor.
$paper = if ($isPricing -and $solution.Dissection) {
    [object[]] $tolls = $solution.Tolls | Select-Object From, To, @{ Name = 'Toll'; Expression = { $_.Toll / $solution.Dissection.Scale } }
    Import-Csv -LiteralPath $rows | Measure-HighwayToll -Network $parameters.Network -Toll $tolls
}

@{
    PaperValue = $paper.Revenue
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
