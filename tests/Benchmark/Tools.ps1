. "$PSScriptRoot/../../src/Build/Processes.ps1"
[string] $Scratch = Join-Path $Root 'artifacts/benchmark'
[Collections.Generic.List[object]] $Targets = @()

# HiGHS sometimes prints a line of its own, before or after the result.
function Invoke-Measurement {
    Invoke-Dotnet "$Root/artifacts/bin/HighwayPricing.Benchmark/release/HighwayPricing.Benchmark.dll" @args |
        Where-Object { $_ -match '^[{["]' } | Select-Object -Last 1 | ConvertFrom-Json
}

# Solves a case through the cmdlet, and stops the benchmark if the result cannot be true.
function Invoke-Case([psobject] $Case, [string] $Options = '', [switch] $NoStep) {
    [string] $all = "$($Case.Step -and -not $NoStep ? "Step=$($Case.Step);" : '')$($Options -like '*ThreadCount*' ? '' : 'ThreadCount=2;')$Options"
    $run = Invoke-FreshPowerShell "$PSScriptRoot/Solve.ps1" -Folder $Case.Folder -Options $all | ConvertFrom-Json
    if ($run.Status -eq 'SchemeTooLarge') { return $run }
    [bool] $isComparable = -not $NoStep -and $Options -notlike '*Dissection*'
    if ([decimal] $run.Bound -lt [decimal] $Case.BestKnown -or ($isComparable -and $Case.Proved -eq 'yes' -and [decimal] $run.Value -gt [decimal] $Case.BestKnown)) {
        throw "$($Case.Case): a value of $($run.Value) and a bound of $($run.Bound) contradict the best known value, $($Case.BestKnown)."
    }

    $run | Add-Member Share ($Case.BestKnown ? 100 * [decimal] $run.Value / [decimal] $Case.BestKnown : $null) -PassThru
}

function Format-Gap([psobject] $Run) { $Run.Status -eq 'Optimal' ? 'optimal in {0:F1} s' -f $Run.Seconds : '{0:F2} %' -f $Run.Gap }

function New-MadeUpCase([int] $Stations, [int] $Rows, [int] $Longest = $Stations, [int] $Leaves = 2) {
    [pscustomobject] @{
        Case = '{0:N0} stations, {1:N0} rows{2}{3}' -f $Stations, $Rows, ($Longest -lt $Stations ? ", trips of up to $Longest segments" : ''), ($Leaves -gt 2 ? ", $Leaves leaves" : '')
        Folder = Invoke-Measurement road "$Scratch/$Stations-$Rows-$Longest-$Leaves" $Stations $Rows $Longest $Leaves
        Step = 1; BestKnown = 0; Proved = 'no'
    }
}

# Each peer runs alone. Once one has proved the optimum, the rest get only as long, since only the fastest counts.
function Invoke-Peers([psobject] $Case, [double] $Seconds) {
    [object[]] $runs = foreach ($peer in Invoke-Measurement peers) {
        $run = Invoke-Measurement peer $peer $Case.Folder ($Case.Step ? $Case.Step : 'any') $Seconds 2
        $Seconds = $run.IsOptimal ? [Math]::Min($Seconds, $run.Seconds) : $Seconds
        $run
    }
    [decimal] $value = ($runs | Sort-Object Value | Select-Object -Last 1).Value
    $tightest = $runs | Where-Object Bound | Sort-Object Bound | Select-Object -First 1
    $fastest = $runs | Where-Object IsOptimal | Sort-Object Seconds | Select-Object -First 1
    [pscustomobject] @{
        Value = $value
        Fastest = $fastest
        GapInPercent = $tightest ? 100 * (1 - $value / $tightest.Bound) : 100
        Gap = $fastest ? 'optimal in {0:F1} s' -f $fastest.Seconds : $tightest ? '{0:F2} %' -f (100 * (1 - $value / $tightest.Bound)) : 'no bound'
    }
}

function Add-Target([string] $Name, [double] $Measured, [Nullable[double]] $AtMost, [Nullable[double]] $AtLeast) {
    if ($null -ne ($AtMost ?? $AtLeast)) {
        $Targets.Add([pscustomobject] @{
                Target = $Name
                Limit = $null -ne $AtMost ? 'at most {0:G4}' -f $AtMost : 'at least {0:G5}' -f $AtLeast
                Measured = '{0:G5}' -f $Measured
                Met = ($null -ne $AtMost ? $Measured -le $AtMost : $Measured -ge $AtLeast) ? 'yes' : 'NO'
            })
    }
}

# Rows as a Markdown table, each as soon as it is measured.
function Write-Table([string] $Title, [Parameter(ValueFromPipeline)] [psobject] $Row) {
    begin { [bool] $isFirst = $true }
    process {
        if ($isFirst) {
            "`n## $Title`n`n| $($Row.PSObject.Properties.Name -join ' | ') |`n|$('---|' * @($Row.PSObject.Properties).Count)"
            $isFirst = $false
        }
        "| $($Row.PSObject.Properties.Value -join ' | ') |"
    }
}
