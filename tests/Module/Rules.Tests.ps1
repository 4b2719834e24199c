BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $PSDefaultParameterValues = @{ 'Invoke-HighwayPtas:Epsilon' = 0 }

    # One trip of 100 at a fare of 2 and an elasticity of -0.5: 150 - 25 * fare travel, so a fare of 3 earns the most, 225.
    [object[]] $line = @{ From = 'A'; To = 'B'; Count = 100; Fare = 2 } | ConvertTo-HighwayDriver -Elasticity -0.5
    [object[]] $three = "From,To,Budget,Count,ReferenceFare`nA,B,3,10,2`nB,C,3,10,2`nA,C,4,10,2.5" | ConvertFrom-Csv

    function Get-Warnings([scriptblock] $Command) { & $Command 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message }
}

Describe 'The rule <Name>' -ForEach @(
    @{ Name = 'MaximumFare'; Value = 3; Revenue = 90 }
    @{ Name = 'MinimumFare'; Value = 3.5; Revenue = 40 }
    @{ Name = 'MaximumBaseFare'; Value = 5; Revenue = 100 }
    @{ Name = 'Surcharge'; Value = $true; Revenue = 95 }
    @{ Name = 'MaximumIncrease'; Value = 0.2; Revenue = 60 }
    @{ Name = 'MaximumDecrease'; Value = 0; Revenue = 80 }
    @{ Name = 'MinimumRate'; Value = 0.25; Revenue = 60 }
    @{ Name = 'MaximumRate'; Value = 0.1; Revenue = 40 }
) {
    BeforeAll {
        [hashtable] $rules = @{ Network = @{ From = 'A'; To = 'B'; Length = 10 }, @{ From = 'B'; To = 'C'; Length = 10 }; $Name = $Value }
        $best = $three | Invoke-HighwayPtas @rules -WarningAction Ignore
    }

    It 'holds, whether the solver or the instance is given it' {
        $best.Revenue, $best.$Name | Should -Be $Revenue, $Value
        ($three | New-HighwayInstance @rules | Invoke-HighwayPtas -WarningAction Ignore).Revenue | Should -Be $Revenue
    }

    It 'survives a file and serialisation' {
        $best | Export-HighwaySolution TestDrive:/best.yaml
        $best | Export-Clixml TestDrive:/best.xml
        Import-Clixml TestDrive:/best.xml | Export-HighwaySolution TestDrive:/again.yaml
        Get-Content TestDrive:/again.yaml | Should -Be (Get-Content TestDrive:/best.yaml)
        Get-Content TestDrive:/best.yaml | Should -Contain 'version: 2'
        Import-HighwaySolution TestDrive:/best.yaml | ConvertTo-Json | Should -BeExactly ($best | ConvertTo-Json)
    }

    It 'is refused by name by the paper''s scheme' {
        Assert-Fault UnsupportedOption "*-$Name*" { $three | Invoke-HighwayPtas @rules -Method Dissection -Epsilon 0.5 }
        Assert-Fault UnsupportedOption "*$Name*" { $three | New-HighwayInstance @rules | Invoke-HighwayPtas -Method Dissection -Epsilon 0.5 -ErrorAction Stop }
    }
}

Describe 'Parameters' {
    It 'are completed, and leave the abbreviations of older ones alone' {
        (TabExpansion2 'New-HighwayInstance -MaximumI').CompletionMatches.CompletionText | Should -Be '-MaximumIncrease'
        $best = @{ a = 'A'; To = 'B'; pay = 9 } | Invoke-HighwayPtas -Fr a -Budget pay -Min 1 -Max 2 -Base 0.5
        $best.MinimumToll, $best.MaximumToll, $best.Revenue | Should -Be 1, 2, 2.5
    }

    It 'refuse <Option> <Text>' -ForEach @(
        @{ Option = 'Epsilon'; Text = '0,01' }, @{ Option = 'Epsilon'; Text = 'NaN' }, @{ Option = 'TimeLimitSeconds'; Text = '0,2' }, @{ Option = 'Seed'; Text = '1,5' }
        @{ Option = 'ThreadCount'; Text = 1.5 }, @{ Option = 'FrontierCount'; Text = '0,9' }, @{ Option = 'MaximumIncrease'; Text = '0,1' }
        @{ Option = 'BudgetUncertainty'; Text = 10 }, @{ Option = 'TargetRevenue'; Text = '1,000' }, @{ Option = 'Elasticity'; Text = '-0,8' }, @{ Option = 'ClassCount'; Text = '1,0' }
    ) {
        [hashtable] $given = @{ $Option = $Text }
        Assert-Fault ParameterArgumentTransformationError "*'$Text' is not*" { & ($Option -in 'Elasticity', 'ClassCount' ? 'ConvertTo-HighwayDriver' : 'Invoke-HighwayPtas') @given }
    }

    It 'refuse with <Id>: <Message>' -ForEach @(
        @{ Id = 'ParameterConflict'; Message = '-MinimumTraffic and -TargetRevenue*'; Command = { $line | Invoke-HighwayPtas -MinimumTraffic 1 -TargetRevenue 3 } }
        @{ Id = 'ParameterConflict'; Message = '*goes with -Reference*'; Command = { $line | New-HighwayInstance -ReferenceBaseFare 1 } }
        @{ Id = 'UnsupportedOption'; Message = '*-TargetRevenue*'; Command = { $line | Invoke-HighwayPtas -TargetRevenue 1 -Method Dissection } }
        @{ Id = 'UnsupportedOption'; Message = '*FareMultiplier*'; Command = { @{ From = 1; To = 2; Budget = 1; FareMultiplier = 2 } | Invoke-HighwayPtas -Method Dissection -Epsilon 0.5 } }
        @{ Id = 'ReferenceFareRequired'; Message = '*-Reference*'; Command = { $Trips | Invoke-HighwayPtas -Network $Network -Surcharge } }
        @{ Id = 'ImpossibleFareLimits'; Message = "*'A' to 'C'*"; Command = { $three | Invoke-HighwayPtas -MaximumIncrease 0 -MaximumDecrease 0 } }
        @{ Id = 'TargetOutOfReach'; Message = '*225*'; Command = { $line | Invoke-HighwayPtas -TargetRevenue 300 } }
    ) {
        Assert-Fault $Id $Message $Command
    }
}

