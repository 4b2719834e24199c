# Small cases at the edges of the rules, each with an answer that can be worked out by hand.
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    function Get-Row { $args | ConvertFrom-Csv }
}

Describe 'A cap below the least tolls of a trip' {
    It 'leaves the other tolls free' {
        $network = Get-Row 'From,To,MinimumToll' 'A,B,' 'B,C,5'
        $solution = Get-Row 'From,To,Budget' 'A,B,5' 'A,C,5' | Invoke-HighwayPtas -Network $network -MaximumFare 4
        $solution.Revenue, $solution.UpperBound | Should -Be 8, 8
    }

    It 'does so on a long road of small tolls' {
        $solution = Get-Row 'From,To,Budget' '0,1,10' '0,41,12' | Invoke-HighwayPtas -Network (0..41) -MinimumToll 1 -MaximumFare 10
        $solution.Revenue | Should -Be 20
    }

    It 'does not make a limit on falls look impossible' {
        $network = Get-Row 'From,To,MinimumToll' 'C,F,' 'E,F,2.5'
        $rows = Get-Row 'From,To,Budget,ReferenceFare' 'C,E,3,1.93' 'F,C,2,2.51'
        ($rows | Invoke-HighwayPtas -Network $network -MaximumFare 2 -MaximumDecrease 0.25).Revenue | Should -Be 4
    }
}

Describe 'Targets and frontiers' {
    It 'ends a frontier at the most traffic, though the lowest tolls break a limit' {
        $rows = Get-Row 'From,To,Budget,Count,ReferenceFare,BudgetSpread' 'B,C,475,1,250,475' 'A,B,300,1,175,' 'A,C,150,1,175,'
        $options = $rows | Invoke-HighwayPtas -Network B, A, C -MaximumFare 275 -MaximumDecrease 0 -MaximumBaseFare 325 -Epsilon 0 -FrontierCount 3 -WarningAction Ignore
        [Math]::Round($options[-1].Served, 4) | Should -Be 1.7368
    }

    It 'meets a traffic that shares add up to exactly' {
        $rows = Get-Row 'From,To,Budget,Count,FareMultiplier,BudgetSpread' 'A,B,6,1,2,6' 'B,A,6,4,,6' 'A,B,3,1,0.5,3' 'A,B,6,5,2,6' 'A,B,7.5,2,,7.5'
        ($rows | Invoke-HighwayPtas -MinimumFare 5.6 -MinimumTraffic 4.32 -WarningAction Ignore).Served | Should -Be 4.32d
    }

    It 'meets a revenue that shares add up to exactly' {
        $rows = Get-Row 'From,To,Budget,Count,BudgetSpread' 'B,A,46,8,' 'A,B,33,1,6' 'A,B,41,5,6' 'B,A,49,4,' 'B,A,41,1,'
        $solution = $rows | Invoke-HighwayPtas -Step 2 -TargetRevenue 642 -WarningAction Ignore
        $solution.Revenue, $solution.Tolls[0].Toll | Should -Be 642, 36
    }

    It 'proves the optimum beside a heavy row that never pays' {
        $rows = Get-Row 'From,To,Budget,Count,FareMultiplier,ReferenceFare,BudgetSpread' 'D,B,975,2,0.7,487.03,975' 'D,C,662.5,2,,444.2,662.5' 'C,D,175,364.4,,748.35,'
        $rules = @{ Network = 'D', 'C', 'B'; MinimumFare = 487.5; MaximumIncrease = 0.5; Epsilon = 0; TargetRevenue = 1554.03 }
        ($rows | Invoke-HighwayPtas @rules -WarningAction Ignore).Status | Should -Be Optimal
    }

    It 'proves the optimum beside a heavy row that its limit prices out' {
        $rows = Get-Row 'From,To,Budget,Count,ReferenceFare,FareMultiplier,BudgetSpread' 'C,E,0.1,327.9,1.4,,' 'C,E,0.5,1,0.05,0.5,0.2'
        $solution = $rows | Invoke-HighwayPtas -MaximumDecrease 0.9 -Epsilon 0 -WarningAction Ignore
        $solution.Revenue, $solution.Status | Should -Be 0.30625d, Optimal
    }

    It 'proves the optimum beside a heavy row with a budget of 0' {
        $rows = Get-Row 'From,To,Budget,Count,BudgetSpread' 'C,B,75,1,75' 'B,D,0,263.7,'
        ($rows | Invoke-HighwayPtas -Network B, C, D -Epsilon 0).Status | Should -Be Optimal
    }

    It 'proves each point of a frontier with a chosen base fare' {
        $rows = Get-Row 'From,To,Budget,Count,BudgetSpread' 'B,C,0.4,338.1,' 'A,C,2,9,2' 'C,A,0.45,1,0.45'
        $rules = @{ Network = Get-Row 'From,To,Length' 'B,C,1' 'A,C,1.3'; MaximumRate = 0.45; MaximumBaseFare = 0.65 }
        ($rows | Invoke-HighwayPtas @rules -Epsilon 0 -FrontierCount 5).Status | Select-Object -Unique | Should -Be Optimal
    }

    It 'proves the most traffic where a toll and the base fare can stand in for each other' {
        $rules = @{ Step = 0.0005; MaximumFare = 1.25; Surcharge = $true; BudgetUncertainty = 1; MaximumBaseFare = 0.65; TargetRevenue = 292.84 }
        $rows = Get-Row 'From,To,Budget,Count,ReferenceFare' 'B,C,2.6,225.6,1.25'
        ($rows | Invoke-HighwayPtas @rules -Epsilon 0 -WarningAction Ignore).Status | Should -Be Optimal
    }

    It 'does not try each way to share a price among its tolls' {
        $rows = Get-Row 'From,To,Budget,Count,BudgetSpread,FareMultiplier' 'F,G,1,111.8,,' 'E,D,3,3,2,' 'C,G,1,6,0,0.7' 'G,G,1,7,0,2' 'G,B,3,2,1,'
        $rules = @{ Network = 'D', 'F', 'B', 'E', 'C', 'G'; Step = 0.01; MinimumFare = 1; Epsilon = 0; MinimumTraffic = 129.1935 }
        [object[]] $lines = $rows | Invoke-HighwayPtas @rules -WarningAction Ignore -Verbose 4>&1
        $lines[-1].Revenue, $lines[-1].Status | Should -Be 122.32d, Optimal
        [int] [regex]::Match("$lines", '(\d+) nodes').Groups[1].Value | Should -BeIn (1..1000)
    }
}

Describe 'A base fare that is rounded to the step' {
    It 'has no trailing zero' {
        "$((Get-Row 'From,To,Budget' 'C,D,5' | Invoke-HighwayPtas -Step 1 -BaseFare 0.1 -MaximumBaseFare 1.1).BaseFare)" | Should -BeExactly '1'
    }
}
