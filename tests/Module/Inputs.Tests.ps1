BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Copy-Item "$Root/tests/fixtures/agency/*" $TestDrive
    Push-Location $TestDrive
    $WarningPreference = 'SilentlyContinue'

    # The line Oak Avenue, Elm Street, Ash Road, with an express and two classes of fare, and a ferry apart from it.
    [hashtable] $feed = @{
        stops = 'stop_id,stop_name,stop_lat,stop_lon,zone_id', 'O,Oak Avenue,50,8,1', 'E,Elm Street,50.01,8,1', 'A,Ash Road,50.03,8,2', 'P,Pier,51,8,', 'I,Isle,51.1,8,'
        routes = 'route_id,route_long_name', 'r1,Rail [all stops]', 'r2,Rail express', 'f,Ferry'
        trips = 'route_id,trip_id', 'r1,1', 'r2,2', 'f,3'
        stop_times = 'trip_id,stop_id,stop_sequence', '1,O,1', '1,E,2', '1,A,3', '2,A,1', '2,O,2', '3,P,1', '3,I,2'
        fare_attributes = 'fare_id,price', 'adult-1,2', 'adult-2,3', 'child-1,1', 'child-2,1.5'
        fare_rules = 'fare_id,origin_id,destination_id', 'adult-1,1,1', 'adult-2,1,2', 'child-1,1,1', 'child-2,1,2'
    }
    $null = New-Item feed -ItemType Directory
    $feed.Keys | ForEach-Object { Set-Content "feed/$_.txt" $feed[$_] }
    Compress-Archive feed feed.zip
    [IO.File]::WriteAllBytes("$TestDrive/cut.zip", [IO.File]::ReadAllBytes("$TestDrive/feed.zip")[0..300])
    [hashtable] $names = @{ 'Oak Ave' = 'Oak Avenue'; 'Elm St' = 'E'; 'Ash Rd' = 'Ash Road' }

    function Get-Fault([scriptblock] $Command) {
        try { $null = & $Command } catch { $_ }
    }
}

AfterAll { Pop-Location }

Describe '-StationMap' {
    It 'takes the rows of the error as <Form>' -ForEach @(
        @{ Form = 'they are'; Give = { $args[0] } }
        @{ Form = 'a CSV file'; Give = { $args[0] | Export-Csv names.csv; 'names.csv' } }
        @{ Form = 'a JSON file'; Give = { $args[0] | ConvertTo-Json | Set-Content names.json; Get-Item names.json } }
        @{ Form = 'a file without a header'; Give = { $args[0] | ForEach-Object { "$($_.Found);$($_.Use)" } | Set-Content bare.txt; 'bare.txt' } }
        @{ Form = 'other columns'; Give = { $args[0] | Select-Object @{ n = 'Old'; e = 'Found' }, @{ n = 'New'; e = 'Use' } } }
        @{ Form = 'a hashtable'; Give = { [hashtable] $map = @{}; $args[0] | ForEach-Object { $map[$_.Found] = $_.Use }; $map } }
    ) {
        $fault = Get-Fault { Import-HighwayMatrix counts.csv -FarePath fares.csv }
        "$fault" | Should -BeLike "*'Oak Ave': probably 'Oak Avenue'*'Elm St': probably 'Elm Street'*'Ash Rd': probably 'Ash Road'*-StationMap*"
        (Import-HighwayMatrix counts.csv -FarePath fares.csv -StationMap (& $Give $fault.TargetObject)).Fare | Should -Be 1.5, 3.1, 1.7
    }

    It 'applies to rows, networks, tariffs, instances and solutions alike' {
        [hashtable] $map = @{ A = 'Alder'; a1 = 'Alder'; b1 = 'B' }
        $solution = Import-Csv trips.csv | Measure-HighwayToll -Toll 2, 2.5
        $tolls = @{ From = 'a1'; To = 'b1'; Toll = 2 }, @{ From = 'B'; To = 'C'; Toll = 2.5 }
        $results = @(
            Import-Csv trips.csv | Measure-HighwayToll -Toll $tolls -Network a1, B, C -StationMap $map
            Import-HighwayInstance trips.csv | Measure-HighwayToll -Toll $solution -StationMap $map
            Import-Csv trips.csv | Measure-HighwayToll -Toll $solution -Network $solution -StationMap $map
        )
        $results.Revenue | Should -Be 205, 205, 205
        $results | ForEach-Object { $_.Tolls[0].From | Should -Be Alder }
    }

    It 'applies to a saved solution, with a proof, as a tariff' {
        $best = Import-Csv trips.csv | Invoke-HighwayPtas -Epsilon 0
        $best | Export-HighwaySolution best.json
        $again = Import-Csv trips.csv | Measure-HighwayToll -Toll best.json -StationMap @{ A = 'Alder' } -WarningVariable warnings
        $again.Revenue | Should -Be $best.Revenue
        $warnings | Should -BeNullOrEmpty
    }

    It 'gives its rows for one item of a batch too' {
        $null = Import-HighwayInstance trips.csv | Measure-HighwayToll -Toll 1, 1 -Network 'A St', 'B St', C -ErrorVariable faults -ErrorAction SilentlyContinue
        $faults[0].TargetObject.Use | Should -Be 'A St', 'B St'
    }

    It 'mends the fares of a report with the rows of its error' {
        $result = Import-Csv counts.csv | Select-Object *, @{ n = 'Budget'; e = { 9 } } | Measure-HighwayToll -Toll 1, 1 -Network 'Oak Ave', 'Elm St', 'Ash Rd'
        $fault = Get-Fault { $result | Export-HighwaySolution mended.html -Reference fares.csv }
        $result | Export-HighwaySolution mended.html -Reference fares.csv -StationMap $fault.TargetObject
        Get-Content mended.html -Raw | Should -BeLike '*128.00*'
    }

    It 'leaves -S to -Surcharge' {
        (@{ From = 'A'; To = 'B'; Budget = 9; ReferenceFare = 2 } | Compare-HighwayToll -Difference 1 -S).DifferenceRevenue | Should -Be 3
    }

    It 'refuses a table of three columns' {
        Assert-Fault InvalidStationMap '*two columns*' { Import-HighwayMatrix counts.csv -StationMap fares.csv }
    }
}

