BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Copy-Item "$Root/tests/fixtures/faults/*" $TestDrive
    Push-Location $TestDrive
    [object[]] $rows = Import-Csv trips.csv
    $best = $rows | Invoke-HighwayPtas -Network line.txt -Epsilon 0

    function Get-Warning([scriptblock] $Command) { "$(& $Command 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] })" }
    function Get-Best([object] $Road) { ($rows | Invoke-HighwayPtas -Network $Road -Epsilon 0 -WarningAction Stop).Revenue }
    function Get-Today([object] $Fares) { ($rows | Measure-HighwayToll -Network line.txt -Toll $Fares -WarningAction Stop).Revenue }
    function Measure-Trips { [object[]] $all = @($input); "$($all.Length) rows, $(($all | Measure-Object Count -Sum).Sum) trips" }
}

AfterAll { Pop-Location }

Describe 'What would be misread' {
    It 'is refused in <File>' -ForEach @(
        @{ File = 'flow-comma.yaml'; Message = "2 rows*'500' is a key without a value*'20'*" }
        @{ File = 'row-key-slip.yaml'; Message = "*'count:800' is a key without a value*'cuont'*Did you mean 'count'*" }
        @{ File = 'cap-key-slip.yaml'; Message = "*'maximumTol'*Did you mean 'maximumToll'*" }
        @{ File = 'spill-under-blank-heading.csv'; Message = "*Row 1*'200' lies beyond the last heading*" }
    ) {
        Assert-Fault InvalidRows $Message { Import-HighwayInstance $File }
    }

    It 'is refused where Import-Csv has named the blank heading' {
        Assert-Fault InvalidRows '*beyond the last heading*' { 'A,B,2.5,1,200' | ConvertFrom-Csv -Header From, To, Budget, Count, H1 | New-HighwayInstance }
    }

    It 'gets a warning in <File>, read or piped' -ForEach @(
        @{ File = 'count-headed-total.csv'; Message = "*'total'*-CountProperty*"; Options = @{ Network = 'line.txt' } }
        @{ File = 'count-unread.csv'; Message = "*'Quantity'*-CountProperty*"; Options = @{} }
        @{ File = 'ditto-marks.csv'; Message = '*A,C,4,5*ditto marks*'; Options = @{} }
    ) {
        Get-Warning { Import-HighwayInstance $File @Options } | Should -BeLike $Message
        Get-Warning { Import-Csv $File | New-HighwayInstance @Options } | Should -BeLike $Message
    }

    It 'gets a warning in the network <File>' -ForEach @(
        @{ File = 'stations-with-caps.csv'; Message = "*'MaximumToll'*limits no toll*" }
        @{ File = 'sorted-stations.csv'; Message = '*alphabetical order*' }
    ) {
        Get-Warning { Import-HighwayNetwork $File } | Should -BeLike $Message
        Get-Warning { Import-Csv $File | Import-HighwayNetwork } | Should -BeLike $Message
    }

    It 'gets a warning where today''s fares contradict an order taken from the names' {
        [object[]] $today = Import-Csv ids-as-order.csv | Select-Object From, To, Count, @{ Name = 'Fare'; Expression = 'Budget' }
        Get-Warning { $today | ConvertTo-HighwayDriver | New-HighwayInstance } | Should -BeLike "*'7' to '31' at 2*'7' to '12' at 4*-Network*"
        Get-Warning { Import-Csv ids-as-order.csv | Measure-HighwayToll -Toll $today } | Should -BeLike '*contradict*'
        Get-Warning { $today | ConvertTo-HighwayDriver | New-HighwayInstance -Network 7, 31, 12 } | Should -BeNullOrEmpty
    }
}

