BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    [object[]] $Riders = ConvertFrom-Csv @'
From,To,Budget,Count,Zones,Ticket,Period,Peak,Items
Quay,Mill,2,10,1,Single,Day,,North
Mill,Fort,3,10,2,Pass,Day,yes,South
Quay,Fort,5,10,3,Single,Night,,North; South
Fort,Quay,1,4,3,Pass,Night,,
'@
    [object[]] $Today = ConvertFrom-Csv @'
From,To,Fare,Count,Class
Quay,Mill,2,100,Adult
Mill,Fort,2,50,Adult
Quay,Fort,3,200,Adult
Quay,Fort,1.5,40,Child
Quay,Dock,3,0,Adult
'@
    [object[]] $Ring = ConvertFrom-Csv @'
From,To,Length,Bridge
Quay,Mill,1,
Mill,Fort,1,x
Fort,Dock,1,
Dock,Quay,2,
'@
    [hashtable] $Exact = @{ Step = 1; Epsilon = 0; WarningAction = 'SilentlyContinue' }
    [hashtable] $Study = @{ Elasticity = -0.3; Step = 0.05; MaximumIncrease = 0.1; MaximumDecrease = 0.1; PriceBy = 'ReferenceFare' }

    function Get-WarningText([scriptblock] $Command) { (& $Command 3>&1).Where({ $_ -is [Management.Automation.WarningRecord] }) -join "`n" }
    function Get-Listed([object[]] $Rows, [string[]] $Property) { $Rows.ForEach({ $row = $_; ($Property.ForEach({ $row.$_ }) -join ' ').Trim() }) -join '; ' }
}

