BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $best = $Trips | Invoke-HighwayPtas -Network $Network

    # Straight lines with an elasticity of -0.5, through 1000 trips at a fare of 2 and 500 at 4.
    [hashtable[]] $Line = @(
        @{ From = 'A'; To = 'B'; Budget = 3; BudgetSpread = 3; Count = 1500; ReferenceFare = 2; Class = 'Near' }
        @{ From = 'B'; To = 'C'; Budget = 6; BudgetSpread = 6; Count = 750; ReferenceFare = 4; Class = 'Far' }
    )
    $tenth = $Line | Measure-HighwayToll -Network A, B, C -Toll 2.2, 4.4 -Name Tenth
    $capped = $Line | Measure-HighwayToll -Network A, B, C -Toll 0.1, 0.7 -BaseFare 0.1 -Surcharge -MaximumFare 0.4 -Name Capped
}

Describe 'Measure-HighwayToll' {
    It 'takes the tariff as <Form>' -ForEach @(
        @{ Form = 'numbers'; Make = { 2.5, 0.8, 3.2 } }
        @{ Form = 'text with decimal commas'; Make = { '2,50', '0,80', '3,20' } }
        @{ Form = 'rows, reversed'; Make = { $best.Tolls[2..0].ForEach({ @{ From = $_.To; To = $_.From; Toll = $_.Toll } }) } }
        @{ Form = 'a solution'; Make = { $best } }
        @{ Form = 'an exported table'; Make = { $best | Export-HighwaySolution TestDrive:/tolls.csv; 'TestDrive:/tolls.csv' } }
        @{ Form = 'a saved solution'; Make = { $best | Export-HighwaySolution TestDrive:/best.yaml; 'TestDrive:/best.yaml' } }
    ) {
        $earned = $Trips | Measure-HighwayToll -Network $Network -Toll (& $Make)
        "$($earned.Revenue) $($earned.Served) $($earned.PricedOut)" | Should -Be '17395 4340 0'
    }

    It 'takes a table of fares, with a cap, and saves it' {
        $table = @{ From = 'A'; To = 'B'; Fare = 3 }, @{ From = 'B'; To = 'C'; Fare = 5 }
        $measured = $Line | Measure-HighwayToll -Network A, B, C -Toll $table -MaximumFare 4.4
        "$($measured.Revenue) $($measured.Served) $($measured.Tolls.Count)" | Should -Be '4340 1225 0'
        $measured | Export-HighwaySolution TestDrive:/table.json
        ($Line | Compare-HighwayToll -Network A, B, C -Difference TestDrive:/table.json).DifferenceRevenue | Should -Be 4340
        ($measured | Compare-HighwayToll).RevenueChangePercent | Should -Be 8.5
    }

    It 'warns of <Rule>, and measures all the same' -ForEach @(
        @{ Rule = 'a toll off the step'; Toll = 2.25, 4; Rules = @{ Step = 0.1 }; Warning = '*2.25*step 0.1*' }
        @{ Rule = 'a rise past the limit'; Toll = 2, 5; Rules = @{ MaximumIncrease = 0.1 }; Warning = "*fare 5 from 'B' to 'C'*" }
        @{ Rule = 'a fall in a table'; Toll = @{ From = 'A'; To = 'B'; Fare = 1 }, @{ From = 'B'; To = 'C'; Fare = 4 }; Rules = @{ MaximumDecrease = 0 }; Warning = "*fare 1 from 'A' to 'B'*" }
    ) {
        ($Line | Measure-HighwayToll -Network A, B, C -Toll $Toll @Rules -WarningVariable said -WarningAction SilentlyContinue).Revenue | Should -BeGreaterThan 0
        "$said" | Should -BeLike $Warning
    }

    It 'is silent about a tariff that keeps the rules' {
        $null = $Line | Measure-HighwayToll -Network A, B, C -Toll 0.1, 0.3 -BaseFare 0.1 -Surcharge -Step 0.1 -MaximumIncrease 0.1 -WarningVariable said
        $said | Should -BeNullOrEmpty
    }

    It 'refuses a tariff that does not fit the road' {
        Assert-Fault TariffMismatch '*2 tolls*3 segments*' { $Trips | Measure-HighwayToll -Network $Network -Toll 1, 2 }
        Assert-Fault TariffMismatch "*no toll for*'Mühle' to 'Süd'*" { $Trips | Measure-HighwayToll -Network $Network -Toll $best.Tolls[0, 1] }
    }
}

