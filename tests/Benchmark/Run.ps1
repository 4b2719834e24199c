<# The benchmark. docs/benchmarks.md says what each section measures. Run it through ./build.ps1 Bench. #>
param(
    [string[]] $Section = (
        'Default', 'Optimum', 'Gaps', 'Bundles', 'Studies', 'Forms', 'National', 'Mixes', 'Uncertain', 'Sparse', 'Large', 'Memory', 'Scheme', 'Kernel', 'Files'),
    [string[]] $Case = '*',
    [string] $Corpus = "$PSScriptRoot/../../../shared/corpus",
    [switch] $NoPeers
)

$ErrorActionPreference = 'Stop'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
. "$PSScriptRoot/Tools.ps1"
. "$PSScriptRoot/Solver.ps1"
. "$PSScriptRoot/Studies.ps1"
. "$PSScriptRoot/Forms.ps1"
. "$PSScriptRoot/National.ps1"
. "$PSScriptRoot/Files.ps1"
if (Test-Path -LiteralPath "$Corpus/cases.csv") { $Corpus = Convert-Path -LiteralPath $Corpus }
elseif ($PSBoundParameters.ContainsKey('Corpus')) { throw "There is no cases.csv in '$Corpus'." }
else { $Corpus = ''; Write-Warning 'There is no corpus, so only the made-up cases are run. -Corpus names its folder.' }
Invoke-Dotnet build "$Root/tests/HighwayPricing.Benchmark" --configuration Release --nologo --verbosity quiet

# A list arrives as one string when build.ps1 is started from another shell.
[string[]] $patterns = $Case -split ','
[object[]] $Cases = $(if ($Corpus) { Import-Csv -LiteralPath "$Corpus/cases.csv" }) | Where-Object { $name = $_.Case; $patterns.Where({ $name -like $_ }) } |
    Select-Object *, @{ Name = 'Folder'; Expression = { Join-Path $Corpus cases $_.Case } }
foreach ($name in $Section -split ',') {
    if (-not (Test-Path "Function:/Measure-$name")) { throw "There is no section '$name'. docs/benchmarks.md names them." }
    & "Measure-$name" | Write-Table $name
}

$Targets | Write-Table Targets
"`n$($Targets.Where({ $_.Met -eq 'yes' }).Count) of $($Targets.Count) targets met"
