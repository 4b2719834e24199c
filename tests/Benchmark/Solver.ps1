# The benchmark's sections on the solver. Each gives the rows of one table, and adds its targets.

function Measure-Default {
    # A run without -Epsilon goes on for about a second after it has proved 5 %.
    [hashtable] $seconds = @{ 'ap68' = 1; 'namma-purple' = 3; 'bart' = 5; 'namma' = 15; 'maxfs-20' = 10; 'maxfs-ap68' = 10 }
    foreach ($case in $Cases) {
        foreach ($noStep in @($false) + @(if ($case.Case -in 'ap68', 'bart') { $true })) {
            $run = Invoke-Case $case -NoStep:$noStep
            [string] $name = $case.Case + ($noStep ? ', no step' : '')
            [bool] $isReal = $case.Case -match '^(ap68|bart|namma)'
            Add-Target "${name}: % of best known" $run.Share -AtLeast ($case.Case -like 'maxfs*' ? 100 : $isReal ? 99.9 : 99.5)
            Add-Target "${name}: gap in %" $run.Gap -AtMost 5
            Add-Target "${name}: seconds" $run.Seconds -AtMost ($noStep ? $null : $seconds[$case.Case])
            Add-Target "${name}: MB" $run.Megabytes -AtMost 2000
            [pscustomobject] @{
                Case = $name; Stations = $case.Stations; Rows = $case.Rows; 'Of best known' = '{0:F3} %' -f $run.Share; Gap = '{0:F2} %' -f $run.Gap
                Status = $run.Status; Seconds = '{0:F2}' -f $run.Seconds; MB = '{0:F0}' -f $run.Megabytes
            }
        }
    }
}

function Measure-Optimum {
    foreach ($case in $Cases | Where-Object Proved -EQ yes) {
        $run = (1..3 | ForEach-Object { Invoke-Case $case 'Epsilon=0' } | Sort-Object Seconds)[1]
        $peer = $NoPeers ? $null : (Invoke-Peers $case 30).Fastest
        [double] $seconds = $run.Status -eq 'Optimal' ? $run.Seconds : [double]::PositiveInfinity
        [double] $peerSeconds = $peer ? $peer.Seconds : 30
        Add-Target "$($case.Case): seconds to Optimal" $seconds -AtMost (
            $case.Case -eq 'ap68-fares' ? 0.5 : $NoPeers ? $null : $case.Case -eq 'ap68' ? $peerSeconds / 5 : $peerSeconds)
        [pscustomobject] @{
            Case = $case.Case; Status = $run.Status; Seconds = '{0:F2}' -f $run.Seconds; 'Run again' = '{0:F3}' -f $run.SecondsAgain
            'Fastest peer' = $NoPeers ? '' : $peer ? '{0:F2} ({1})' -f $peer.Seconds, $peer.Name : 'none in 30'
        }
    }
}

function Measure-Gaps {
    [hashtable] $gaps = @{ 'bart-fares' = 0.1; 'bart' = 0.5; 'distance-25' = 1; 'namma-purple' = 1.5; 'namma' = 1; 'uniform-25' = 4; 'uniform-50' = 15 }
    foreach ($case in $Cases | Where-Object Proved -EQ no) {
        $run = Invoke-Case $case 'Epsilon=0;TimeLimitSeconds=30'
        $peers = $NoPeers ? $null : (Invoke-Peers $case 30)
        Add-Target "$($case.Case): gap in % after 30 s" $run.Gap -AtMost $gaps[$case.Case]
        if ($case.Case -eq 'namma-purple') { Add-Target 'namma-purple: gap in % after 10 s' (Invoke-Case $case 'Epsilon=0.01;TimeLimitSeconds=10').Gap -AtMost 1 }
        Add-Target "$($case.Case): % of best known after 30 s" $run.Share -AtLeast ($case.Case -eq 'gravity-200' ? 99.9 : 100)
        [pscustomobject] @{
            Case = $case.Case; 'Of best known' = '{0:F3} %' -f $run.Share
            Gap = Format-Gap $run; MB = '{0:F0}' -f $run.Megabytes
            'Peers: of best known' = $peers ? '{0:F3} %' -f (100 * $peers.Value / [decimal] $case.BestKnown) : ''; 'Peers: gap' = $peers.Gap
        }
    }
}

function Measure-Sparse {
    foreach ($road in (New-MadeUpCase 200 200), (New-MadeUpCase 100 200 5), (New-MadeUpCase 400 1600 3), (New-MadeUpCase 1000 2000 3)) {
        $run = Invoke-Case $road 'Epsilon=0;TimeLimitSeconds=10'
        $peers = $NoPeers ? $null : (Invoke-Peers $road 10)
        [pscustomobject] @{
            Case = $road.Case; Gap = Format-Gap $run
            'Peers: of our revenue' = $peers ? '{0:F3} %' -f (100 * $peers.Value / [decimal] $run.Value) : ''; 'Peers: gap' = $peers.Gap
        }
    }
}

