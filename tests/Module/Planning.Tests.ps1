BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $best = $Trips | Invoke-HighwayPtas -Network $Network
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
        ($rows | ConvertTo-HighwayDriver -CountProperty n | Invoke-HighwayPtas -GroupBy Period).Name | Should -Be Peak, Night
    }

    It 'refuses an elasticity that is not negative' {
        Assert-Fault InvalidElasticity '*-0.3*' { $demand | ConvertTo-HighwayDriver -Elasticity 0.3 }
    }
}