Describe 'Get-HighwayFare' {
    It 'lists each pair once, or those of one station' {
        ($best | Get-HighwayFare).Fare | Should -Be 2.5, 3.3, 6.5, 0.8, 4, 3.2
        ($best | Get-HighwayFare -From Süd).To | Should -Be 'Nord', 'Écluse', 'Mühle'
        Assert-Fault UnknownStation "*Did you mean 'Süd'*" { $best | Get-HighwayFare -To Sud -ErrorAction Stop }
    }
}

Describe 'Compare-HighwayToll' {
    It 'counts who pays more, pays less, leaves and joins' {
        $change = $Trips | Compare-HighwayToll -Network $Network -Reference 3, 1, 2 -Difference 2, 2, 2
        "$($change.PayMore) $($change.PaySame) $($change.PayLess) $($change.Leave) $($change.Join)" | Should -Be '90 2750 0 300 1200'
        "$($change.RevenueChange) $($change.TrafficChange)" | Should -Be '2190 900'
    }

    It 'takes a table of fares as the reference' {
        $fares = $Trips.ForEach({ @{ From = $_.To; To = $_.From; Fare = $_.Budget } })
        $change = $Trips | Compare-HighwayToll -Reference $fares -Difference $best
        "$($change.ReferenceRevenue) $($change.PayLess)" | Should -Be '18094 840'
    }

    It 'needs no reference where the rows have one, and follows the spread' {
        $change = $Line | Compare-HighwayToll -Difference $tenth
        "$($change.RevenueChangePercent) $($change.TrafficChangePercent) $($change.FareChangePercent) $($change.PayMore) $($change.Leave)" | Should -Be '4.5 -5 10 1425 75'
        $change.Trips.ForEach({ "$($_.ReferenceFare) $($_.DifferenceFare) $($_.ReferenceTraffic) $($_.DifferenceTraffic)" }) | Should -Be '2 2.2 1000 950', '4 4.4 500 475'
    }

    It 'carries each tariff''s base fare, cap and surcharge, also through a file and a job' {
        $capped | Export-HighwaySolution TestDrive:/capped.yaml
        $returned = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($capped))
        $changes = $Line | Compare-HighwayToll -Difference $tenth, $capped, TestDrive:/capped.yaml, $returned
        $changes.Name | Should -Be Tenth, Capped, capped, Capped
        $changes.DifferenceRevenue | Should -Be 4180, 4180, 4180, 4180
        ($Line | Compare-HighwayToll -Reference $capped -Difference 2.2, 4.4).PaySame | Should -Be 1425
    }

    It 'puts a surcharge on top of the reference where the rows have no fares' {
        ($Trips | Compare-HighwayToll -Network $Network -Reference 2, 0, 2 -Difference 0.5, 0.8, 1.2 -Surcharge).DifferenceRevenue | Should -Be 17395
    }

    It 'gives each group under each tariff' {
        $changes = $Line | Compare-HighwayToll -Difference $tenth, $capped -GroupBy Class
        $changes.ForEach({ "$($_.Name) $($_.Leave)" }) | Should -Be 'Near, Tenth 50', 'Near, Capped 50', 'Far, Tenth 25', 'Far, Capped 25'
    }

    It 'gives each group the tariff that was made for it' {
        $rows = Import-Csv "$Examples/trips.csv"
        $own = $rows | Measure-HighwayToll -Toll "$Examples/tolls-today.csv" -GroupBy Class
        ($rows | Compare-HighwayToll -Reference "$Examples/tolls-today.csv" -Difference $own -GroupBy Class).Name | Should -Be Car, Lorry
    }

    It 'says what is missing' {
        Assert-Fault ReferenceFareRequired '*-Reference*ReferenceFare*' { $Trips | Compare-HighwayToll -Difference $best }
        Assert-Fault InvalidInput '*-Difference*' { $Line | Compare-HighwayToll }
    }
}

