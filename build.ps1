#!/usr/bin/env pwsh
#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests, shows, measures, packs or installs HighwayPricing.

.PARAMETER Task
Build makes the module importable from this folder. Test runs xUnit and Pester. Demo prices the example motorway. Bench
runs the benchmark (see docs/benchmarks.md). Package writes a .nupkg to artifacts/package. Install copies the module to
the user's module folder. Each builds first.

.PARAMETER Destination
The folder for Package or Install, in place of the usual one.
#>
param(
    [ValidateSet('Build', 'Test', 'Demo', 'Bench', 'Package', 'Install')] [string] $Task = 'Build',
    [string] $Destination,
    # For Bench: which sections and cases, where they are, and whether to leave the general solvers out.
    [string[]] $Section,
    [string[]] $Case,
    [string] $Corpus,
    [switch] $NoPeers
)

$ErrorActionPreference = 'Stop'
[hashtable] $benchOptions = @{}
'Section', 'Case', 'Corpus', 'NoPeers' | Where-Object { $PSBoundParameters.ContainsKey($_) } | ForEach-Object { $benchOptions[$_] = $PSBoundParameters[$_] }
. "$PSScriptRoot/src/Build/Tasks.ps1"

Build-Module
switch ($Task) {
    'Test' { Test-Module }
    'Demo' { Invoke-FreshPowerShell "$PSScriptRoot/module/examples/Show-Demo.ps1" }
    'Bench' { & "$PSScriptRoot/tests/Benchmark/Run.ps1" @benchOptions }
    'Package' { New-ModulePackage $Destination }
    'Install' { Install-BuiltModule $Destination }
}
