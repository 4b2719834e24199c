BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Push-Location $TestDrive

    # A ring of four stations with a bridge. Today 1,000 trips pay 3,200.
    [object[]] $ring = 'From,To,Length,Bridge', 'A,B,1,', 'B,C,2,', 'C,D,3,x', 'D,A,5,' | ConvertFrom-Csv
    [object[]] $today = 'From,To,Count,Fare,Class', 'A,B,400,2,Adult', 'A,C,200,3,Adult', 'C,D,200,4,Child', 'B,D,100,5,Adult', 'D,A,100,5,Child' |
        ConvertFrom-Csv
    [hashtable] $demand = @{ Elasticity = -0.3; Network = $ring; Routing = 'Shortest' }
    [hashtable] $study = $demand + @{ Step = 0.05; MaximumIncrease = 0.25; MaximumDecrease = 0.25; RevenueGain = 0.05; WarningAction = 'Ignore' }
    $levels = $today | Invoke-HighwayPtas @study -PriceBy ReferenceFare -Name Levels
    $bands = $today | Invoke-HighwayPtas @study -PriceBy Distance -Band 1, 3 -Extra Bridge -Name 'Bands: 1/3'
    $tolls = $today | Invoke-HighwayPtas @study -Surcharge -BaseFare 0.05 -Extra Bridge -Name Tolls

    # What a reader sees, on one line.
    function Get-ReportText([object[]] $Results, [hashtable] $Options = @{}) {
        $Results | Export-HighwaySolution report.html @Options
        [string] $inline = (Get-Content report.html -Raw) -replace '(?s)<style>.*</style>|</?(span|a|mark|b)( [^>]*)?>'
        [Net.WebUtility]::HtmlDecode(($inline -replace '<[^>]*>', ' ')) -replace '\s+', ' '
    }

    function Read-Part([string] $Path, [string] $Part) {
        [IO.Compression.ZipArchive] $zip = [IO.Compression.ZipFile]::OpenRead("$TestDrive/$Path")
        try { [xml] [IO.StreamReader]::new($zip.GetEntry($Part).Open()).ReadToEnd() } finally { $zip.Dispose() }
    }

    function Format-Change([decimal] $Before, [decimal] $After) {
        ($After / $Before - 1).ToString('+0.0 %;-0.0 %', [cultureinfo]::InvariantCulture)
    }
}

AfterAll { Pop-Location }

