BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Copy-Item "$Inputs/clean.csv", $Network $TestDrive
    [string] $solve = "Set-Location '$TestDrive'; Import-HighwayInstance clean.csv -Network network.txt | Invoke-HighwayPtas | Export-HighwaySolution best.yaml; (Import-HighwaySolution best.yaml).Revenue"
}

Describe 'Loading' {
    It 'works with another YamlDotNet loaded <When>, and after a second import' -ForEach @(@{ When = 'before' }, @{ When = 'after' }) {
        [string] $other = "Add-Type -Path (Get-Item '$env:HIGHWAY_TEST_PACKAGES/yamldotnet/16.3.0/lib/net8.0/YamlDotNet.dll')"
        [string] $ours = "Import-Module '$Manifest'; $solve"
        Invoke-InNewProcess "$($When -eq 'before' ? "$other; $ours" : "$ours; $other"); Import-Module '$Manifest' -Force; $solve
            [YamlDotNet.Core.Parser].Assembly.GetName().Version.Major" | Should -Be 17395, 17395, 16
    }

    It 'says how to build an unbuilt checkout' {
        $null = New-Item "$TestDrive/unbuilt/module" -ItemType Directory
        Copy-Item $Manifest "$TestDrive/unbuilt"
        Copy-Item "$Root/module/Highway*" "$TestDrive/unbuilt/module"
        "$(Invoke-InNewProcess "try { Import-Module '$TestDrive/unbuilt/HighwayPricing.psd1' } catch { `$_.Exception.Message }")" | Should -BeLike '*build.ps1 Build*'
    }

    It 'imports a second copy of itself' {
        Copy-Item $Manifest, "$Root/module" (New-Item "$TestDrive/second" -ItemType Directory) -Recurse
        Invoke-InNewProcess "Import-Module '$Manifest'; $solve; Import-Module '$TestDrive/second/HighwayPricing.psd1'; $solve" | Should -Be 17395, 17395
    }

    It 'says to start a new session where another build is loaded' {
        # Builds differ in their module version id.
        Copy-Item $Manifest, "$Root/module" (New-Item "$TestDrive/rebuilt" -ItemType Directory) -Recurse
        [string] $core = "$TestDrive/rebuilt/module/bin/HighwayPricing.Core.dll"
        [Text.Encoding] $raw = [Text.Encoding]::Latin1
        [string] $id = $raw.GetString([HighwayPricing.HighwaySolution].Module.ModuleVersionId.ToByteArray())
        [IO.File]::WriteAllBytes($core, $raw.GetBytes($raw.GetString([IO.File]::ReadAllBytes($core)).Replace($id, 'x' * 16)))
        "$(Invoke-InNewProcess "Import-Module '$Manifest'; try { Import-Module '$TestDrive/rebuilt/HighwayPricing.psd1' } catch { `$_.Exception.Message }")" |
            Should -BeLike '*already loaded*new PowerShell session*'
    }

    It 'names Constrained Language Mode' {
        "$(Invoke-InNewProcess "`$ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'; try { Import-Module '$Manifest' } catch { `$_.Exception.Message }")" |
            Should -BeLike '*cannot load in Constrained Language Mode*'
    }

    It 'has the same version as its assemblies' {
        (Get-Module HighwayPricing).Version | Should -Be ([HighwayPricing.HighwaySolution].Assembly.GetName().Version.ToString(3))
    }
}

Describe 'Installing' {
    BeforeAll { . "$Root/src/Build/Tasks.ps1" }

    It 'makes a small package that a local repository serves' {
        New-ModulePackage "$TestDrive/repository"
        (Get-Item "$TestDrive/repository/HighwayPricing.$Version.nupkg").Length | Should -BeLessThan 5MB

        # Where the user's folders can be moved, the package is really installed. Elsewhere it is saved, which leaves them alone.
        [string] $name = "Test-$(New-Guid)"
        [string] $fetch = $IsLinux ? 'Install-PSResource' : "Save-PSResource -Path '$TestDrive'"
        [object[]] $usualFolders = $env:HOME, $env:XDG_DATA_HOME
        $env:HOME, $env:XDG_DATA_HOME = "$TestDrive/home", (New-Item "$TestDrive/home/.local/share" -ItemType Directory).FullName
        try {
            Invoke-InNewProcess "Register-PSResourceRepository $name -Uri '$TestDrive/repository' -Trusted
                try { $fetch -Name HighwayPricing -Repository $name } finally { Unregister-PSResourceRepository $name }
                `$env:PSModulePath = '$TestDrive/home/.local/share/powershell/Modules', '$TestDrive' -join [IO.Path]::PathSeparator
                $solve; (Get-Module HighwayPricing).Path.StartsWith('$TestDrive')" | Should -Be 17395, True
        }
        finally { $env:HOME, $env:XDG_DATA_HOME = $usualFolders }
    }

    It 'installs a module that loads by itself, with its help' {
        Install-BuiltModule "$TestDrive/modules"
        Invoke-InNewProcess "`$env:PSModulePath = '$TestDrive/modules'; $solve; (Get-Help Get-HighwayFare).Synopsis -like 'Lists*'" | Should -Be 17395, True
    }
}

Describe 'The example batch job' {
    It 'solves the good files and exits with 1 for a bad one' {
        Copy-Item "$Inputs/clean.csv", "$Inputs/error-empty-budget.csv" (New-Item "$TestDrive/in" -ItemType Directory)
        { Invoke-FreshPowerShell "$Examples/Invoke-Batch.ps1" -Path "$TestDrive/in" -Network $Network -OutputFolder "$TestDrive/out" 2>$null } | Should -Throw '*exit code 1*'
        (Import-HighwaySolution "$TestDrive/out/clean.json").Revenue | Should -Be 17395
    }

    It 'lets no result overwrite another' {
        [string] $in = New-Item "$TestDrive/week" -ItemType Directory
        '{"drivers":[{"from":"A","to":"B","budget":2}]}' | Set-Content "$in/monday.json"
        '{"drivers":[{"from":"A","to":"B","budget":9}]}' | Set-Content "$in/tuesday.json"
        'drivers: [{from: A, to: B, budget: 4}]' | Set-Content "$in/tuesday.yaml"
        '{"name":"../up","drivers":[{"from":"A","to":"B","budget":1}]}' | Set-Content "$in/wednesday.json"
        'A', 'B' | Set-Content "$TestDrive/ab.txt"
        $null = Invoke-FreshPowerShell "$Examples/Invoke-Batch.ps1" -Path $in -Network "$TestDrive/ab.txt" -OutputFolder "$TestDrive/solved"
        'monday', 'tuesday', 'tuesday-2', '.._up' | ForEach-Object { (Import-HighwaySolution "$TestDrive/solved/$_.json").Revenue } | Should -Be 2, 9, 4, 1
    }
}
