<# One measurement for Files.ps1. Writes one line of JSON. #>
param([Parameter(Mandatory)] [string] $Step, [Parameter(Mandatory)] [string] $Folder)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
function Measure-Seconds([scriptblock] $Command) { (Measure-Command $Command).TotalSeconds }

[string] $manifest = Join-Path $PSScriptRoot '../../HighwayPricing.psd1'
[double] $loading = Measure-Seconds { Import-Module $manifest }
Set-Location -LiteralPath $Folder
[hashtable] $result = switch ($Step) {
    'Load' { @{ Figure = $loading } }
    'Import' { @{ Figure = Measure-Seconds { $null = Import-HighwayInstance trips.csv -Network network.csv } } }
    'ReadOnce' { @{ Figure = Measure-Seconds { Import-Csv trips.csv | Out-Null } } }
    'PipeOnce' { @{ Figure = Measure-Seconds { $null = Import-Csv trips.csv | New-HighwayInstance -Network network.csv } } }
    'SolveOnce' {
        # Elapsed starts at the last row, so the rest is the piping.
        [double] $seconds = Measure-Seconds { $script:solution = Import-Csv trips.csv | Invoke-HighwayPtas -Network network.csv -TimeLimitSeconds 0.001 }
        @{ Figure = $seconds - $solution.Elapsed.TotalSeconds }
    }
    'Pipe' {
        # In turn, once the runtime has finished optimising both sides.
        [object[]] $turns = 1..15 | ForEach-Object {
            @{
                Alone = Measure-Seconds { Import-Csv trips.csv | Out-Null }
                Piped = Measure-Seconds { $null = Import-Csv trips.csv | New-HighwayInstance -Network network.csv }
            }
        } | Select-Object -Skip 6
        @{ Figure = ($turns.Piped | Measure-Object -Sum).Sum / ($turns.Alone | Measure-Object -Sum).Sum - 1 }
    }
    'Tutorial' {
        $clock = [Diagnostics.Stopwatch]::StartNew()
        $today = Import-Csv od-weekday.csv | Select-Object origin, destination, @{ n = 'Count'; e = 'avg_weekday_trips' }, @{ n = 'Fare'; e = 'fare_usd' }
        $drivers = $today | ConvertTo-HighwayDriver -Elasticity -0.3
        $best = $drivers | Invoke-HighwayPtas -Network edges.csv -Step 0.05 -MaximumToll 3 -BaseFare 1.50
        $null = $drivers | Compare-HighwayToll -Reference $today -Difference $best
        $best | Export-HighwaySolution (Join-Path $PSScriptRoot '../../artifacts/benchmark/bart.html') -Reference $today
        @{ Figure = $clock.Elapsed.TotalSeconds; Gap = 100 * $best.Gap }
    }
    'Matrices' {
        [object[]] $rows = Import-HighwayMatrix vehicles.csv -FarePath rates.csv -BySegment
        [decimal] $vehicles = [decimal] $fares = 0
        $rows.ForEach({ $vehicles += $_.Count; $fares += $_.Count * $_.Fare })
        @{ Figure = $rows.Length; Vehicles = $vehicles; Fares = $fares }
    }
}
$result.Megabytes = (Get-Process -Id $PID).PeakWorkingSet64 / 1MB
$result | ConvertTo-Json -Compress
