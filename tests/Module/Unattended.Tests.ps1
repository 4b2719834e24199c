BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $instance = $Trips | New-HighwayInstance -Network $Network -Name Road -Step 0.25 -BaseFare 0.1
    $best = $instance | Invoke-HighwayPtas
    Push-Location $TestDrive

    function Get-SavedText([object[]] $Solutions) {
        $Solutions | Export-HighwaySolution saved.json
        Get-Content saved.json -Raw
    }
}

AfterAll { Pop-Location }

Describe 'Rows that were turned into text' {
    BeforeAll {
        $odd = Import-HighwayInstance "$Inputs/odd-names.csv" -Network "$Inputs/odd-names-network.txt" | Invoke-HighwayPtas
        $fit = @{ First = 1; Last = 2; Lower = 4; Upper = 6 } | Invoke-HighwayMaxFS -Method Dissection
        $table = $instance | Measure-HighwayToll -Toll @($best | Get-HighwayFare)
        [object[]] $all = $best, $odd, $fit, $table

        # A remote session serialises with a type table of its own, which has never heard of this module.
        function Send-Remotely([object] $Value) {
            [Management.Automation.Runspaces.TypeData[]] $ours = Get-TypeData HighwayPricing.*
            $ours | Remove-TypeData
            try { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($Value, 1)) }
            finally { Update-TypeData -TypeData $ours -Force }
        }
    }

    It 'still make their instance after remoting' {
        $arrived = Send-Remotely @($instance, $instance)
        $arrived[0].Segments[0] | Should -BeOfType ([string])
        ($arrived | Invoke-HighwayPtas).Revenue | Should -Be $best.Revenue, $best.Revenue
    }

    It 'still make their solutions after remoting, there and back' {
        Get-SavedText (Send-Remotely (Send-Remotely $all)) | Should -BeExactly (Get-SavedText $all)
    }

    It 'still make their solutions after ConvertTo-Json of an array, at depth <_>' -ForEach 2, 3 {
        Get-SavedText ($all | ConvertTo-Json -Depth $_ -WarningAction Ignore | ConvertFrom-Json) | Should -BeExactly (Get-SavedText $all)
    }
}

Describe 'A solution read by ConvertFrom-Json' {
    It 'survives the digits that modelled demand loses there' {
        $options = Import-HighwayMatrix "$Examples/counts.csv" -FarePath "$Examples/fares.csv" | ConvertTo-HighwayDriver -Elasticity -0.7 |
            Invoke-HighwayPtas -Network "$Examples/network.csv" -MaximumIncrease 0.1 -MaximumBaseFare 2 -FrontierCount 3 -Epsilon 0.01 -WarningAction Ignore
        ($options | ConvertTo-Json -Depth 3 | ConvertFrom-Json | Get-HighwayFare -ErrorAction Stop).Fare | Should -Be ($options | Get-HighwayFare).Fare
    }

    It 'does not get its proof back by being exported after an edit' {
        $edited = Get-SavedText ($instance | Invoke-HighwayPtas -MaximumToll 1) | ConvertFrom-Json
        $edited.maximumToll = 9
        Get-SavedText $edited | Should -BeLike '*"Feasible"*'
    }
}

Describe 'A file too large for the memory' {
    It 'gets a named error' {
        [IO.File]::WriteAllText("$TestDrive/large.json", '[' + ('{"from":"A","to":"B","budget":1},' * 2000000) + ']')
        $env:DOTNET_GCHeapHardLimit = '0x6000000'
        try { Invoke-InNewProcess "Import-Module '$Manifest'; try { Import-HighwayInstance '$TestDrive/large.json' } catch { `$_.FullyQualifiedErrorId }" | Should -BeLike 'NotEnoughMemory,*' }
        finally { $env:DOTNET_GCHeapHardLimit = $null }
    }
}

Describe 'A job' {
    It 'gives back rows that are still objects' {
        $back = Start-Job { Import-Module $using:Manifest; $using:instance | Invoke-HighwayPtas } -WorkingDirectory $TestDrive | Receive-Job -Wait -AutoRemoveJob
        $back.Tolls.Toll | Should -Be $best.Tolls.Toll
    }
}

