. "$PSScriptRoot/Processes.ps1"
. "$PSScriptRoot/Notices.ps1"
[string] $Artifacts = Join-Path $Root 'artifacts'
[string] $Version = (Import-PowerShellDataFile -LiteralPath "$Root/HighwayPricing.psd1").ModuleVersion

function Build-Module {
    Invoke-Dotnet build "$Root/src/HighwayPricing.PowerShell" --configuration Release --nologo --verbosity quiet
    [object[]] $libraries = Get-ShippedLibrary
    [hashtable] $folders = @{ 'HighwayPricing.Core' = 'bin'; 'HighwayPricing.PowerShell' = 'bin'; 'HighwayPricing.Formats' = 'bin/private' }
    $libraries.Assemblies.ForEach({ $folders[$_] = 'bin/private' })
    $null = [IO.Directory]::CreateDirectory("$Root/module/bin/private")
    foreach ($name in $folders.Keys) {
        [IO.FileInfo] $built = "$Artifacts/bin/HighwayPricing.PowerShell/release/$name.dll"
        [IO.FileInfo] $shipped = "$Root/module/$($folders[$name])/$name.dll"
        if ($built.LastWriteTimeUtc -ne $shipped.LastWriteTimeUtc) {
            # Deleted first, because writing into a file that a session has loaded would crash that session.
            $shipped.Delete()
            $built.CopyTo($shipped.FullName).LastWriteTimeUtc = $built.LastWriteTimeUtc
        }
    }

    Set-Content -LiteralPath "$Root/module/bin/private/THIRD-PARTY-NOTICES.txt" -Value ($libraries.ForEach({ Format-Notice $_ }) -join "`n`n$('-' * 80)`n`n")

    [IO.FileInfo] $help = "$Root/module/bin/en-US/HighwayPricing.PowerShell.dll-Help.xml"
    if (Get-ChildItem -LiteralPath "$Root/docs/cmdlets", "$Root/module/bin", $PSScriptRoot -File | Where-Object LastWriteTimeUtc -GT $help.LastWriteTimeUtc) {
        Invoke-FreshPowerShell "$PSScriptRoot/Write-Help.ps1" -Target $help.FullName
    }
}

function Test-Module {
    [string] $results = "$Artifacts/test-results"
    Remove-Item -LiteralPath $results -Recurse -Force -ErrorAction Ignore
    Invoke-Dotnet build "$Root/HighwayPricing.slnx" --configuration Release --nologo --verbosity quiet
    dotnet test "$Root/HighwayPricing.slnx" --configuration Release --no-build --nologo --logger trx --results-directory $results
    [bool] $isBroken = $LASTEXITCODE -ne 0
    [int] $passed = [int] $failed = 0
    foreach ($file in Get-ChildItem -LiteralPath $results -Filter *.trx) {
        $counters = ([xml] (Get-Content -LiteralPath $file -Raw)).TestRun.ResultSummary.Counters
        $passed += $counters.passed
        $failed += $counters.executed - $counters.passed
    }

    [string] $packages = Invoke-Dotnet msbuild "$Root/tests/HighwayPricing.Formats.Tests" '-getProperty:PesterFolder'
    Invoke-FreshPowerShell "$Root/tests/Module/Invoke-Tests.ps1" -PesterFolder $packages -Summary "$results/pester.json"
    $pester = Get-Content -LiteralPath "$results/pester.json" | ConvertFrom-Json
    $failed = [Math]::Max($failed, [int] $isBroken) + $pester.Failed
    "$($passed + $pester.Passed) passed, $failed failed"
    if ($failed) { exit 1 }
}

function Copy-Module([string] $Folder) {
    Remove-Item -LiteralPath $Folder -Recurse -Force -ErrorAction Ignore
    $null = [IO.Directory]::CreateDirectory($Folder)
    Copy-Item -LiteralPath "$Root/HighwayPricing.psd1", "$Root/README.md", "$Root/module", "$Root/docs" -Destination $Folder -Recurse
}

function New-ModulePackage([string] $Folder) {
    $Folder = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Folder ? $Folder : "$Artifacts/package")
    $null = [IO.Directory]::CreateDirectory($Folder)
    Copy-Module "$Artifacts/stage/HighwayPricing"

    # A .nupkg is a zip with a .nuspec. Compress-PSResource makes the same, but PowerShell 7.4 lacks it.
    $manifest = Import-PowerShellDataFile -LiteralPath "$Root/HighwayPricing.psd1"
    [string[]] $tags = @('PSModule', 'PSIncludes_Cmdlet') + $manifest.PrivateData.PSData.Tags + $manifest.CmdletsToExport.ForEach({ "PSCmdlet_$_", "PSCommand_$_" })
    Set-Content -LiteralPath "$Artifacts/stage/HighwayPricing/HighwayPricing.nuspec" -Value @"
<?xml version="1.0" encoding="utf-8"?>
<package xmlns="http://schemas.microsoft.com/packaging/2013/05/nuspec.xsd">
  <metadata>
    <id>HighwayPricing</id>
    <version>$Version</version>
    <authors>$($manifest.Author)</authors>
    <description>$($manifest.Description)</description>
    <tags>$tags</tags>
  </metadata>
</package>
"@
    [string] $package = Join-Path $Folder "HighwayPricing.$Version.nupkg"
    [IO.File]::Delete($package)
    [IO.Compression.ZipFile]::CreateFromDirectory("$Artifacts/stage/HighwayPricing", $package)
    "Packed $package"
}

function Install-BuiltModule([string] $Folder) {
    [string] $usual = $IsWindows ? "$([Environment]::GetFolderPath('MyDocuments'))/PowerShell/Modules" : "$($env:XDG_DATA_HOME ?? "$HOME/.local/share")/powershell/Modules"
    [string] $target = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath("$($Folder ? $Folder : $usual)/HighwayPricing/$Version")
    Copy-Module $target
    "Installed in $target"
}