Describe 'A report' {
    It 'names the form of every proof' {
        [string] $text = Get-ReportText $levels, $bands, $tolls
        [string[]] $forms = [regex]::Matches($text, 'covers one form of tariff: (.+?)\. Under the rules, no such').ForEach({ $_.Groups[1].Value })
        $forms | Sort-Object -Unique | Should -Be @(
            'a new price for each of today''s fares, on the shortest routes'
            'a price for each band of distance, plus an extra for Bridge, on the shortest routes'
            'today''s fares plus a surcharge for each segment, plus an extra for Bridge, on the shortest routes')
        [regex]::Matches($text, 'no such tariff').Count | Should -Be $forms.Count
    }

    It 'speaks of a ladder without tolls, drivers or budgets, and says what the counts are for' {
        [string] $text = Get-ReportText $levels @{ Period = 'a weekday' }
        $text | Should -Not -Match 'toll|driver|budget'
        $text | Should -BeLike '*1,000 travellers pay 3,200.*All figures are for a weekday.*'
    }

    It 'publishes bands against today''s fares, with their extra' {
        [string[]] $prices = $bands.Prices.Price.ForEach({ $_.ToString('0.00', [cultureinfo]::InvariantCulture) })
        Get-ReportText $bands |
            Should -BeLike "*Up to 1 2.00 $($prices[0]) *Over 1, up to 3 3.00 $($prices[1]) *Over 3 5.00 $($prices[2]) *Bridge $($prices[3]) *"
        Get-Content report.html -Raw | Should -Match '(?s)chart ladder.*line before.*line option'
    }

    It 'draws the segment that closes a loop, and gives every toll' {
        [string] $text = Get-ReportText $tolls
        [regex]::Matches($text, 'and from').Count | Should -Be 1
        [string] $strip = (Get-Content report.html -Raw) -replace '(?s).*<table class="road|</table>.*?$' -replace '(?s)<h3>Extras.*'
        $strip | Should -Match '<path class="link0"'
        [regex]::Matches($strip, '</td><td>(\d\.\d\d)</td><td class="bar"').ForEach({ [decimal] $_.Groups[1].Value }) | Sort-Object |
            Should -Be ($tolls.Tolls.Toll | Sort-Object)
    }

    It 'shows each option at half and at twice the elasticity' {
        [string[]] $cells = foreach ($elasticity in -0.15, -0.3, -0.6) {
            $tried = $today | Measure-HighwayToll -Toll $bands -Elasticity $elasticity -WarningAction Ignore
            (Format-Change 3200 $tried.Revenue), (Format-Change 1000 $tried.Served)
        }
        Get-ReportText $levels, $bands | Should -BeLike "*(-0.15)*(-0.6)*Bands: 1/3 $cells *"
    }

    It 'tries a saved table of fares on other elasticities' {
        $today | Measure-HighwayToll -Elasticity -0.3 -Toll ($today | Select-Object From, To, @{ Name = 'Fare'; Expression = { 1.1 * $_.Fare } }) |
            Export-HighwaySolution table.json
        Get-ReportText (Import-HighwaySolution table.json) | Should -BeLike '*+8.4 % -1.5 % +6.7 % -3.0 % +3.4 % -6.0 %*'
    }

    It 'takes the target of a frontier from the user, and none from its own steps' {
        [hashtable] $rules = $demand + @{ PriceBy = 'ReferenceFare'; Step = 0.05; MaximumIncrease = 0.25; MaximumDecrease = 0; FrontierCount = 2 }
        Get-ReportText ($today | Invoke-HighwayPtas @rules) | Should -Not -BeLike '*The target is*'
        Get-ReportText ($today | Invoke-HighwayPtas @rules -TrafficLoss 0.02) | Should -BeLike '*The target is to keep 980 *best of the 2 options*'
    }

    It 'makes a table of comparisons, also of those from a job' {
        [object[]] $byClass = $today | Compare-HighwayToll -Elasticity -0.3 -Difference $levels -GroupBy Class
        [string] $row = "Child 300 $(Format-Change 300 $byClass[1].DifferenceTraffic) *"
        Get-ReportText (@($levels) + $byClass) | Should -BeLike "*Levels, by Class *Adult 700 *$row"
        $byClass | Export-Clixml classes.xml
        Get-ReportText (Import-Clixml classes.xml) | Should -BeLike "*$row"
        $byClass | Export-HighwaySolution classes.xlsx -PassThru | Should -BeOfType HighwayPricing.HighwayComparison
        Assert-Fault InvalidInput '*report or a workbook*' { $byClass | Export-HighwaySolution classes.json }
    }

    It 'prices items that have no stations' {
        Get-ReportText (@{ Items = 'a;b'; Budget = 5 }, @{ Items = 'b'; Budget = 2; Count = 3 } | Invoke-HighwayPtas -PriceBy Items) |
            Should -BeLike '*Item New price Travellers a 3 1 b 2 4*'
    }
}

