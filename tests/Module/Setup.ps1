. "$PSScriptRoot/../../src/Build/Processes.ps1"
[string] $Manifest = Join-Path $Root 'HighwayPricing.psd1'
[string] $Inputs = Join-Path $Root 'tests/fixtures/inputs'
[string] $Examples = Join-Path $Root 'module/examples'
Import-Module $Manifest

# The one optimum of these rows is 2.50, 0.80, 3.20, which earns 17395.
[object[]] $Trips = Import-Csv "$Inputs/clean.csv"
[string] $Network = "$Inputs/network.txt"

# Too hard to prove optimal while a test waits.
function Get-HardRows {
    $random = [Random]::new(1)
    1..2500 | ForEach-Object { @{ From = $random.Next(0, 30); To = $random.Next(30, 60); Budget = $random.Next(1, 100) } }
}

function Assert-Fault([string] $Id, [string] $Message, [scriptblock] $Command) {
    $Command | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message
}

function Invoke-InNewProcess([string] $Code) {
    [string] $script = Join-Path $TestDrive "$(New-Guid).ps1"
    Set-Content -LiteralPath $script -Value "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'SilentlyContinue'; $Code"
    Invoke-FreshPowerShell $script
}
