# The benchmark's sections on smooth demand: the corpus's fare studies, a frontier, and budgets that are uncertain.

[string[]] $StudyOptions = 'MaximumBaseFare', 'MaximumIncrease', 'Surcharge', 'MinimumTraffic', 'TargetRevenue'

function Invoke-Study([string] $Road, [string] $Elasticity, [string] $Options) {
    Invoke-FreshPowerShell "$PSScriptRoot/Study.ps1" -Folder "$Corpus/today/$Road" "-Elasticity:$Elasticity" -Options "ThreadCount=2;$Options" | ConvertFrom-Json
}

function Measure-Study([psobject] $Study, [string] $Step) {
    [string[]] $rules = $StudyOptions | Where-Object { $Study.$_ } | ForEach-Object { "$_=$($Study.$_)" }
    [double] $gap = $rules -and $Step ? 0.5 : 0.1
    [double] $seconds = $rules ? ($Study.Road -eq 'namma' ? 10 : 5) : @{ ap68 = 0.5; bart = 2; namma = 5 }[$Study.Road]
    $run = Invoke-Study $Study.Road $Study.Elasticity ((@($rules) + "Epsilon=$($gap / 100)" + @(if ($Step) { "Step=$Step" })) -join ';')
    [string] $name = "$($Study.Road), $($Study.Elasticity)$(-join $rules.ForEach({ ", $_" }))$($Step ? ", step $Step" : '')"
    if ($run.Status -eq 'TargetOutOfReach') {
        return $Step ? 'out of reach' : $(throw "${name}: the target was refused, though the corpus meets it.")
    }

    [double] $value, [double] $known = $Study.TargetRevenue ? ($run.Served, $Study.Traffic) : ($run.Revenue, $Study.Revenue)
    if ((-not $Step -and $run.Bound -lt $known - 0.06) -or ($Study.IsOptimum -eq 'yes' -and $value -gt $known * (1 + 1e-6))) {
        throw "${name}: a value of $value and a bound of $($run.Bound) contradict the corpus's $known."
    }

    Add-Target "${name}: % off the line" (100 * [Math]::Abs($run.Revenue / $run.OnTheLine - 1)) -AtMost 0.01
    Add-Target "${name}: % of the corpus's" (100 * $value / $known) -AtLeast (-not $rules ? 99.98 : $Step ? $null : 99.95)
    Add-Target "${name}: seconds to $gap %" ($run.Gap -le $gap ? $run.Seconds : [double]::PositiveInfinity) -AtMost $seconds
    '{0:F3} %, gap {1:F3} %, {2:F2} s' -f (100 * $value / $known), $run.Gap, $run.Seconds
}

function Measure-Studies {
    foreach ($study in $(if ($Corpus) { Import-Csv -LiteralPath "$Corpus/studies.csv" }) | Where-Object Road -In $Cases.Case) {
        [pscustomobject] @{
            Road = $study.Road; Elasticity = $study.Elasticity
            Options = ($StudyOptions | Where-Object { $study.$_ } | ForEach-Object { "$_ $($study.$_)" }) -join ', '
            'No step' = Measure-Study $study ''
            'At the step' = Measure-Study $study ($Cases | Where-Object Case -EQ $study.Road).Step
        }
    }

    if ('bart' -in $Cases.Case) {
        [object[]] $points = Invoke-Study bart '-0.3' 'Step=0.05;FrontierCount=9;Epsilon=0.005'
        [double] $widest = ($points | Measure-Object Gap -Maximum).Maximum
        Add-Target 'bart: seconds to 9 points within 0.5 %' ($points.Count -eq 9 -and $widest -le 0.5 ? $points[0].Seconds : [double]::PositiveInfinity) -AtMost 20
        [pscustomobject] @{ Road = 'bart'; Elasticity = '-0.3'; Options = 'FrontierCount 9'; 'No step' = ''; 'At the step' = 'widest gap {0:F3} %, {1:F2} s' -f $widest, $points[0].Seconds }
    }
}

function Measure-Uncertain {
    foreach ($case in $Cases | Where-Object Case -In 'ap68-fares', 'bart-fares', 'bart', 'namma') {
        $row = [ordered] @{ Case = $case.Case }
        foreach ($noStep in $false, $true) {
            # The best known value is of exact budgets, so it says nothing here.
            $run = Invoke-Case ($case | Select-Object Case, Folder, Step) 'BudgetUncertainty=0.1;Epsilon=0.002;TimeLimitSeconds=10' -NoStep:$noStep
            Add-Target "$($case.Case), uncertain$($noStep ? ', no step' : ''): gap in % within 10 s" $run.Gap -AtMost 0.2
            $row[$noStep ? 'No step' : 'At the step'] = 'gap {0:F3} %, {1:F2} s' -f $run.Gap, $run.Seconds
        }

        [pscustomobject] $row
    }
}
