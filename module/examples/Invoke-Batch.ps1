<# Prices every trips file in a folder, unattended. Exits with 0 if all were proved, 1 if any failed, and 2 if any ran out of time. #>
param(
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $Network,
    [Parameter(Mandatory)] [string] $OutputFolder,
    [double] $TimeLimitSeconds = 300
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../../HighwayPricing.psd1')
$null = New-Item -ItemType Directory -Path $OutputFolder -Force

# A bad file or instance is a non-terminating error: it is logged, and the rest go on.
[object[]] $solutions = @(Get-ChildItem -Path $Path -File |
        Import-HighwayInstance -Network $Network -ErrorAction Continue -ErrorVariable unread |
        Invoke-HighwayPtas -Step 0.05 -TimeLimitSeconds $TimeLimitSeconds -ErrorAction Continue -ErrorVariable unsolved |
        ForEach-Object { $_ | Export-HighwaySolution (Join-Path $OutputFolder "$($_.Name).json") -PassThru })
$solutions | Format-Table

if ($unread -or $unsolved -or -not $solutions) { exit 1 }
exit ($solutions.Status -contains 'TimeLimit' ? 2 : 0)
