<# Runs one fare study as a user would, in a process of its own. Writes one line of JSON for each solution. #>
param(
    [Parameter(Mandatory)] [string] $Folder,
    [Parameter(Mandatory)] [double] $Elasticity,
    # The cmdlet's parameters, as Name=Value with semicolons between.
    [string] $Options = ''
)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../../HighwayPricing.psd1')
[hashtable] $parameters = ConvertFrom-StringData $Options.Replace(';', "`n")
if ($parameters.Surcharge) { $parameters.Surcharge = $true }
[object[]] $today = Import-Csv -LiteralPath (Join-Path $Folder 'today.csv')
[object[]] $drivers = $today | ConvertTo-HighwayDriver -Elasticity $Elasticity

try { [double] $seconds = (Measure-Command { $solutions = $drivers | Invoke-HighwayPtas -Network (Join-Path $Folder 'network.csv') @parameters }).TotalSeconds }
catch {
    if ($_.FullyQualifiedErrorId -notlike 'TargetOutOfReach,*') { throw }
    return '{ "Status": "TargetOutOfReach" }'
}

foreach ($solution in $solutions) {
    # What these fares earn on the straight line itself, which the bands only stand for.
    [hashtable] $fares = @{}
    foreach ($row in $solution.Drivers) { $fares["$($row.From)|$($row.To)"] = $row.Price }
    [double] $onTheLine = 0
    foreach ($row in $today) {
        [double] $fare = $fares["$($row.From)|$($row.To)"]
        $onTheLine += $fare * $row.Count * [Math]::Max(0.0, 1 + $Elasticity * ($fare / $row.Fare - 1))
    }

    @{
        Revenue = $solution.Revenue; Served = $solution.Served; Bound = $solution.UpperBound; Gap = 100 * $solution.Gap
        Status = $solution.Status; Seconds = $seconds; OnTheLine = $onTheLine
    } | ConvertTo-Json -Compress
}