Describe 'A form' {
    It 'by <PriceBy> needs no network, and lists its prices' -ForEach @(
        @{ PriceBy = 'Zones'; Revenue = 100; Prices = 'Zones 1 2; Zones 2 3; Zones 3 5' }
        @{ PriceBy = 'Ticket'; Revenue = 80; Prices = 'Single 5; Pass 3' }
        @{ PriceBy = 'Items'; Revenue = 100; Prices = 'North 2; South 3' }
        @{ PriceBy = 'Period', 'Ticket'; Revenue = 104; Prices = 'Single 2; Pass 3; Single 5; Pass 1' }
    ) {
        $best = $Riders | Invoke-HighwayPtas @Exact -PriceBy $PriceBy
        $best.Status, $best.Revenue, $best.Tolls.Count, $best.Segments.Count | Should -Be 'Optimal', $Revenue, 0, 0
        Get-Listed $best.Prices Name, Price | Should -Be $Prices
        ($best.Prices | Measure-Object Revenue -Sum).Sum | Should -Be $Revenue
    }

    It 'takes bundles as lists, without stations' {
        $rows = @{ Items = 'a', 'b'; Budget = 5 }, @{ Items = @('A'); Budget = 3 }, @{ Items = 'b; b'; Budget = 2 }
        $best = $rows | Invoke-HighwayPtas @Exact -PriceBy Items
        Get-Listed ($best | Get-HighwayFare) From, Class, Fare | Should -Be 'a; b 5; A 3; b; b 2'
        ($rows | Measure-HighwayToll -Toll $best.Prices).Revenue | Should -Be 10
    }

    It 'charges a round trip for its items' {
        $best = @{ From = 'A'; To = 'A'; Items = 'g1'; Budget = 2 }, @{ From = 'A'; To = 'B'; Items = 'g2'; Budget = 1 } | Invoke-HighwayPtas @Exact -PriceBy Items
        $best | Export-HighwaySolution "$TestDrive/round.json"
        Get-Listed (Import-HighwaySolution "$TestDrive/round.json").Drivers From, To, Price | Should -Be 'A A 2; A B 1'
    }

    It 'prices a band that nobody uses in proportion, on the step' {
        $rows = @{ From = 'A'; To = 'B'; Distance = 5; Budget = 1 }, @{ From = 'A'; To = 'C'; Distance = 45; Budget = 10 }
        $best = $rows | Invoke-HighwayPtas @Exact -PriceBy Distance -Band 2, 5, 20, 45
        Get-Listed $best.Prices UpTo, Price, Traffic | Should -Be '2 1 0; 5 1 1; 20 4 0; 45 10 1; 10 0'
    }

    It 'can be given to an instance that was read without it' {
        ($Riders | New-HighwayInstance -Network Quay, Mill, Fort | Invoke-HighwayPtas @Exact -PriceBy Zones).Revenue | Should -Be 100
        $Riders | Export-Csv "$TestDrive/riders.csv"
        (Import-HighwayInstance "$TestDrive/riders.csv" -PriceBy Ticket | Invoke-HighwayPtas @Exact).Revenue | Should -Be 80
    }

    It 'keeps the marks of a network through Import-HighwayNetwork' {
        $best = $Riders | Invoke-HighwayPtas @Exact -Network ($Ring | Import-HighwayNetwork) -Routing Shortest -PriceBy Stops -Band 5 -Extra Bridge
        Get-Listed $best.Prices Name, Price | Should -Be 'Stops up to 5 2; Stops over 5 2; Bridge 1'
    }

    It 'warns of a price whose group no trip is in' {
        $prices = @{ Group = 'Day'; UpTo = 3; Price = 2 }, @{ Group = 'Dya'; UpTo = 1; Price = 1 }, @{ Group = 'Night'; UpTo = 3; Price = 2 }
        Get-WarningText { $Riders | Measure-HighwayToll -PriceBy Period, Zones -Toll $prices } | Should -BeLike "*group 'Dya'*"
    }

    It 'fails with <Id> for <Command>' -ForEach @(
        @{ Id = 'MissingColumn'; Message = "*'Zone'*'Zones'*"; Command = { $Riders | Invoke-HighwayPtas -PriceBy Zone } }
        @{ Id = 'MissingColumn'; Message = "*'Tunnel'*-Extra*"; Command = { $Riders | Invoke-HighwayPtas -PriceBy Zones -Extra Tunnel } }
        @{ Id = 'InvalidRows'; Message = "*Row 1*'Single' is no mark*"; Command = { $Riders | Invoke-HighwayPtas -PriceBy Zones -Extra Ticket } }
        @{ Id = 'InvalidRows'; Message = "*Row 5*Zones*'two'*"; Command = { $Riders + @{ From = 'A'; To = 'B'; Budget = 1; Zones = 'two' } | Invoke-HighwayPtas -PriceBy Zones } }
        @{ Id = 'InvalidRows'; Message = '*Row 5*Zones*empty*'; Command = { $Riders + @{ From = 'A'; To = 'B'; Budget = 1 } | Invoke-HighwayPtas -PriceBy Zones } }
        @{ Id = 'InvalidRows'; Message = "*'Single' is not a number*"; Command = { $Riders | Invoke-HighwayPtas -PriceBy Ticket -Band 1 } }
        @{ Id = 'InvalidForm'; Message = '*rising*1 comes after 2*'; Command = { $Riders | Invoke-HighwayPtas -PriceBy Zones -Band 2, 1 } }
        @{ Id = 'InvalidForm'; Message = '*-Band*Segment*'; Command = { $Riders | Invoke-HighwayPtas -Network Quay, Mill, Fort -Band 2 } }
        @{ Id = 'InvalidForm'; Message = 'Segment must come last*'; Command = { $Riders | Invoke-HighwayPtas -PriceBy Segment, Period } }
        @{ Id = 'UnsupportedOption'; Message = '-MaximumToll*Zones*'; Command = { $Riders | Invoke-HighwayPtas -PriceBy Zones -MaximumToll 2 } }
        @{ Id = 'UnsupportedOption'; Message = '*Dissection*-PriceBy*'; Command = { $Riders | Invoke-HighwayPtas -PriceBy Zones -Method Dissection } }
        @{ Id = 'NetworkCycle'; Message = '*-Routing Shortest*'; Command = { $Riders | Invoke-HighwayPtas -Network $Ring -PriceBy Stops } }
        @{ Id = 'NetworkCycle'; Message = '*a cycle. A road*'; Command = { @{ From = 'Quay'; To = 'Mill'; Upper = 1 } | Invoke-HighwayMaxFS -Network $Ring } }
        @{ Id = 'NetworkRequired'; Message = '*-Network*'; Command = { $Riders | New-HighwayInstance -PriceBy Zones | Invoke-HighwayPtas -PriceBy Stops -ErrorAction Stop } }
        @{ Id = 'LengthRequired'; Message = '*FewestStops*'; Command = { $Riders | Invoke-HighwayPtas -Network ($Ring | Select-Object From, To) -Routing Shortest } }
        @{ Id = 'UnknownStation'; Message = "*Via*'Moat'*"; Command = { @{ From = 'Quay'; To = 'Mill'; Budget = 1; Via = 'Dock; Moat' } | Invoke-HighwayPtas -Network $Ring -Routing Shortest } }
        @{ Id = 'TooManyItems'; Message = '*2,500*-Band*'; Command = { 0..2500 | ForEach-Object { @{ From = 1; To = 2; Budget = 1; Km = $_ } } | Invoke-HighwayPtas -PriceBy Km } }
        @{ Id = 'ReferenceFareRequired'; Message = '-PriceBy ReferenceFare*'; Command = { $Riders | Invoke-HighwayPtas -PriceBy ReferenceFare } }
        @{ Id = 'ReferenceFareRequired'; Message = '-RevenueGain*'; Command = { $Riders | Invoke-HighwayPtas -PriceBy Zones -RevenueGain 0.1 } }
        @{ Id = 'ParameterConflict'; Message = '*-RevenueGain and -TrafficLoss*'; Command = { $Today | Invoke-HighwayPtas @Study -RevenueGain 0 -TrafficLoss 0 } }
        @{ Id = 'ParameterConflict'; Message = '*budgets already*'; Command = { $Today | ConvertTo-HighwayDriver | Invoke-HighwayPtas @Study } }
        @{ Id = 'InvalidElasticity'; Message = '*0.3 must lie*'; Command = { $Today | Invoke-HighwayPtas -Elasticity 0.3 } }
        @{ Id = 'TargetOutOfReach'; Message = "*-RevenueGain 0.5*each of today's fares*finer -Step*"; Command = { $Today | Invoke-HighwayPtas @Study -RevenueGain 0.5 } }
        @{ Id = 'ImpossibleFareLimits'; Message = "*'Quay' to 'Mill' pays 2*value of Class*-PriceBy ReferenceFare*"; Command = { $Today | Invoke-HighwayPtas @Study -PriceBy Class } }
        @{ Id = 'TariffMismatch'; Message = "*no price for 'Pass'*"; Command = { $Riders | Measure-HighwayToll -Toll @{ Name = 'Single'; Price = 1 } } }
        @{ Id = 'InvalidRows'; Message = "*UpTo*'Zones up to 1'*"; Command = { $Riders | Measure-HighwayToll -Toll @{ Name = 'Zones up to 1'; Price = 1 }, @{ Name = 'Zones up to 3'; UpTo = 3; Price = 2 } } }
        @{ Id = 'InitialTollNotAllowed'; Message = '*below that of the rung before*'; Command = { $Riders | Invoke-HighwayPtas -PriceBy Zones -InitialToll @{ UpTo = 1; Price = 2 }, @{ UpTo = 3; Price = 1 } } }
    ) {
        Assert-Fault $Id $Message $Command
    }
}

