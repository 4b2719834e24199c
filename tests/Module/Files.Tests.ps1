BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $odd = Import-HighwayInstance "$Inputs/odd-names.csv" -Network "$Inputs/odd-names-network.txt" | Invoke-HighwayPtas
    Push-Location TestDrive:/
}

AfterAll { Pop-Location }

Describe 'Export and import' {
    It 'round-trips a solution through <_>, under a name with brackets' -ForEach 'json', 'yaml' {
        $odd | Export-HighwaySolution "best[1].$_"
        Import-HighwaySolution "best[1].$_" | ConvertTo-Json | Should -BeExactly ($odd | ConvertTo-Json)
        (Get-Item -LiteralPath "best[1].$_" | Import-HighwayInstance | Invoke-HighwayPtas).Tolls.Toll | Should -Be 3, 4, 5, 8
    }

    It 'writes the table <Table> with <Rows> rows and no formula' -ForEach @(@{ Table = 'Tolls'; Rows = 4 }, @{ Table = 'Drivers'; Rows = 4 }, @{ Table = 'Fares'; Rows = 10 }) {
        $odd | Export-HighwaySolution table.csv -Table $Table
        $written = Import-Csv table.csv
        $written.Length | Should -Be $Rows
        $written.From | Should -Contain "'=1+1"
    }

    It 'keeps several solutions in one file' {
        $two = $odd, $odd | Export-HighwaySolution two.json -PassThru
        $two | Export-HighwaySolution two.csv
        (Import-HighwaySolution two.json).Revenue | Should -Be 32, 32
        (Import-Csv two.csv).Name | Select-Object -Unique | Should -Be 'odd-names (1)', 'odd-names (2)'
    }

    It 'writes a report in which names are text and a reference is shown' {
        $odd | Export-HighwaySolution report.html -Reference 1, 1, 1, 1
        Get-Content report.html -Raw | Should -Match '(?s)Against the reference.*&lt;b&gt;null'
    }

    It 'warns when CSV cannot hold the network' {
        "$($odd | Export-HighwayInstance rows.csv 3>&1)" | Should -BeLike '*network*'
        @{ From = 1; To = 2; Budget = 3 } | New-HighwayInstance | Export-HighwayInstance plain.csv 3>&1 | Should -BeNullOrEmpty
    }

    It 'goes on after one bad file among several' {
        $read = Import-HighwayInstance "$Inputs/error-empty-budget.csv", missing.csv, "$Inputs/clea*.csv" -Network $Network -ErrorVariable failed -ErrorAction SilentlyContinue
        $read.Name | Should -Be clean
        $failed.CategoryInfo.Category | Should -Be InvalidData, ObjectNotFound
    }
}

Describe 'An existing file' {
    BeforeEach { Set-Content kept.json old -Force }
    AfterEach { (Get-Item kept.json).IsReadOnly = $false }

    It 'is kept by -NoClobber and -WhatIf, and when the pipeline fails or is empty' {
        Assert-Fault NoClobber '*exists*' { $odd | Export-HighwaySolution kept.json -NoClobber -Force }
        $odd | Export-HighwaySolution kept.json -WhatIf
        { & { $odd; throw 'upstream' } | Export-HighwaySolution kept.json } | Should -Throw upstream
        Assert-Fault NothingToExport '*left as it was*' { @() | Export-HighwaySolution kept.json }
        Get-Content kept.json | Should -Be old
    }

    It 'is replaced only with -Force if it is read-only' {
        (Get-Item kept.json).IsReadOnly = $true
        Assert-Fault FileIsReadOnly '*-Force*' { $odd | Export-HighwaySolution kept.json }
        $odd | Export-HighwaySolution kept.json -Force
        (Import-HighwaySolution kept.json).Revenue | Should -Be 32
    }
}

Describe 'Objects that have lost their type' {
    BeforeAll {
        $instance = $Trips | New-HighwayInstance -Network $Network -Name Road -Step 0.25 -BaseFare 0.1
        $best = $instance | Invoke-HighwayPtas
    }

    It 'work after Export-Clixml' {
        $fit = @{ First = 1; Last = 2; Lower = 4; Upper = 6 } | Invoke-HighwayMaxFS -Method Dissection
        $instance, $best, $fit | Export-Clixml all.xml
        $back = Import-Clixml all.xml
        ($back[0] | Invoke-HighwayPtas).Revenue | Should -Be $best.Revenue
        $back[1, 2] | Export-HighwaySolution back.json
        $best, $fit | Export-HighwaySolution direct.json
        Get-Content back.json | Should -Be (Get-Content direct.json)
    }

    It 'work on the way into a job and out of it' {
        $back = Start-Job { Import-Module $using:Manifest; $using:instance | Invoke-HighwayPtas } -WorkingDirectory $TestDrive | Receive-Job -Wait -AutoRemoveJob
        ($back | Get-HighwayFare).Fare | Should -Be ($best | Get-HighwayFare).Fare
        ($instance | Measure-HighwayToll -Toll $back).Revenue | Should -Be $best.Revenue
    }

    It 'work in ForEach-Object -Parallel' {
        1..3 | ForEach-Object -Parallel { Import-Module $using:Manifest; ($using:instance | Invoke-HighwayPtas).Revenue } | Should -Be (@($best.Revenue) * 3)
    }

    It 'convert to JSON and CSV with no warning and no type names' {
        $json = $best | ConvertTo-Json -WarningAction Stop
        ($json | ConvertFrom-Json | Get-HighwayFare).Fare | Should -Be ($best | Get-HighwayFare).Fare
        "$json $($best | ConvertTo-Csv) $($instance | ConvertTo-Json -WarningAction Stop)" | Should -Not -Match 'HighwayPricing\.|System\.'
    }
}