Describe 'A GTFS feed' {
    It 'goes from counts to a report as <_>' -ForEach 'feed', 'feed.zip' {
        $today = Import-HighwayMatrix counts.csv -FarePath $_ -FareChoice 'adult*' -StationMap $names
        $today.Fare | Should -Be 2, 3, 3
        $best = $today | ConvertTo-HighwayDriver | Invoke-HighwayPtas -Network $_ -Line 'r[12]' -Step 0.5
        $best.Tolls.To | Should -Be 'Elm Street', 'Ash Road'
        ($best | Get-HighwayFare -From O -To A).To | Should -Be 'Ash Road'
        $best | Export-HighwaySolution board.html -Reference $_ -FareChoice Highest
        Get-Content board.html -Raw | Should -BeLike '*Elm Street*'
        ($best | Compare-HighwayToll -Reference $today).ReferenceRevenue | Should -Be 170
    }

    It 'gives lengths in km, for a line named with brackets' {
        Import-HighwayNetwork feed.zip -Line 'Rail [all stops]' | ForEach-Object Length | Should -Be 1.112, 2.224
    }

    It 'knows the station <_> in a column Via' -ForEach 'E', 'Elm St', 'elm street' {
        $row = @{ From = 'O'; To = 'A'; Budget = 9; Via = $_ }
        ($row | Measure-HighwayToll -Network feed -Line r* -Routing Shortest -StationMap $names -Toll 1, 2).Revenue | Should -Be 3
    }

    It 'lists its fares' {
        (Import-HighwayMatrix feed.zip -ValueName Fare -FareChoice Lowest).Fare | Should -Be 1, 1.5, 1, 1.5
    }

    It 'gives <Id> where something is left open' -ForEach @(
        @{ Id = 'NetworkGap'; Message = '*-Line*Ferry*'; Command = { Import-HighwayNetwork feed } }
        @{ Id = 'AmbiguousFare'; Message = "*'adult-1' at 2, 'child-1' at 1*"; Command = { Import-HighwayMatrix counts.csv feed -StationMap $names } }
        @{ Id = 'UnsupportedFormat'; Message = '*GTFS*-ValueName Fare*'; Command = { Import-HighwayMatrix feed.zip } }
        @{ Id = 'UnsupportedFormat'; Message = '*GTFS*-Network*'; Command = { Import-HighwayInstance feed } }
        @{ Id = 'InvalidFeed'; Message = '*cut short*'; Command = { Import-HighwayNetwork cut.zip } }
        @{ Id = 'ParameterConflict'; Message = '-Line*'; Command = { Import-HighwayNetwork metroline.csv -Line red } }
        @{ Id = 'PathNotFound'; Message = '*fead.zip*'; Command = { Import-HighwayNetwork fead.zip -Line red } }
    ) {
        Assert-Fault $Id $Message $Command
    }
}