Describe 'Routes on loops' {
    It 'break ties alike in both directions, whatever the order of the rows' {
        $square = 'A,B', 'B,C', 'C,D', 'D,A'
        $trips = @{ From = 'A'; To = 'C'; Budget = 1 }, @{ From = 'C'; To = 'A'; Budget = 1 }
        foreach ($order in (0, 1, 2, 3), (3, 2, 1, 0), (2, 0, 3, 1)) {
            $network = $square[$order] | ConvertFrom-Csv -Header From, To
            $tolls = ($trips | Measure-HighwayToll -Network $network -Routing FewestStops -Toll 0, 0, 0, 0).Tolls
            Get-Listed ($tolls | Sort-Object From) From, Traffic | Should -Be 'A 2; B 2; C 0; D 0'
        }
    }

    It 'warn of a cheaper way round, for <Name>' -ForEach @(
        @{ Name = 'tolls'; Toll = 0, 2, 0, 0; Form = @{} }
        @{ Name = 'an extra'; Toll = @{ Name = 'Zones 3'; UpTo = 3; Price = 0 }, @{ Name = 'Bridge'; Price = 2 }; Form = @{ PriceBy = 'Zones' } }
    ) {
        Get-WarningText { $Riders | Measure-HighwayToll -Network $Ring -Routing Shortest -Toll $Toll @Form } | Should -BeLike '*cheaper for 66.7 % of the traffic (20 trips)*'
    }

    It 'do not warn where no other route is cheaper' {
        Get-WarningText { $Riders | Measure-HighwayToll -Network $Ring -Routing Shortest -Toll 1, 1, 1, 1 } | Should -BeNullOrEmpty
    }
}