Describe 'A workbook of options' {
    BeforeAll { $levels, $bands, $tolls | Export-HighwaySolution study.xlsx -TravellerName riders }

    It 'has sheets named for the options, and hides the model''s rows' {
        [object[]] $sheets = (Read-Part study.xlsx xl/workbook.xml).workbook.sheets.sheet
        $sheets.name | Should -Be @(
            'Summary', 'Prices 1 (Levels)', 'Pairs 1 (Levels)', 'Fares 1 (Levels)'
            'Prices 2 (Bands  1 3)', 'Pairs 2 (Bands  1 3)', 'Fares 2 (Bands  1 3)'
            'Tolls 3 (Tolls)', 'Prices 3 (Tolls)', 'Pairs 3 (Tolls)', 'Fares 3 (Tolls)', 'Trips')
        $sheets.Where({ $_.state -eq 'hidden' }).name | Should -Be Trips
    }

    It 'counts against today, and calls nobody priced out' {
        [object[]] $rows = (Read-Part study.xlsx xl/worksheets/sheet1.xml).worksheet.sheetData.row
        [double] $change = $rows.Where({ @($_.c)[0].InnerText -eq 'Change in riders' }).c[1].InnerText
        [Math]::Round($change, 6) | Should -Be ([Math]::Round([double] $levels.Served - 1000, 6))
        "$($rows.InnerText)" | Should -Not -Match 'priced ?out'
    }

    It 'reads back the option in <Sheet>' -ForEach @(
        @{ Sheet = 'Prices 1'; Option = 0 }, @{ Sheet = 'Prices 2'; Option = 1 }
        @{ Sheet = 'Tolls 3 (Tolls)'; Option = 2 }, @{ Sheet = 'Prices 3'; Option = 2 }, @{ Sheet = 'Fares 2'; Option = 1 }
    ) {
        ($today | Measure-HighwayToll @demand -Toll study.xlsx -WorksheetName $Sheet -WarningAction Ignore).Revenue |
            Should -Be ($levels, $bands, $tolls)[$Option].Revenue
    }

    It 'reads the modelled rows that options share once for each name' {
        $drivers = $today | ConvertTo-HighwayDriver -Elasticity -0.3 -FareProperty Fare
        [object[]] $options = foreach ($step in 0.5, 1) { $drivers | Invoke-HighwayPtas -Network A, B, C, D -Step $step -Name "By $step" -WarningAction Ignore }
        $options | Export-HighwaySolution shared.xlsx
        [object[]] $back = Import-HighwayInstance shared.xlsx -GroupBy Name -Network A, B, C, D
        $back.Name | Should -Be $options.Name
        ($back[1] | Measure-HighwayToll -Toll $options[1] -WarningAction Ignore).Revenue | Should -Be $options[1].Revenue
    }

    It 'does not guess which option is meant' {
        Assert-Fault AmbiguousWorksheet '*-WorksheetName*' { $today | Measure-HighwayToll @demand -Toll study.xlsx }
    }

    It 'reads back one option by itself' {
        foreach ($option in $levels, $bands, $tolls) {
            $option | Export-HighwaySolution one.xlsx
            ($today | Measure-HighwayToll @demand -Toll one.xlsx -WarningAction Ignore).Revenue | Should -Be $option.Revenue
        }
    }

    It 'reads back as a network and as today''s rows, though its pairs look like both' {
        $tolls | Export-HighwaySolution one.xlsx
        (Import-HighwayNetwork one.xlsx -WarningAction Ignore).Count | Should -Be 4
        (Import-HighwayInstance one.xlsx -Network $ring -Routing Shortest -Elasticity -0.3).Drivers.ReferenceFare | Should -Be $today.Fare
    }

    It 'reads back the bands of a modelled curve, once and without a warning' {
        [object[]] $options = $today[0..2] | ConvertTo-HighwayDriver | Invoke-HighwayPtas -Network A, B, C, D -MaximumIncrease 0.1 -MaximumDecrease 0.1 -FrontierCount 2
        $options | Export-HighwaySolution bands.xlsx
        $back = Import-HighwayInstance bands.xlsx -Network A, B, C, D -WarningAction Stop | Measure-HighwayToll -Toll $options[0]
        [Math]::Round($back.Revenue, 6) | Should -Be ([Math]::Round($options[0].Revenue, 6))
    }
}

Describe 'A CSV file' {
    It 'holds the prices of a ladder, and reads back' {
        $bands | Export-HighwaySolution prices.csv
        (Import-Csv prices.csv).Name | Should -Be $bands.Prices.Name
        ($today | Measure-HighwayToll @demand -Toll prices.csv).Revenue | Should -Be $bands.Revenue
    }

    It 'names the tariff of each price' {
        $levels, $bands | Export-HighwaySolution both.csv -Table Prices
        (Import-Csv both.csv).Tariff | Select-Object -Unique | Should -Be Levels, 'Bands: 1/3'
    }

    It 'says what it cannot hold' {
        $tolls | Export-HighwaySolution tolls.csv 3>&1 | Should -BeLike '*not the extras*-Table Prices*'
        Assert-Fault NothingToExport '*has no tolls*-Table Prices*' { $levels | Export-HighwaySolution none.csv -Table Tolls }
    }
}

Describe 'The views of a form' {
    It 'give the form, the proof in trips, and the prices, also after a job' {
        $bands | Export-Clixml bands.xml
        foreach ($result in $bands, (Import-Clixml bands.xml)) {
            ($result | Out-String) -replace '\s+', ' ' |
                Should -BeLike '*Form : a price for each band of distance, plus an extra for Bridge*loses fewer than * trips*Distance up to 1*'
        }
    }

    It 'set each form above its own bounds' {
        $levels, $bands | Format-Table | Out-String | Should -BeLike '*Form: a new price*Levels*Form: a price for each band*Bands*'
    }

    It 'say whose tolls and fares they are' {
        $byClass = $today | Invoke-HighwayPtas @demand -PriceBy Class, Segment -Step 1 -WarningAction Ignore
        $byClass.Tolls | Out-String | Should -BeLike '*Adult: A*Child: A*'
        $byClass | Get-HighwayFare -From A -To B | Out-String | Should -BeLike '*Adult*Child*'
    }

    It 'are completed by name' {
        [string] $line = 'Invoke-HighwayPtas -PriceBy Class, Ref'
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be ReferenceFare
    }
}