Describe 'Import-HighwayMatrix' {
    It 'reads <File> as <Expected>' -ForEach @(
        @{ File = 'matrix-exits.csv'; Expected = '8 rows, 213 trips' }
        @{ File = 'counts.xlsx'; Expected = '6 rows, 430 trips' }
        @{ File = 'counts.xls'; Expected = '6 rows, 430 trips' }
        @{ File = 'side-notes.csv'; Expected = '6 rows, 430 trips' }
        @{ File = 'long-table.csv'; Expected = '2652 rows, * trips' }
    ) {
        Import-HighwayMatrix $File -WarningAction Stop | Measure-Trips | Should -BeLike $Expected
    }

    It 'names all that it leaves out' {
        "$((Import-HighwayMatrix side-notes.csv -Verbose 4>&1).Message)" | Should -BeLike "*beside the matrix*row 'Total'*column 'Total'*"
    }

    It 'joins the fares of <_>' -ForEach 'long-fares.csv', 'wider-fares.csv', 'fare-matrix.csv', 'fares-own-headings.csv' {
        (Import-HighwayMatrix counts.csv -Fare $_).Fare | Should -Be 2, 3, 2, 1.5, 3, 1.5
    }

    It 'joins each class to its own fares, and keeps the class' {
        Import-Csv by-class.csv | Select-Object From, To, Class, Count | Export-Csv class-counts.csv
        (Import-HighwayMatrix class-counts.csv by-class.csv).ForEach({ "$($_.Class) $($_.Fare)" }) | Should -Be 'Car 2', 'Car 1.5', 'Lorry 6', 'Lorry 4'
    }
}

Describe 'A tariff' {
    It 'earns 515 from <_>' -ForEach 'fare-matrix.csv', 'long-fares.csv', 'wider-fares.csv', 'fares-own-headings.csv' {
        ($rows | Compare-HighwayToll -Reference $_ -Difference $best).ReferenceRevenue | Should -Be 515
    }

    It 'is taken from rows under their own headings' {
        Get-Today (Import-Csv fares-own-headings.csv) | Should -Be 515
    }

    It 'gives each class its own fares, also after saving' {
        [object[]] $solved = Import-Csv by-class.csv | Select-Object *, @{ Name = 'Budget'; Expression = 'Fare' } | Invoke-HighwayPtas -Network line.txt -GroupBy Class -Name Study
        $solved | Export-HighwaySolution classes.json
        (Import-HighwaySolution classes.json | Measure-HighwayToll -Toll by-class.csv).Revenue | Should -Be 275, 80
        $solved.ForEach({ ($_ | Compare-HighwayToll -Reference (Import-Csv by-class.csv) -Difference $_).ReferenceRevenue }) | Should -Be 275, 80
    }

    It 'can be the measurement of a fare table, as it is or saved' {
        $today = $rows | Measure-HighwayToll -Network line.txt -Toll fare-matrix.csv
        $today | Export-HighwaySolution today.json
        Get-Today $today | Should -Be 515
        ($rows[0, 1] | Measure-HighwayToll -Toll today.json).Revenue | Should -Be 275
    }
}

Describe 'A network' {
    It 'may list each segment in both directions' {
        Get-Best both-directions.csv | Should -Be 670
    }

    It 'with a loop has it spelt out' {
        Assert-Fault NetworkCycle "*Remove one segment*Elm - Ash - Oak - Elm*'Oak' to 'Elm'*" { Get-Best loop.csv }
    }

    It 'from Import-HighwayNetwork has lengths, and survives being serialised' {
        [object[]] $road = Import-HighwayNetwork exit-list.csv -StationProperty Exit -PositionProperty 'Km post'
        $back = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($road, 1))
        ($rows | New-HighwayInstance -Network $back).Segments.ForEach({ $_.Length }) | Should -Be 4.5, 4.6
        $road | Out-String | Should -Match '(?s)Length.*4\.6'
    }
}