Describe '-Elasticity' {
    It 'gives what ConvertTo-HighwayDriver does on the curve <_>, with one row for each row' -ForEach 'Linear', 'Exponential', 'ConstantElasticity' {
        $rules = @{ Step = 0.05; MaximumIncrease = 0.2; MaximumDecrease = 0.2; PriceBy = 'ReferenceFare'; RevenueGain = 0.03; Epsilon = 0 }
        $direct = $Today | Invoke-HighwayPtas @rules -Elasticity -0.4 -Curve $_
        $banded = $Today | ConvertTo-HighwayDriver -Elasticity -0.4 -Curve $_ | Invoke-HighwayPtas @rules
        foreach ($figure in 'Revenue', 'Served', 'PricedOut', 'UpperBound') { [Math]::Abs($direct.$figure - $banded.$figure) | Should -BeLessThan 1e-7 }
        $direct.Elasticity, $direct.Curve, $direct.ReferenceTraffic, $direct.ReferenceRevenue, $direct.TargetRevenue | Should -Be -0.4, $_, 390, 960, 988.8
        $direct.Drivers.ForEach({ $_.Count }) | Should -Be 100, 50, 200, 40, 0
    }

    It 'gives -Method Dissection the same bands' {
        $row = @{ From = 'A'; To = 'B'; Fare = 2; Count = 10 }
        $paper = @{ Method = 'Dissection'; WarningAction = 'SilentlyContinue' }
        ($row | Invoke-HighwayPtas @paper -Elasticity -0.5).Revenue | Should -Be ($row | ConvertTo-HighwayDriver -Elasticity -0.5 | Invoke-HighwayPtas @paper).Revenue
    }

    It 'draws the curves of a result again' {
        $best = $Today | Invoke-HighwayPtas @Study
        ($best | Measure-HighwayToll -Toll $best -Elasticity -1).Revenue | Should -Be 950.4
        ($best.Drivers | Measure-HighwayToll -Toll $best -Elasticity -1).Revenue | Should -Be 950.4
    }

    It 'takes each row at its own, with -Curve alone' {
        $rows = @{ From = 'A'; To = 'B'; Fare = 1; Count = 10; Elasticity = -0.5 }, @{ From = 'B'; To = 'C'; Fare = 1; Count = 10; Elasticity = -1 }
        ($rows | Measure-HighwayToll -Curve Linear -Toll 1.5, 1.5).Drivers.Traffic | Should -Be 7.5, 5
    }
}

Describe 'A column with numbers in one group and text in another' {
    It 'is a ladder for the first alone, and both come back from a file' {
        $rows = 'From,To,Budget,Ticket,Town', 'A,B,9,1,x', 'A,B,4,2,x', 'A,B,4,Day,y', 'A,B,5,Week,y', 'A,B,6,Month,y' | ConvertFrom-Csv
        $rows | Invoke-HighwayPtas -PriceBy Ticket -GroupBy Town | Export-HighwaySolution "$TestDrive/towns.json"
        Get-Listed (Import-HighwaySolution "$TestDrive/towns.json") Name, Revenue | Should -Be 'x 9; y 15'
    }
}

Describe 'A target as a share' {
    It 'is of each group, and asks for a closer proof' {
        $plans = $Today | Invoke-HighwayPtas @Study -GroupBy Class -TrafficLoss 0.02
        Get-Listed $plans Name, MinimumTraffic, TrafficLoss, Epsilon | Should -Be 'Adult 343 0.02 0.001; Child 39.2 0.02 0.001'
    }

    It 'is met by each option of a frontier' {
        $options = $Today | Invoke-HighwayPtas @Study -RevenueGain 0.03 -FrontierCount 3
        $options.Where({ $_.Revenue -lt 988.8 -or $_.RevenueGain -ne 0.03 }) | Should -BeNullOrEmpty
        $options[0].Served | Should -Be ($Today | Invoke-HighwayPtas @Study -RevenueGain 0.03).Served
        $options[-1].Revenue | Should -Be ($Today | Invoke-HighwayPtas @Study).Revenue
    }

    It 'is named where a total looks like a ratio' {
        Get-WarningText { $Today | Invoke-HighwayPtas @Study -TargetRevenue 1.05 } | Should -BeLike '*-RevenueGain 0.05*'
        Get-WarningText { $Today | Invoke-HighwayPtas @Study -TargetRevenue 1000 } | Should -BeNullOrEmpty
    }

    It 'warns of a fare that becomes free, even under a limit on rises' {
        Get-WarningText { $Today | Invoke-HighwayPtas -Elasticity -0.3 -PriceBy ReferenceFare -MaximumIncrease 0.1 -TargetRevenue 700 } |
            Should -BeLike "*'Quay' to*becomes free*-MaximumDecrease*"
    }
}