Describe '-WorksheetName' {
    It 'is obeyed though another sheet fits better' {
        Assert-Fault TariffMismatch "*sheet 'Proposed'*head their column Toll*" {
            Import-Csv trips.csv | Measure-HighwayToll -Toll named-sheet.xlsx -WorksheetName Proposed
        }
    }

    It 'must be in some workbook of <_>' -ForEach @(
        { Import-Csv trips.csv | Measure-HighwayToll -Toll named-sheet.xlsx -WorksheetName Propsed }
        { Import-Csv trips.csv | New-HighwayInstance -Network named-sheet.xlsx -WorksheetName Propsed }
        { Import-HighwayInstance trips.csv -Network named-sheet.xlsx -WorksheetName Propsed }
        { Import-HighwayMatrix trips.csv -FarePath named-sheet.xlsx -WorksheetName Propsed }
    ) {
        Assert-Fault WorksheetNotFound "*'Today', 'Proposed'*" $_
    }

    It 'may be meant for either use of one workbook' {
        $result = Import-Csv trips.csv | Measure-HighwayToll -Toll named-sheet.xlsx -Network named-sheet.xlsx -WorksheetName Today
        $result.Revenue | Should -Be 90
    }

    It 'is never passed over by all' {
        Assert-Fault AmbiguousWorksheet "*'Proposed'*would not be read*" {
            Import-Csv trips.csv | Compare-HighwayToll -Reference named-sheet.xlsx -Difference named-sheet.xlsx -WorksheetName Proposed
        }
    }
}

Describe 'A driver row' {
    It 'with a spread of 0 gets one from -BudgetUncertainty, like a row without' {
        $rows = 0, '', 3 | ForEach-Object { @{ From = 'A'; To = 'B'; Budget = 10; BudgetSpread = $_ } }
        ($rows | New-HighwayInstance -BudgetUncertainty 0.1).Drivers.BudgetSpread | Should -Be 1, 1, 3
    }

    It 'from a station to itself pays nothing, but for its fare of today under -Surcharge' {
        $rows = ('A', 10), ('A', 3), ('B', 10) | ForEach-Object { @{ From = 'A'; To = $_[0]; Budget = $_[1]; ReferenceFare = 4 } }
        $plain = $rows | Measure-HighwayToll -Toll 1 -BaseFare 0.5 -MinimumFare 1
        $onTop = $rows | Measure-HighwayToll -Toll 1 -BaseFare 0.5 -Surcharge
        $plain.Drivers.Price + $onTop.Drivers.Price | Should -Be 0, 0, 1.5, 4, 4, 5.5
        $plain.Drivers.Served + $onTop.Drivers.Served | Should -Be $true, $true, $true, $true, $false, $true
    }
}

Describe 'A batch' {
    It 'passes over lock files' {
        $null = New-Item batch -ItemType Directory
        Copy-Item strict.xlsx batch/trips.xlsx
        Copy-Item lock-file.xlsx 'batch/~$trips.xlsx'
        (Import-HighwayInstance batch/*.xlsx -ErrorAction Stop).Name | Should -Be trips
        (Get-ChildItem batch -Force | Import-HighwayInstance -ErrorAction Stop).Name | Should -Be trips
    }
}

Describe 'A workbook of this module' {
    It 'with several results warns that they are added up' {
        1, 2 | ForEach-Object { Import-Csv trips.csv | Measure-HighwayToll -Toll $_, 1 -Name "At $_" } | Export-HighwaySolution two.xlsx
        $null = Import-HighwayInstance two.xlsx -WarningVariable warnings
        "$warnings" | Should -BeLike '*-GroupBy Name*'
        (Import-HighwayInstance two.xlsx -GroupBy Name).Name | Should -Be 'At 1', 'At 2'
    }

    It 'gives back a name with <Kind>' -ForEach @(
        @{ Kind = 'what looks like an escape'; Name = 'Gate_x0041_' }
        @{ Kind = 'a control character'; Name = "Gate`u{1}1" }
        @{ Kind = 'a non-character'; Name = "Gate`u{FFFF}" }
    ) {
        @{ From = $Name; To = 'B'; Budget = 1 } | Measure-HighwayToll -Network $Name, B -Toll 1 | Export-HighwaySolution odd.xlsx
        [string]::Equals((Import-HighwayNetwork odd.xlsx).From, $Name) | Should -BeTrue
    }
}