Describe 'Advice, when it is followed,' {
    It 'reads the network <File>' -ForEach @(
        @{ File = 'exit-list.csv'; Id = 'MissingColumn'; Options = @{ StationProperty = 'Exit' } }
        @{ File = 'network-own-headings.csv'; Id = 'MissingColumn'; Options = @{ FromProperty = 'node_a'; ToProperty = 'node_b' } }
    ) {
        $Options.Keys.ForEach({ Assert-Fault $Id "*-$_*Import-HighwayNetwork*" { Get-Best $File } })
        Get-Best (Import-HighwayNetwork $File @Options) | Should -Be 670
    }

    It 'reads a network in another code page' {
        Assert-Fault UnknownEncoding '*-Encoding of Import-HighwayNetwork*' { Get-Best cp1251-network.csv }
        (Import-HighwayInstance cp1251-trips.csv -Encoding 1251 -Network (Import-HighwayNetwork cp1251-network.csv -Encoding 1251) | Invoke-HighwayPtas).Revenue | Should -Be 3
    }

    It 'orders a sorted list, and opens a loop' {
        Get-Best (Import-HighwayNetwork sorted-stations.csv -PositionProperty latitude) | Should -Be 670
        Get-Best (Import-Csv loop.csv | Where-Object From -NE Oak) | Should -Be 670
    }

    It 'reads the counts' {
        (Import-HighwayInstance count-unread.csv -CountProperty Quantity -WarningAction Stop).Drivers.ForEach({ $_.Count }) | Should -Be 10, 20
    }

    It 'reads three columns that were all missing' {
        Set-Content own.csv 'in,out,most', 'A,B,2'
        Assert-Fault MissingColumn 'No columns From, To and Budget*-FromProperty, -ToProperty and -BudgetProperty*' { Import-HighwayInstance own.csv }
        (Import-HighwayInstance own.csv -FromProperty in -ToProperty out -BudgetProperty most).Drivers.Budget | Should -Be 2
    }

    It 'reads fares under any headings' {
        Set-Content gates.csv 'day,in,out,car,van', '1,Elm,Ash,2,9', '1,Ash,Oak,1.5,9', '1,Elm,Oak,3,9'
        Assert-Fault MissingColumn '*-FromProperty, -ToProperty and -FareProperty of Import-HighwayMatrix -ValueName Fare*' { Get-Today gates.csv }
        Get-Today (Import-HighwayMatrix gates.csv -ValueName Fare -FromProperty in -ToProperty out -FareProperty car) | Should -Be 515
    }

    It 'reads a matrix, and a table of fares alone' {
        Assert-Fault MissingColumn '*Import-HighwayMatrix reads a matrix*' { Import-HighwayInstance counts.xlsx }
        Assert-Fault MissingColumn '*-ValueName Fare*' { Import-HighwayMatrix long-fares.csv }
        (Import-HighwayMatrix long-fares.csv -ValueName Fare).Fare | Should -Be 2, 1.5, 3
    }

    It 'joins fares whose headings the counts do not share' {
        Set-Content days.csv 'day,in,out,fare', '1,Elm,Ash,2', '1,Ash,Oak,1.5', '1,Elm,Oak,3'
        Assert-Fault MissingColumn '*-FromProperty and -ToProperty*' { Import-HighwayMatrix trips.csv days.csv }
        (Import-HighwayMatrix trips.csv days.csv -FromProperty in -ToProperty out).Fare | Should -Be 2, 1.5, 3
    }

    It 'reads one sheet for the counts and another for the fares' {
        $best | Export-HighwaySolution study.xlsx
        Assert-Fault AmbiguousWorksheet "*'Fares', 'Trips'*-WorksheetName*" { Import-HighwayMatrix study.xlsx }
        Assert-Fault AmbiguousWorksheet '*a second name in -WorksheetName*' { Import-HighwayMatrix study.xlsx study.xlsx -WorksheetName Trips }
        (Import-HighwayMatrix study.xlsx study.xlsx -WorksheetName Trips, Fares).Fare | Should -Be $best.Drivers.Price
        Get-Best study.xlsx | Should -Be 670
        Get-Today study.xlsx | Should -Be 670
    }

    It 'reads one class of a table by class' {
        Assert-Fault TariffMismatch "*differ in 'Class'*Keep the rows of one*" { $rows[0, 1] | Measure-HighwayToll -Network line.txt -Toll by-class.csv }
        ($rows[0, 1] | Measure-HighwayToll -Network line.txt -Toll (Import-Csv by-class.csv | Where-Object Class -EQ Car)).Revenue | Should -Be 275
    }

    It 'reads a file without a header' {
        Assert-Fault MissingColumn '*no header line*-Header*' { Import-HighwayInstance no-header.csv }
        Assert-Fault NotAMatrix '*no header line*' { Import-HighwayMatrix no-header.csv }
        (Import-Csv no-header.csv -Header Day, Id, From, To, Budget | New-HighwayInstance -Network line.txt).Drivers.Budget | Should -Be 12, 30, 9
    }

    It 'reads a number within an object' {
        Assert-Fault MissingColumn "*'rates' holds an object*'rates.car'*-BudgetProperty*" { Import-HighwayInstance nested.json }
        Assert-Fault InvalidRows '*is an object, where a number belongs*' { Import-HighwayInstance nested.json -BudgetProperty rates -Network line.txt }
        (Import-HighwayInstance nested.json -BudgetProperty rates.car -Network line.txt -WarningAction Ignore).Drivers.Budget | Should -Be 2, 1.5
        (Get-Content nested.json | ConvertFrom-Json | New-HighwayInstance -BudgetProperty rates.lorry -Network line.txt -WarningAction Ignore).Drivers.Budget | Should -Be 6, 4
    }

    It 'reads an unusual delimiter' {
        Assert-Fault MissingColumn "*'¦'*-Delimiter*" { Import-HighwayInstance broken-bar.csv }
        (Import-HighwayInstance broken-bar.csv -Delimiter '¦').Drivers.Budget | Should -Be 2
    }

    It 'reads today''s counts that Import-Csv has mangled' {
        Set-Content german.csv 'From;To;Count;Fare', 'Elm;Ash;100;2,5'
        Assert-Fault MangledRows '*Import-HighwayMatrix reads*' { Import-Csv german.csv | ConvertTo-HighwayDriver }
        (Import-HighwayMatrix german.csv | ConvertTo-HighwayDriver)[0].ReferenceFare | Should -Be 2.5
    }
}