Describe 'Driver rows' {
    It 'get a spread from -BudgetUncertainty unless they have one' {
        $rows = @{ From = 'A'; To = 'B'; Budget = 10; Count = 8 }, @{ From = 'A'; To = 'B'; Budget = 5; BudgetSpread = 2 }
        ($rows | New-HighwayInstance | New-HighwayInstance -BudgetUncertainty 0.1).Drivers.BudgetSpread | Should -Be 1, 2
        $priced = ($rows | Measure-HighwayToll -Toll 10.5 -BudgetUncertainty 0.1).Drivers
        "$($priced.Traffic) $($priced.Served) $($priced.Revenue)" | Should -Be '2 0 True False 21 0'
    }

    It 'get today''s fares from -Reference, times their multiplier' {
        $rows = @{ From = 'A'; To = 'C'; Budget = 20 }, @{ From = 'B'; To = 'A'; Budget = 20; FareMultiplier = 3 }
        ($rows | New-HighwayInstance -Reference 1, 2 -ReferenceBaseFare 0.5).Drivers.ReferenceFare | Should -Be 3.5, 4.5
        $best = $rows | Invoke-HighwayPtas -Reference @{ From = 'A'; To = 'B'; Fare = 2 }, @{ From = 'C'; To = 'A'; Fare = 5 } -MaximumIncrease 0.1
        $best.Revenue, $best.ReferenceRevenue, $best.ReferenceTraffic | Should -Be 12.1, 11, 2
    }

    It 'keep their new columns in CSV, after the older ones' {
        $line | New-HighwayInstance | Export-HighwayInstance TestDrive:/rows.csv
        Get-Content TestDrive:/rows.csv -First 1 | Should -Be 'From,To,Budget,Count,BudgetSpread,ReferenceFare'
        (Import-HighwayInstance TestDrive:/rows.csv).Drivers.BudgetSpread | Should -Be $line.BudgetSpread
    }
}

Describe 'A chosen base fare' {
    BeforeAll { $best = $three | Invoke-HighwayPtas -BaseFare 0.5 -MaximumBaseFare 5 -Step 0.5 }

    It 'is the solution''s, and is in its fares' {
        $best.BaseFare, $best.MinimumBaseFare | Should -Be 2, 0.5
        ($best | Get-HighwayFare).Fare | Should -Be 3, 4, 3
    }

    It 'does not become the lowest allowed one' {
        $best | Export-HighwaySolution TestDrive:/best.json
        $copies = $best, (Import-HighwaySolution TestDrive:/best.json), (Import-HighwayInstance TestDrive:/best.json), ($best | ConvertTo-Json | ConvertFrom-Json)
        ($copies | New-HighwayInstance).BaseFare | Should -Be (@(0.5) * 4)
        ($best | Invoke-HighwayPtas -InitialToll $best).Revenue | Should -Be 100
    }
}

Describe 'Get-HighwayFare' {
    It 'keeps to the floor and the cap' {
        ($three | New-HighwayInstance -MinimumToll 2 -MaximumToll 2 -MinimumFare 2.5 -MaximumFare 3.5 | Invoke-HighwayPtas | Get-HighwayFare).Fare | Should -Be 2.5, 3.5, 2.5
    }

    It 'adds a surcharge to today''s fares, in each direction, and says which pairs have none' {
        $rows = $three[0, 1] + @{ From = 'B'; To = 'A'; Budget = 9; ReferenceFare = 4 }
        $fares = $rows | Invoke-HighwayPtas -Surcharge | Get-HighwayFare -WarningVariable warned -WarningAction SilentlyContinue
        $fares.ForEach({ "$($_.From)$($_.To) $($_.Fare) $($_.Surcharge)" }) | Should -Be 'AB 3 1', 'BA 5 1', 'BC 3 1'
        "$warned" | Should -BeLike '*1 of the pairs*'
    }
}