Describe 'An export' {
    It 'to <Case> fails before its input is made, and names the target' -ForEach @(
        @{ Case = 'a missing folder'; Id = 'PathNotFound'; Target = 'nowhere/best.json' }
        @{ Case = 'too long a name'; Id = 'FileError'; Target = "$('n' * 300).json" }
        @{ Case = 'the old Excel format'; Id = 'UnsupportedFormat'; Target = '.xls' }
    ) {
        Assert-Fault $Id "*$(Split-Path $Target -Leaf)*" { & { throw 'The solve began.' } | Export-HighwaySolution $Target }
    }

    It 'to a folder that takes no files fails before its input is made' -Skip:(-not $IsLinux) {
        { & { throw 'The solve began.' } | Export-HighwaySolution /sys/best.json } | Should -Throw "*'/sys/best.json' cannot be written*"
    }

    It 'follows a link from where it really is' -Skip:$IsWindows {
        $null = New-Item store/v2 -ItemType Directory
        'mine', 'old' | ForEach-Object { Set-Content ($_ -eq 'mine' ? 'best.json' : 'store/best.json') $_ }
        $null = [IO.File]::CreateSymbolicLink("$TestDrive/current", 'store/v2'), [IO.File]::CreateSymbolicLink("$TestDrive/store/v2/latest.json", '../best.json')
        $best | Export-HighwaySolution current/latest.json
        Get-Content best.json | Should -Be mine
        (Import-HighwaySolution store/best.json).Revenue | Should -Be $best.Revenue
        (Get-Item store/v2/latest.json).LinkTarget | Should -Be '../best.json'
    }

    It 'keeps a hard link to a file of <_> bytes' -ForEach 3, 90000 {
        Set-Content "first$_.json" ('x' * $_)
        $null = New-Item "second$_.json" -ItemType HardLink -Target "$TestDrive/first$_.json"
        $best | Export-HighwaySolution "first$_.json"
        Get-Content "second$_.json" -Raw | Should -BeExactly (Get-SavedText $best)
        Get-ChildItem -Force -Filter *.tmp | Should -BeNullOrEmpty
    }

    It 'keeps the owner' -Skip:(-not ($IsLinux -and [Environment]::IsPrivilegedProcess)) {
        Set-Content owned.json old
        chown 1234:4321 owned.json
        $best | Export-HighwaySolution owned.json
        (Get-Item owned.json).UnixStat.ForEach({ $_.UserId, $_.GroupId }) | Should -Be 1234, 4321
        (Import-HighwaySolution owned.json).Revenue | Should -Be $best.Revenue
    }

    It 'writes into a pipe, and leaves it one' -Skip:$IsWindows {
        mkfifo pipe.json
        [Diagnostics.Process] $reader = [Diagnostics.Process]::Start([Diagnostics.ProcessStartInfo] @{ FileName = 'cat'; Arguments = "`"$TestDrive/pipe.json`""; RedirectStandardOutput = $true })
        try {
            $best | Export-HighwaySolution pipe.json
            (Get-Item pipe.json).UnixStat.ItemType | Should -Be NamedPipe
            $reader.StandardOutput.ReadToEnd() | Should -BeExactly (Get-SavedText $best)
        }
        finally { $reader.Kill() }
    }
}

Describe 'A workbook' {
    BeforeAll {
        function Read-Part([string] $Path, [string] $Part) {
            [IO.Compression.ZipArchive] $zip = [IO.Compression.ZipFile]::OpenRead("$TestDrive/$Path")
            try { [xml] [IO.StreamReader]::new($zip.GetEntry($Part).Open()).ReadToEnd() } finally { $zip.Dispose() }
        }
    }

    It 'has four sheets, and reads back as a tariff with its base fare' {
        $best | Export-HighwaySolution plan.xlsx
        (Read-Part plan.xlsx xl/workbook.xml).workbook.sheets.sheet.name | Should -Be Summary, Tolls, Fares, Trips
        ($Trips | Measure-HighwayToll -Network $Network -Toll plan.xlsx).Revenue | Should -Be $best.Revenue
    }

    It 'keeps names as text' {
        Import-HighwayInstance "$Inputs/odd-names.csv" -Network "$Inputs/odd-names-network.txt" | Invoke-HighwayPtas | Export-HighwaySolution odd.xlsx
        [object[]] $cells = (Read-Part odd.xlsx xl/worksheets/sheet2.xml).worksheet.sheetData.row.c
        $cells.Where({ $_.InnerText -eq '=1+1' }).t | Select-Object -Unique | Should -Be inlineStr
    }

    It 'holds several solutions' {
        $best, ($instance | Invoke-HighwayPtas -Name Capped -MaximumToll 1) | Export-HighwaySolution two.xlsx
        (Read-Part two.xlsx xl/workbook.xml).workbook.sheets.sheet.name |
            Should -Be Summary, 'Tolls 1 (Road)', 'Fares 1 (Road)', 'Tolls 2 (Capped)', 'Fares 2 (Capped)', Tolls, Trips
        (Read-Part two.xlsx xl/worksheets/sheet1.xml).worksheet.sheetData.row[0].c.InnerText | Should -Be Name, Road, Capped
    }
}