Describe 'Other forms of input' {
    It 'reads the one row of <_>' -ForEach 'hash-header.csv', 'list-column.json' {
        (Import-HighwayInstance $_ -WarningAction Stop).Drivers.From | Should -Be A
    }

    It 'takes what Resolve-Path and Get-Item give, also from a job' {
        Get-Best (Resolve-Path line.txt) | Should -Be 670
        Get-Today (Resolve-Path long-fares.csv) | Should -Be 515
        Get-Best ([Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize((Get-Item line.txt), 1))) | Should -Be 670
    }

    It 'takes a DataTable and its rows, whose own properties are no columns' {
        $table = [Data.DataTable]::new()
        'From', 'To', 'Budget', 'Count' | ForEach-Object { $null = $table.Columns.Add($_) }
        $rows.ForEach({ $null = $table.Rows.Add($_.From, $_.To, $_.Budget, $_.Count) })
        (Invoke-HighwayPtas -InputObject $table -Network line.txt -Epsilon 0).Revenue | Should -Be 670
        $table.Columns['Budget'].ColumnName = 'Fare'
        ($table | ConvertTo-HighwayDriver)[0].PSObject.Properties.Name | Should -Not -Contain RowState
        Get-Today $table | Should -Be 720
    }

    It 'takes XML elements' {
        [xml] $xml = '<trips><trip from="A" to="B" budget="2"/><trip from="B"><to>C</to><budget>3</budget></trip></trips>'
        ($xml.trips.trip | New-HighwayInstance).Drivers.Budget | Should -Be 2, 3
        (New-HighwayInstance -InputObject $xml).Drivers.To | Should -Be B, C
    }

    It 'spreads the budgets of a file' {
        (Import-HighwayInstance trips.csv -Network line.txt -BudgetUncertainty 0.1).Drivers.BudgetSpread | Should -Be 0.3, 0.2, 0.4
    }
}

Describe 'The workbook libraries' {
    It 'are loaded only when a workbook is met, and privately' {
        [string] $count = "@([AppDomain]::CurrentDomain.GetAssemblies().FullName -match 'ExcelDataReader|SpreadCheetah').Length"
        Invoke-InNewProcess "Import-Module '$Manifest'; `$null = Import-HighwayMatrix '$TestDrive/counts.csv'; $count
            `$null = Import-HighwayMatrix '$TestDrive/counts.xls'; $count
            @([Runtime.Loader.AssemblyLoadContext]::Default.Assemblies.FullName -match 'ExcelDataReader').Length" | Should -Be 0, 1, 0
    }

    It 'ship with their notices, like every library' {
        [string] $notices = Get-Content "$Root/module/bin/private/THIRD-PARTY-NOTICES.txt" -Raw
        (Get-ChildItem "$Root/module/bin/private/*.dll" -Exclude HighwayPricing*).BaseName.ForEach({ $notices | Should -Match "(?s)$_ \d[^-]+Copyright.+Permission is hereby" })
    }
}
