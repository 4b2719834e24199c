<# One measurement for Files.ps1. Writes one line of JSON. #>
param([Parameter(Mandatory)] [string] $Step, [Parameter(Mandatory)] [string] $Folder)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
function Measure-Seconds([scriptblock] $Command) { (Measure-Command $Command).TotalSeconds }

# The longest that a command takes to end, when it is stopped at several points of its run.
function Measure-Stop([string] $Command, [object] $Subject) {
    [double[]] $waits = foreach ($milliseconds in 300, 1000, 2500) {
        [powershell] $shell = [powershell]::Create().AddScript("param(`$subject) Import-Module '$manifest'; Set-Location '$PWD'; $Command").AddArgument($Subject)
        $null = $shell.BeginInvoke().AsyncWaitHandle.WaitOne($milliseconds)
        Measure-Seconds { $shell.Stop() }
        $shell.Dispose()
    }
    ($waits | Measure-Object -Maximum).Maximum
}

function Get-Measured {
    $instance = Import-HighwayInstance trips.csv -Network network.csv
    $instance | Measure-HighwayToll -Toll (@(1) * $instance.Segments.Count)
}

# 50 lines of 40 stops from one hub. Each of their 80,000 trips skips stops at random, so hardly any two are alike.
function New-MadeUpFeed {
    $random = [Random]::new(1)
    [byte[]] $order = [byte[]]::new(41)
    [string] $feed = (New-Item feed -ItemType Directory -Force).FullName
    [IO.StreamWriter] $times = [IO.File]::CreateText("$feed/stop_times.txt")
    $times.WriteLine('trip_id,arrival_time,departure_time,stop_id,stop_sequence,stop_headsign,pickup_type,drop_off_type,shape_dist_traveled')
    [string[]] $trips = for ([int] $trip = 0; $trip -lt 80000; $trip++) {
        [int] $line = $trip % 50
        [int[]] $calls = 0..40
        if ($trip -ge 50) {
            $random.NextBytes($order)
            [Array]::Sort([Array] $order, [Array] $calls)
            $calls = $calls[0..24]
            [Array]::Sort($calls)
        }
        $times.Write(-join @(foreach ($call in $calls) {
                    "weekday-trip-$trip,08:00:00,08:00:30,$($call ? "$line-$call" : 'hub'),$call,End of line $line,0,0,$(1200 * $call)`n"
                }))
        "$line,weekday,weekday-trip-$trip"
    }
    $times.Dispose()
    [string[]] $stops = foreach ($line in 0..49) {
        foreach ($stop in 1..40) {
            [double] $north = 0.01 * $stop * [Math]::Sin($line / 8)
            [double] $east = 0.01 * $stop * [Math]::Cos($line / 8)
            "$line-$stop,Stop $stop of line $line,$north,$(30 + $east),$([Math]::Ceiling($stop / 10))"
        }
    }
    Set-Content "$feed/stops.txt" ('stop_id,stop_name,stop_lat,stop_lon,zone_id', 'hub,Hub,0,30,1' + $stops)
    Set-Content "$feed/trips.txt" (, 'route_id,service_id,trip_id' + $trips)
    Set-Content "$feed/routes.txt" (, 'route_id' + 0..49)
    Set-Content "$feed/fare_attributes.txt" 'fare_id,price', '1,2', '2,3', '3,4', '4,5'
    Set-Content "$feed/fare_rules.txt" 'fare_id,origin_id,destination_id', '1,1,1', '2,1,2', '3,1,3', '4,1,4'
    Set-Content counts.csv (, 'From,To,Count' + $stops.ForEach({ "Hub,$($_.Split(',')[0]),1" }))
    Compress-Archive "$feed/*" feed.zip -Force
    Remove-Item $feed -Recurse
}

[string] $manifest = Join-Path $PSScriptRoot '../../HighwayPricing.psd1'
[double] $loading = Measure-Seconds { Import-Module $manifest }
Set-Location -LiteralPath $Folder
[hashtable] $result = switch ($Step) {
    'Load' { @{ Figure = $loading } }
    'Import' { @{ Figure = Measure-Seconds { $null = Import-HighwayInstance trips.csv -Network network.csv } } }
    'Libraries' {
        Get-Measured | Export-HighwaySolution tolls.csv
        @{ Figure = @([AppDomain]::CurrentDomain.GetAssemblies().FullName -match 'ExcelDataReader|ExcelNumberFormat|SpreadCheetah').Length }
    }
    'MakeWorkbook' { @{ Figure = Measure-Seconds { Get-Measured | Export-HighwaySolution trips.xlsx } } }
    'Workbook' { @{ Figure = Measure-Seconds { $null = Import-HighwayInstance trips.xlsx -Network network.csv } } }
    'MakeDocuments' {
        $measured = Get-Measured
        @{ Figure = Measure-Seconds { 'json', 'yaml', 'xlsx' | Where-Object { -not (Test-Path "trips.$_") } | ForEach-Object { $measured | Export-HighwaySolution "trips.$_" } } }
    }
    'StopReading' {
        [double[]] $waits = 'csv', 'json', 'yaml', 'xlsx' | ForEach-Object { Measure-Stop "Import-HighwayInstance trips.$_ -Network network.csv" }
        @{ Figure = ($waits | Measure-Object -Maximum).Maximum; Each = $waits }
    }
    'StopWriting' {
        $measured = Get-Measured
        [double[]] $waits = 'csv -Table Drivers', 'json', 'yaml', 'xlsx' | ForEach-Object { Measure-Stop "`$subject | Export-HighwaySolution stopped.$_" $measured }
        @{ Figure = ($waits | Measure-Object -Maximum).Maximum; Each = $waits }
    }
    'MakeFeed' { New-MadeUpFeed; @{ Figure = (Get-Item feed.zip).Length / 1MB } }
    'FeedNetwork' { @{ Figure = Measure-Seconds { $script:segments = Import-HighwayNetwork feed.zip }; Segments = $segments.Length } }
    'FeedFares' { @{ Figure = Measure-Seconds { $null = Import-HighwayMatrix counts.csv -FarePath feed.zip } } }
    'StopFeed' {
        [double[]] $waits = 'Import-HighwayNetwork feed.zip', 'Import-HighwayMatrix counts.csv -FarePath feed.zip' | ForEach-Object { Measure-Stop $_ }
        @{ Figure = ($waits | Measure-Object -Maximum).Maximum }
    }
    'Package' {
        . "$PSScriptRoot/../../src/Build/Tasks.ps1"
        $null = New-ModulePackage package
        @{ Figure = (Get-Item "package/HighwayPricing.$Version.nupkg").Length / 1MB }
    }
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