Describe 'Get-HighwayFare' {
    It 'lists every pair of a ladder by the route, for each group' {
        $best = $Riders | Invoke-HighwayPtas @Exact -Network Quay, Mill, Fort, Dock -PriceBy Period, Stops
        Get-Listed ($best | Get-HighwayFare -From Quay) To, Group, Fare | Should -Be 'Mill Day 2; Mill Night 5; Fort Day 2; Fort Night 5; Dock Day 2; Dock Night 5'
    }

    It 'labels each class, and lists the pairs whose fare is known though nobody travels' {
        $fares = $Today | Invoke-HighwayPtas @Study | Get-HighwayFare -From Quay -WarningAction SilentlyContinue
        Get-Listed $fares To, Class, Fare | Should -Be 'Mill Adult 2.2; Fort Adult 3.3; Fort Child 1.65; Dock Adult 3.3'
    }

    It 'gives a table that prices the same trips again, without a network' {
        $best = $Riders | Invoke-HighwayPtas @Exact -PriceBy Period, Ticket -Extra Peak
        $table = $best | Get-HighwayFare
        ($best | Measure-HighwayToll -Toll $table).Revenue | Should -Be $best.Revenue
        $Riders[0..2] | Measure-HighwayToll -Toll ($best.Drivers[0..2] | Select-Object From, To, Price) | Export-HighwaySolution "$TestDrive/table.json"
        (Import-HighwaySolution "$TestDrive/table.json").Drivers.Price | Should -Be $best.Drivers[0..2].Price
    }

    It 'lists what a class with a multiplier pays under a surcharge' {
        $rows = @{ From = 'A'; To = 'B'; Budget = 9; ReferenceFare = 2 }, @{ From = 'A'; To = 'B'; Budget = 9; ReferenceFare = 5; FareMultiplier = 2 }
        Get-Listed ($rows | Measure-HighwayToll -Toll 1 -Surcharge | Get-HighwayFare) FareMultiplier, Fare, Surcharge | Should -Be '1 3 1; 2 7 1'
    }

    It 'lists plain tolls once for each pair, whatever the multipliers' {
        $rows = @{ From = 'A'; To = 'B'; Budget = 9; FareMultiplier = 3 }, @{ From = 'A'; To = 'B'; Budget = 9; FareMultiplier = 2 }
        Get-Listed ($rows | Measure-HighwayToll -Toll 1.5 | Get-HighwayFare) FareMultiplier, Fare | Should -Be '1 1.5'
    }
}

Describe 'A result by <Name>' -ForEach @(
    @{ Name = 'tickets and groups'; Solve = { $Riders | Invoke-HighwayPtas @Exact -PriceBy Period, Ticket -Extra Peak } }
    @{ Name = 'items'; Solve = { $Riders | Select-Object Budget, Count, Items | Invoke-HighwayPtas @Exact -PriceBy Items } }
    @{ Name = 'tolls on loops'; Solve = { $Riders | Invoke-HighwayPtas @Exact -Network $Ring -Routing Shortest -PriceBy Period, Segment -Extra Bridge, Peak } }
    @{ Name = 'bands'; Solve = { $Riders | Invoke-HighwayPtas @Exact -Network $Ring -Routing FewestStops -PriceBy Distance -Band 1, 1.5 } }
    @{ Name = 'fare levels'; Solve = { $Today | Invoke-HighwayPtas @Study -Curve Exponential -RevenueGain 0.02 } }
) {
    BeforeAll {
        $best = & $Solve
        $PSDefaultParameterValues = @{ '*-Highway*:WarningAction' = 'SilentlyContinue' }
        function Get-Saved([object] $Result) {
            $Result | Export-HighwaySolution "$TestDrive/copy.yaml"
            (Get-Content "$TestDrive/copy.yaml") -notmatch '^elapsed' -join "`n"
        }
    }

    It 'comes back whole from a file, from remoting and from ConvertTo-Json' {
        [string] $saved = Get-Saved $best
        $saved | Should -Match 'version: 3'
        Get-Saved (Import-HighwaySolution "$TestDrive/copy.yaml") | Should -BeExactly $saved
        Get-Saved ([Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($best, 1))) | Should -BeExactly $saved
        ($best | ConvertTo-Json | ConvertFrom-Json | Compare-HighwayToll -Reference $best).RevenueChange | Should -Be 0
    }

    It 'can be given back as its rows, in a file or not' {
        $rows = $best.Tolls + $best.Prices
        ($best | Measure-HighwayToll -Toll $rows).Revenue | Should -Be $best.Revenue
        ($best | Compare-HighwayToll -Reference $rows -Difference $rows).DifferenceRevenue | Should -Be $best.Revenue
        ($best | Invoke-HighwayPtas -InitialToll $rows -TimeLimitSeconds 0.001).Revenue | Should -BeGreaterOrEqual $best.Revenue
        if (-not $best.Tolls) {
            $best.Prices | Export-Csv "$TestDrive/prices.csv"
            ($best | Measure-HighwayToll -Toll "$TestDrive/prices.csv").Revenue | Should -Be $best.Revenue
        }
    }
}
