# The benchmark's section on reading, loading and the planner's path. Each step of FileSteps.ps1 runs in a fresh process.

function Measure-Files {
    [string] $small = (New-MadeUpCase 200 100000).Folder
    [string] $large = (New-MadeUpCase 200 1000000).Folder
    function Step([string] $Name, [string] $Folder = '.') {
        (1..($Name -like '*Once' ? 5 : 3) | ForEach-Object { Invoke-FreshPowerShell "$PSScriptRoot/FileSteps.ps1" $Name $Folder | ConvertFrom-Json } | Sort-Object Figure)[0]
    }
    function Row([string] $Name, [double] $Measured, [Nullable[double]] $AtMost, [Nullable[double]] $Exactly) {
        Add-Target ($null -eq $Exactly ? $Name : "$Name, off $Exactly by") ($null -eq $Exactly ? $Measured : [Math]::Abs($Measured - $Exactly)) -AtMost ($AtMost ?? 0)
        [pscustomobject] @{ What = $Name; Measured = '{0:0.##}' -f $Measured }
    }

    $million = Step Import $large
    Row 'Import a million rows: seconds' $million.Figure 2
    Row 'Import a million rows: MB of the whole process' $million.Megabytes 500
    Row 'Import ten times the rows: times the time' ($million.Figure / (Step Import $small).Figure) 12
    [double] $piped = (Step PipeOnce $small).Figure
    [double] $read = (Step ReadOnce $small).Figure
    Row 'Pipe 100,000 rows to Invoke-HighwayPtas: added time as a share of Import-Csv''s' ((Step SolveOnce $small).Figure / $read - 1) 0.5
    Row 'The same to New-HighwayInstance' ($piped / $read - 1) 0.5
    Row 'The same to New-HighwayInstance, after six calls in one process' (Step Pipe $small).Figure 0.5
    Row 'Pipe ten times the rows: times the time' ((Step PipeOnce $large).Figure / $piped) 12
    Row 'Import-Module: seconds' (Step Load).Figure 0.1
    Row 'Workbook libraries loaded after reading and writing CSV' (Step Libraries $small).Figure 0

    # The other formats are written by the module itself, so the workbook has a dozen columns and three more sheets.
    $null = Invoke-FreshPowerShell "$PSScriptRoot/FileSteps.ps1" MakeWorkbook $small
    Row 'Import a workbook of 100,000 rows: seconds' (Step Workbook $small).Figure 3
    $null = Invoke-FreshPowerShell "$PSScriptRoot/FileSteps.ps1" MakeDocuments $large
    foreach ($work in 'Reading', 'Writing') {
        Row "Stop $($work.ToLower()) a million rows: seconds, in the slowest format" (Invoke-FreshPowerShell "$PSScriptRoot/FileSteps.ps1" "Stop$work" $large | ConvertFrom-Json).Figure 1
    }

    [string] $feed = (New-Item "$Scratch/feed" -ItemType Directory -Force).FullName
    $null = Invoke-FreshPowerShell "$PSScriptRoot/FileSteps.ps1" MakeFeed $feed
    $network = Step FeedNetwork $feed
    $fares = Step FeedFares $feed
    Row 'A feed of two million stop times as a network: seconds' $network.Figure 10
    Row 'The same: segments' $network.Segments -Exactly 2000
    Row 'The same as fares: seconds' $fares.Figure 10
    Row 'The same: MB of the whole process' ([Math]::Max($network.Megabytes, $fares.Megabytes)) 500
    Row 'Stop reading that feed: seconds' (Invoke-FreshPowerShell "$PSScriptRoot/FileSteps.ps1" StopFeed $feed | ConvertFrom-Json).Figure 1
    Row 'The package: MB' (Invoke-FreshPowerShell "$PSScriptRoot/FileSteps.ps1" Package $small | ConvertFrom-Json).Figure 5
    if (-not ($Corpus -and (Test-Path -LiteralPath "$Corpus/sources"))) { return }

    $bart = Step Tutorial "$Corpus/sources/bart"
    Row 'The tutorial''s steps on BART: seconds' $bart.Figure 60
    Row 'The tutorial''s steps on BART: gap in %' $bart.Gap 5
    $ap68 = Step Matrices "$Corpus/sources/ap68"
    Row 'AP-68 matrices: pairs' $ap68.Figure -Exactly 174
    Row 'AP-68 matrices: vehicles' $ap68.Vehicles -Exactly 60836
    Row 'AP-68 matrices: fares' $ap68.Fares -Exactly 344149.95
}
