<# Runs the Pester tests against the built module, and writes their counts as JSON. #>
param([Parameter(Mandatory)] [string] $PesterFolder, [Parameter(Mandatory)] [string] $Summary, [string] $Name = '*')

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PesterFolder 'Pester.psd1')
$env:HIGHWAY_TEST_PACKAGES = Join-Path $PesterFolder '../../..'
$result = Invoke-Pester -Path (Get-ChildItem -LiteralPath $PSScriptRoot -Filter "$Name.Tests.ps1").FullName -PassThru
@{ Passed = $result.PassedCount; Failed = [Math]::Max($result.FailedCount, [int] ($result.Result -ne 'Passed')) } | ConvertTo-Json | Set-Content -LiteralPath $Summary