function Measure-Large {
    foreach ($row in @((New-MadeUpCase 500 100000), 30, 8), @((New-MadeUpCase 2000 1000000), 60, 6), @((New-MadeUpCase 1000 300000 -Leaves 10), 60, 10)) {
        [psobject] $road, [int] $seconds, [double] $gap = $row
        $run = Invoke-Case $road "TimeLimitSeconds=$seconds"
        Add-Target "$($road.Case): gap in % after $seconds s" $run.Gap -AtMost $gap
        Add-Target "$($road.Case): seconds from the last row" $run.Elapsed -AtMost ($seconds + 1)
        Add-Target "$($road.Case): MB" $run.Megabytes -AtMost 2000
        [pscustomobject] @{ Case = $road.Case; Revenue = $run.Value; Gap = '{0:F1} %' -f $run.Gap; Seconds = '{0:F1}' -f $run.Elapsed; MB = '{0:F0}' -f $run.Megabytes }
    }
}

# As in a small automation sandbox. The limits are set by a shell that then becomes PowerShell.
function Measure-Memory {
    [string[]] $powerShell = [Environment]::ProcessPath, (Join-Path $PSHOME 'pwsh.dll') | Select-Object -First ([Environment]::ProcessPath -like '*dotnet' ? 2 : 1)
    foreach ($case in @($Cases | Where-Object Case -EQ namma) + (New-MadeUpCase 100 30000) | Where-Object { $IsLinux }) {
        $run = sh -c 'ulimit -d 337920; DOTNET_GCHeapHardLimit=E000000 exec "$@"' sh @powerShell -NoProfile -File "$PSScriptRoot/Solve.ps1" $case.Folder 'Step=1;TimeLimitSeconds=15' |
            ConvertFrom-Json
        Add-Target "$($case.Case): gap in % with 330 MB" ($run ? $run.Gap : 100) -AtMost 25
        [pscustomobject] @{ Case = $case.Case; Revenue = $run.Value; Gap = '{0:F2} %' -f $run.Gap; Status = $run.Status; Seconds = '{0:F1}' -f $run.Elapsed }
    }
}

function Measure-Scheme {
    [hashtable] $timed = @{ 'ap68' = '8,2'; 'namma-purple' = '4,1'; 'tree-12' = '4,1' }
    foreach ($case in $Cases | Where-Object Case -In 'ap68', 'namma-purple', 'cents-10', 'tree-12', 'uniform-15') {
        $row = [ordered] @{ Case = $case.Case }
        foreach ($constants in '4,1', '6,1', '6,2', '8,2', '10,2', '16,2') {
            [int] $gamma, [int] $delta = $constants -split ','
            $run = Invoke-Case $case "Method=Dissection;Gamma=$gamma;Delta=$delta;TimeLimitSeconds=20" -NoStep
            [bool] $hasEnded = $run.Status -notin 'SchemeTooLarge', 'TimeLimit'
            $row["γ $gamma, δ $delta"] = $hasEnded ? '{0:F0} and {1:F0} % in {2:F1} s' -f (100 * $run.PaperValue / $case.BestKnown), $run.Share, $run.Seconds :
                $run.Status -eq 'TimeLimit' ? 'out of time' : 'refused'
            Add-Target "$($case.Case): seconds at γ $gamma, δ $delta" ($hasEnded ? $run.Seconds : [double]::PositiveInfinity) -AtMost ($timed[$case.Case] -eq $constants ? 20 : $null)
        }

        $run = Invoke-Case $case
        $row.Auto = '{0:F0} % in {1:F1} s' -f $run.Share, $run.Seconds
        [pscustomobject] $row
    }
}

function Measure-Kernel {
    foreach ($run in Invoke-Measurement convolution) {
        Add-Target "$($run.Kind) at 256 bits: times a plain loop" $run.Speedup -AtLeast ($run.Bits -eq 256 ? 6 : $null)
        [pscustomobject] @{ What = "Convolution, $($run.Kind), $($run.Bits) bits"; Measured = '{0:F1} times a plain loop, {1:P0} of peak' -f $run.Speedup, $run.ShareOfPeak }
    }

    foreach ($case in $Cases | Where-Object Case -In 'namma-purple', 'bart', 'namma') {
        $sweep = Invoke-Measurement sweep $case.Folder $case.Step
        [bool] $isSame = $sweep.IsSameBound -and (Invoke-Case $case 'ThreadCount=1').Tolls -eq (Invoke-Case $case).Tolls
        Add-Target "$($case.Case): two threads against one, with the same tolls" ($isSame ? $sweep.Speedup : 0) -AtLeast 1.6
        [pscustomobject] @{ What = "Sweeps on two threads, $($case.Case)"; Measured = '{0:F2} times one; {1} tolls' -f $sweep.Speedup, ($isSame ? 'the same' : 'OTHER') }
    }
}
