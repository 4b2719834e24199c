# The benchmark's sections on large studies, on hard mixes of rules, and on bundles.

function Invoke-FormStudy([string] $Folder, [string] $Options, [switch] $WithClasses) {
    Invoke-FreshPowerShell "$PSScriptRoot/FormStudy.ps1" -Folder $Folder -Options "Elasticity=-0.3;ThreadCount=2;$Options" "-WithClasses:$WithClasses" |
        ConvertFrom-Json
}

function Measure-TimedStudy([string] $Name, [string] $Folder, [string] $Options, [double] $Gap, [double] $Seconds, [Nullable[double]] $Megabytes, [switch] $WithClasses) {
    $run = Invoke-FormStudy $Folder "$Options;Epsilon=$($Gap / 100);TimeLimitSeconds=$([Math]::Max(10, $Seconds))" -WithClasses:$WithClasses
    Add-Target "${Name}: seconds to $Gap %" ($run.Gap -le $Gap ? $run.Elapsed : [double]::PositiveInfinity) -AtMost $Seconds
    Add-Target "${Name}: MB" $run.Megabytes -AtMost $Megabytes
    [pscustomobject] @{
        Study = $Name; Revenue = '{0:N0}' -f $run.Revenue; Gap = '{0:G2} %' -f $run.Gap
        Elapsed = '{0:F2}' -f $run.Elapsed; 'With reading' = '{0:F1}' -f $run.Seconds; MB = '{0:F0}' -f $run.Megabytes
    }
}

# The corpus comes with a plain interior-point method in Python. Null where that cannot run.
function Measure-Baseline([string] $Folder) {
    [string] $script = "$Corpus/../tools/convex_study.py"
    if ((Test-Path -LiteralPath $script) -and -not $IsWindows) {
        $line = sh -c '"$0" "$1" 2> /dev/null || /usr/bin/python3 "$0" "$1" 2> /dev/null' $script $Folder
        if ($line) { ($line | ConvertFrom-Json).seconds }
    }
}

function Measure-National {
    [string] $rules = 'Surcharge=1;MaximumIncrease=0.1;MaximumBaseFare=1'
    if ($Corpus) {
        [string] $national = "$Corpus/today/national-400"
        [Nullable[double]] $baseline = Measure-Baseline $national
        Measure-TimedStudy "national-400$($baseline ? " (the baseline takes $baseline s)" : '')" $national $rules 0.01 ($baseline ?? 2.5) 500
        Measure-TimedStudy 'national-400, in cents, 4 % more revenue' $national "$rules;Step=0.01;RevenueGain=0.04" 0.05 15
        Measure-TimedStudy 'national-400, no rules' $national 'Seed=0' 0.5 30
        foreach ($road in 'wmata', 'singapore', 'london') { Measure-TimedStudy "$road, no rules" "$Corpus/today/$road" 'Routing=Shortest' 0.5 30 }
    }

    Measure-TimedStudy '1,000 stations, 200,000 pairs' (Invoke-Measurement study "$Scratch/study-1000" 1000 200000) $rules 0.01 10 1000
    Measure-TimedStudy '2,500 stations, a million pairs' (Invoke-Measurement study "$Scratch/study-2500" 2500 1000000) $rules 0.1 60 2000
}

function Measure-Mixes {
    if (-not $Corpus) { return }
    [string] $namma = "$Corpus/today/namma"
    Measure-TimedStudy 'Constant elasticity, no loss of traffic' $namma 'Step=1;Curve=ConstantElasticity;TrafficLoss=0' 0.5 10
    Measure-TimedStudy 'Exponential, rises to 25 %, base fare to 40' $namma 'Step=1;Curve=Exponential;MaximumIncrease=0.25;MaximumBaseFare=40' 0.5 10
    Measure-TimedStudy 'A fifth at half fare, base fare to 40' $namma 'Step=1;MaximumBaseFare=40' 0.5 10 -WithClasses
    Measure-TimedStudy 'Falls to 10 %, base fare to 40, 25 % more revenue' $namma 'Step=1;MaximumDecrease=0.1;MaximumBaseFare=40;RevenueGain=0.25' 0.5 10
    Measure-TimedStudy 'Exponential, 5 % more revenue' $namma 'Step=1;Curve=Exponential;RevenueGain=0.05' 0.5 10
}

function Measure-Bundles {
    foreach ($row in $(if ($Corpus) { Import-Csv -LiteralPath "$Corpus/items.csv" })) {
        if (-not ($Case -split ',').Where({ $row.Case -like $_ })) { continue }
        $bundles = $row | Select-Object *, @{ Name = 'Folder'; Expression = { "$Corpus/items/$($_.Case).csv" } }

        # The corpus rounds its optima down, so they are no ceiling.
        $run = Invoke-Case ($bundles | Select-Object Case, Folder, BestKnown) 'PriceBy=Items;Epsilon=0;TimeLimitSeconds=30'
        $peers = $NoPeers ? $null : (Invoke-Peers $bundles 30)
        [Nullable[double]] $peerSeconds = $peers ? $peers.Fastest.Seconds : $row.PeerSeconds ? $row.PeerSeconds : $null
        [double] $peerGap = $peers ? $peers.GapInPercent : 100 * (1 - $row.BestKnown / $row.PeerBound)
        Add-Target "$($row.Case): % of best known" $run.Share -AtLeast 100
        if ($peerSeconds) { Add-Target "$($row.Case): seconds to Optimal" ($run.Status -eq 'Optimal' ? $run.Seconds : [double]::PositiveInfinity) -AtMost ($peerSeconds / 5) }
        else { Add-Target "$($row.Case): gap in % after 30 s" $run.Gap -AtMost ($peerGap / 2) }
        [pscustomobject] @{
            Case = $row.Case; 'Of best known' = '{0:F2} %' -f $run.Share; Gap = Format-Gap $run
            'Peers: of best known' = $peers ? '{0:F2} %' -f (100 * $peers.Value / [decimal] $row.BestKnown) : ''; 'Peers: gap' = $peers.Gap
        }
    }
}