Describe 'Aims' {
    It 'give the most revenue with a minimum traffic' {
        $best = $line | Invoke-HighwayPtas -MinimumTraffic 90 -Step 0.1
        "$($best.Objective) $($best.MinimumTraffic) $($best.Served) $($best.Revenue)" | Should -Be 'Revenue 90 90 216'
    }

    It 'give the most traffic with a target revenue, and a bound on that traffic' {
        $line | Invoke-HighwayPtas -TargetRevenue 216 -Step 0.1 | Export-HighwaySolution TestDrive:/target.json
        $best = Import-HighwaySolution TestDrive:/target.json
        "$($best.Objective) $($best.TargetRevenue) $($best.Served)" | Should -Be 'Served 216 90'
        $best.UpperBound | Should -BeGreaterOrEqual 90
        $best.Gap | Should -BeLessThan 0.001
    }

    It 'give a frontier of named options' {
        $options = $line | Invoke-HighwayPtas -FrontierCount 3 -Step 0.1 -Name Bridge -WarningAction Ignore
        $options.Name | Should -Be 'Bridge, option 1', 'Bridge, option 2', 'Bridge, option 3'
        $options[0].Revenue, $options[2].Served | Should -Be 225, 150
    }
}

Describe 'Warnings' {
    It 'name -MaximumIncrease where modelled demand is taken far from today' {
        Get-Warnings { $line | Invoke-HighwayPtas } | Should -BeLike "*'A' to 'B' rises by 50 %*-MaximumIncrease*"
        Get-Warnings { $line | Invoke-HighwayPtas -MaximumIncrease 0.1 } | Should -BeNullOrEmpty
        Get-Warnings { $three | Invoke-HighwayPtas } | Should -BeNullOrEmpty
    }

    It 'say when the best allowed tariff earns less than today, and the advice works' {
        Get-Warnings { $three | Invoke-HighwayPtas -MaximumIncrease 0.1 } | Should -BeLike '*best allowed tariff earns less*55 against 65*-MaximumBaseFare*-Surcharge*'
        Get-Warnings { $three | Invoke-HighwayPtas -MaximumIncrease 0.1 -MaximumBaseFare 2; $three | Invoke-HighwayPtas -MaximumIncrease 0.1 -Surcharge } | Should -BeNullOrEmpty
    }
}

Describe 'ConvertTo-HighwayDriver' {
    It 'loses <Lost> trips in 1000 on the curve <Curve> at a fare 10 % higher' -ForEach @(
        @{ Curve = 'Linear'; Lost = 80 }, @{ Curve = 'Exponential'; Lost = 76.9 }, @{ Curve = 'ConstantElasticity'; Lost = 73.4 }
    ) {
        $earned = @{ From = 'A'; To = 'B'; Count = 1000; Fare = 2 } | ConvertTo-HighwayDriver -Elasticity -0.8 -Curve $Curve | Measure-HighwayToll -Toll 2.2
        $earned.ReferenceTraffic | Should -Be 1000
        [Math]::Abs(1000 - $earned.Served - $Lost) | Should -BeLessThan 1
    }

    It 'takes each row''s own elasticity unless one is given, and passes other columns on' {
        $rows = "From,To,Count,Fare,Elasticity,FareMultiplier`nA,B,100,2,-0.5,1`nA,B,100,4,-1,2" | ConvertFrom-Csv
        ($rows | ConvertTo-HighwayDriver | Measure-HighwayToll -Toll 2.2).Served | Should -Be 185
        ($rows | ConvertTo-HighwayDriver -Elasticity -0.1 | Measure-HighwayToll -Toll 2.2).Served | Should -Be 198
        ($rows | ConvertTo-HighwayDriver)[0].PSObject.Properties.Name | Should -Be From, To, Budget, Count, BudgetSpread, ReferenceFare, Elasticity, FareMultiplier
    }

    It 'refuses a row''s positive elasticity, and says where it assumes one' {
        Assert-Fault InvalidRows '*Row 1*Elasticity*' { @{ From = 'A'; To = 'B'; Count = 1; Fare = 1; Elasticity = 0.3 } | ConvertTo-HighwayDriver }
        Get-Warnings { @{ From = 'A'; To = 'B'; Count = 1; Fare = 1; Elasticity = '' } | ConvertTo-HighwayDriver } | Should -BeLike '*no elasticity*-0.3*'
    }

    It 'leaves free pairs out, with one warning that counts their trips' {
        $drivers = "From,To,Count,Fare`nA,B,100,0`nB,A,20,0`nB,C,50,1.5" | ConvertFrom-Csv | ConvertTo-HighwayDriver -WarningVariable warned -WarningAction SilentlyContinue
        $drivers.To | Should -Be (@('C') * 10)
        @($warned).Count | Should -Be 1
        "$warned" | Should -BeLike '2 of the rows*120 trips*'
    }
}
