# The benchmark's section on the forms of a tariff: ladders, extras and tolls on loops, each from Import-Csv to the result.

[string[]] $FormOptions = 'PriceBy', 'Band', 'Extra', 'Routing', 'Step', 'Surcharge', 'MaximumBaseFare', 'MaximumIncrease', 'MaximumDecrease',
    'RevenueGain', 'TrafficLoss'

function Measure-Form([psobject] $Study) {
    [string[]] $rules = $FormOptions | Where-Object { $Study.$_ -ne '' } | ForEach-Object { "$_=$($Study.$_)" }
    [string] $options = ($rules + "Elasticity=$($Study.Elasticity)", 'Epsilon=0.0001', 'ThreadCount=2') -join ';'
    $run = Invoke-FreshPowerShell "$PSScriptRoot/FormStudy.ps1" -Folder "$Corpus/today/$($Study.Road)" -Options $options | ConvertFrom-Json
    [string] $name = "$($Study.Road), $($Study.PriceBy ? $Study.PriceBy : 'tolls on loops')"

    # The corpus gives its optima to two places, from solvers with a tolerance.
    [double] $value, [double] $known = $Study.RevenueGain ? ($run.Served, $Study.Traffic) : ($run.Revenue, $Study.Revenue)
    if ($run.Bound -lt $known * (1 - 1e-7) -or $value -gt $known * (1 + 1e-4)) {
        throw "${name}: a value of $value and a bound of $($run.Bound) contradict the corpus's $known."
    }

    Add-Target "${name}: % off the corpus's" (100 * [Math]::Abs($value / $known - 1)) -AtMost 0.01
    Add-Target "${name}: gap in %" $run.Gap -AtMost 0.01
    Add-Target "${name}: seconds" $run.Seconds -AtMost (-not $Study.PriceBy ? 10 : $Study.Road -eq 'london' ? 5 : 3)
    Add-Target "${name}: MB" $run.Megabytes -AtMost 600
    [pscustomobject] @{
        Road = $Study.Road
        Options = $rules.Replace('=', ' ') -join ', '
        "Of the corpus's" = '{0:F4} %' -f (100 * $value / $known)
        Gap = '{0:F4} %' -f $run.Gap
        Seconds = '{0:F2}' -f $run.Seconds
        MB = '{0:F0}' -f $run.Megabytes
    }
}

function Measure-Forms {
    foreach ($study in $(if ($Corpus) { Import-Csv -LiteralPath "$Corpus/forms.csv" })) {
        if (($Case -split ',').Where({ $study.Road -like $_ })) { Measure-Form $study }
    }
}