Describe 'The views' {
    It 'show the summary under its released name for a <Kind>' -ForEach @(
        @{ Kind = 'Measurement'; Make = { $Trips | Measure-HighwayToll -Toll $best } }
        @{ Kind = 'Comparison'; Make = { $Trips | Compare-HighwayToll -Reference $best -Difference $best } }
        @{ Kind = 'FeasibilitySolution'; Make = { @{ From = 'A'; To = 'B'; Lower = 1 } | Invoke-HighwayMaxFS } }
    ) {
        $result = & $Make
        $result | Format-Custom -View "Highway${Kind}Summary" -ErrorAction Stop | Out-String | Should -Be ($result | Out-String)
    }

    It 'count against today, and name the rules' {
        [string] $text = $capped | Out-String
        $text | Should -BeLike "*plus a surcharge*4,180.00 (+4.5 % on today's 4,000.00)*1,425 (-5.0 % on today's 1,500)*no surcharge above 0.40*"
        $text | Should -Not -Match 'priced out'
    }

    It 'round what a model gives, within 80 columns, also after a job' {
        $long = $Line | Measure-HighwayToll -Network A, B, C -Toll 2.123456789012, 4.3210987654321 -Name ('long ' * 30)
        $change = $long | Compare-HighwayToll
        $returned = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($change, 2))
        $views = $long, $long.Drivers, $change, $change.Trips, $returned, ($long, $best | Format-Table), ($change | Format-Table), ($long | New-HighwayInstance)
        [string[]] $lines = $views.ForEach({ $_ | Out-String -Width 200 -Stream }) -replace '\e\[[\d;]*m'
        $lines -match '\.\d{4}|^.{81}' | Should -BeNullOrEmpty
        ($lines -like 'Top rise*B - C, 4.00 to 4.32 (+8.0 %)').Count | Should -Be 2
        $long, $change | ForEach-Object { $_ | Format-List | Out-String } | Should -Not -Match '\.\d{4}|HighwayPr'
    }

    It 'hold for results of several kinds in a row' {
        $capped, ($capped | Compare-HighwayToll), $best | Out-String | Should -BeLike '*Served*Top rise*Optimal*'
    }

    It 'round a bound and a gap up, unless the bound is met' {
        [pscustomobject] @{ PSTypeName = 'HighwayPricing.HighwaySolution'; Revenue = 10d; UpperBound = 10.001d; Gap = 1 - 10 / 10.001 } |
            Out-String | Should -BeLike '*UpperBound : 10.01 (gap 0.01 %)*'
        $Line | Invoke-HighwayPtas -Network A, B, C -MaximumIncrease 0.5 -Epsilon 0 | Out-String | Should -BeLike '*Revenue    : 4,500.00 *UpperBound : 4,500.00 (gap 0.00 %)*'
    }

    It 'say when the order was taken from the names' {
        @{ From = 1; To = 2; Budget = 3 } | Invoke-HighwayPtas | Out-String | Should -BeLike '*order was taken from their names*'
        $best | Out-String | Should -Not -BeLike '*their names*'
    }
}

Describe 'The report' {
    It 'sets measurements side by side, in the words given' {
        $tenth, $capped | Export-HighwaySolution TestDrive:/options.html -Title 'Fares & more' -Currency '$' -TravellerName riders
        Get-Content TestDrive:/options.html -Raw | Should -Match '(?s)<h1>Fares &amp; more</h1>.*1,500 riders pay.*\$4,000.*<polyline.*<h1>Tenth.*<h1>Capped'
    }

    It 'refuses its words for other formats' {
        Assert-Fault ParameterConflict '-Currency*HTML*' { $best | Export-HighwaySolution TestDrive:/best.csv -Currency EUR }
    }
}

Describe 'From matrices to drivers' {
    BeforeAll { $demand = Import-HighwayMatrix "$Examples/counts.csv" -FarePath "$Examples/fares.csv" }

    It 'keeps exactly today''s trips and takings at today''s fares' {
        $demand.Length | Should -Be 132
        $today = $demand | ConvertTo-HighwayDriver -Elasticity -0.3 -ClassCount 7 | Compare-HighwayToll -Network "$Examples/network.csv" -Reference $demand -Difference $demand
        $today.ReferenceTraffic | Should -Be ($demand | Measure-Object Count -Sum).Sum
        [decimal] $takings = 0
        $demand.ForEach({ $takings += $_.Count * $_.Fare })
        $today.ReferenceRevenue | Should -Be $takings
    }

    It 'passes other columns on, for grouping' {
        $rows = @{ From = 'A'; To = 'B'; n = 10; Fare = 2; Period = 'Peak' }, @{ From = 'A'; To = 'B'; n = 4; Fare = 1; Period = 'Night' }
        ($rows | ConvertTo-HighwayDriver -CountProperty n | Invoke-HighwayPtas -GroupBy Period -WarningAction Ignore).Name | Should -Be Peak, Night
    }

    It 'refuses an elasticity that is not negative' {
        Assert-Fault InvalidElasticity '*-0.3*' { $demand | ConvertTo-HighwayDriver -Elasticity 0.3 }
    }
}
