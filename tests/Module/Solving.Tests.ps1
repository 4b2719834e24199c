BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Invoke-HighwayPtas' {
    It 'gives the tolls, the exact revenue and a proof, and is otherwise silent' {
        $all = @($Trips | Invoke-HighwayPtas -Network $Network -Step 0.05 *>&1)
        $all.Length | Should -Be 1
        $best = $all[0]
        $best | Should -BeOfType ([HighwayPricing.HighwaySolution])
        "$($best.Tolls.Toll) $($best.Revenue) $($best.UpperBound) $($best.Gap) $($best.Status)" | Should -BeExactly '2.5 0.8 3.2 17395 17395 0 Optimal'
        $best.Revenue | Should -BeOfType ([decimal])
        $best.Tolls[0].PSObject.Properties.Name | Should -Be 'From', 'To', 'Toll', 'Traffic', 'Revenue', 'Group'
        $best.Drivers[0].PSObject.Properties.Name | Should -Be 'Id', 'From', 'To', 'Budget', 'Count', 'Price', 'Served', 'Revenue', 'Traffic', 'BudgetSpread', 'ReferenceFare', 'FareMultiplier', 'Elasticity', 'Columns'
        ($best.Drivers | Measure-Object Revenue -Sum).Sum | Should -Be 17395
    }

    It 'takes the network as <Form>' -ForEach @(
        @{ Form = 'names'; Make = { Get-Content $Network } }
        @{ Form = 'a file object'; Make = { Get-Item $Network } }
        @{ Form = 'rows in any order'; Make = { @{ From = 'Süd'; To = 'Mühle' }, @{ From = 'Nord'; To = 'Écluse' }, @{ From = 'Écluse'; To = 'Mühle' } } }
        @{ Form = 'an instance''s segments'; Make = { ($Trips | New-HighwayInstance -Network $Network).Segments } }
    ) {
        ($Trips | Invoke-HighwayPtas -Network (& $Make)).Revenue | Should -Be 17395
    }

    It 'does not take the Count of PowerShell itself for the column' {
        $rows = @{ From = 1; To = 2; Budget = 5 }, [pscustomobject] @{ from = 2; to = 3; max_price = 1.5 }, @{ From = 2; To = 3; Budget = 1.5; Count = 0.5 }
        ($rows | Invoke-HighwayPtas).Drivers.ForEach({ $_.Count }) | Should -Be 1, 1, 0.5
        (Invoke-HighwayPtas -InputObject $rows).Revenue | Should -Be 7.25
    }

    It 'notices a column that only later rows have' {
        $rows = @("From,To,Budget`nA,B,1`nA,B,1" | ConvertFrom-Csv) + @("From,To,Budget,Trips`nA,B,1,5" | ConvertFrom-Csv)
        ($rows + $rows | Invoke-HighwayPtas).Served | Should -Be 14
    }

    It 'reads other columns by name, and warns of counts left unread' {
        $row = [pscustomobject] @{ a = 'Exit 9'; b = 'Exit 10'; pay = '2'; daily_trips = '3' }
        ($row | Invoke-HighwayPtas -FromProperty a -ToProperty b -BudgetProperty pay -CountProperty daily_trips).Revenue | Should -Be 6
        "$($row | Invoke-HighwayPtas -FromProperty a -ToProperty b -BudgetProperty pay 3>&1)" | Should -BeLike '*daily_trips*-CountProperty*'
    }

    It 'counts rows that go nowhere in one warning' {
        $best = @{ From = 'A'; To = 'B'; Budget = 2 }, @{ From = 'A'; To = 'a'; Budget = 9 }, @{ From = 'B'; To = 'B'; Budget = 9 } |
            Invoke-HighwayPtas -BaseFare 0.5 -WarningVariable warned -WarningAction SilentlyContinue
        $best.Revenue | Should -Be 2
        @($warned).Count | Should -Be 1
        $warned[0].Message | Should -BeLike '2 of the rows*'
    }

    It 'reads <File> under a culture with decimal commas' -ForEach @(@{ File = 'clean.csv' }, @{ File = 'same-quoted-decimal-comma.csv' }, @{ File = 'same-currency-and-thousands.csv' }) {
        $original = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'fr-FR'
            (Import-Csv "$Inputs/$File" | Invoke-HighwayPtas -Network $Network -Step 0.05).Revenue | Should -Be 17395
        }
        finally { [cultureinfo]::CurrentCulture = $original }
    }

    It 'says how Import-Csv mangled <File>' -ForEach @(
        @{ File = 'same-excel-german.csv'; Cause = 'delimiter' }, @{ File = 'same-sep-line.csv'; Cause = 'sep=' }, @{ File = 'same-title-and-blank-rows.csv'; Cause = 'title' }
    ) {
        Assert-Fault MangledRows "*$Cause*Import-HighwayInstance*" { Import-Csv "$Inputs/$File" -WarningAction Ignore | Invoke-HighwayPtas -Network $Network }
    }

    It 'refuses with <Id>' -ForEach @(
        @{ Id = 'NoRows'; Message = '*no driver rows*'; Command = { @() | Invoke-HighwayPtas } }
        @{ Id = 'NetworkRequired'; Message = '*-Network*'; Command = { $Trips | Invoke-HighwayPtas } }
        @{ Id = 'NetworkCycle'; Message = '*cycle*'; Command = { $Trips | Invoke-HighwayPtas -Network $Trips } }
        @{ Id = 'NetworkGap'; Message = '*gap*'; Command = { $Trips | Invoke-HighwayPtas -Network $Trips[0, 3] } }
        @{ Id = 'InvalidRows'; Message = '*Row 3*Budget*-4.00*'; Command = { Import-Csv "$Inputs/error-negative-budget.csv" | Invoke-HighwayPtas -Network $Network } }
        @{ Id = 'GarbledText'; Message = '*encoding*'; Command = { Import-Csv "$Inputs/same-excel-german.csv" -Delimiter ';' | Invoke-HighwayPtas -Network $Network } }
        @{ Id = 'InvalidInput'; Message = '*Import-Csv*'; Command = { 'trips.csv' | Invoke-HighwayPtas } }
        @{ Id = 'PathNotFound'; Message = '*nowhere.csv*'; Command = { $Trips | Invoke-HighwayPtas -Network nowhere.csv } }
        @{ Id = 'ImpossibleTollLimits'; Message = "*'Nord' to 'Écluse'*"; Command = { $Trips | Invoke-HighwayPtas -Network $Network -MinimumToll 2 -MaximumToll 1 } }
        @{ Id = 'UnsupportedOption'; Message = '*-Step*'; Command = { $Trips | Invoke-HighwayPtas -Network $Network -Method Dissection -Step 1 } }
        @{ Id = 'SchemeTooLarge'; Message = '*Gamma*'; Command = { Get-HardRows | Invoke-HighwayPtas -Method Dissection -Epsilon 0.25 } }
        @{ Id = 'ParameterArgumentTransformationError'; Message = '*decimal point*'; Command = { $Trips | Invoke-HighwayPtas -Step '0,05' } }
    ) {
        Assert-Fault $Id $Message $Command
    }

    It 'honours limits, a segment''s own limits and a base fare' {
        $road = @{ From = 'Nord'; To = 'Écluse'; MaximumToll = 1 }, @{ From = 'Écluse'; To = 'Mühle'; MaximumToll = '' }, @{ From = 'Mühle'; To = 'Süd' }
        $best = $Trips | Invoke-HighwayPtas -Network $road -Step 0.25 -MinimumToll 0.5 -MaximumToll 2 -BaseFare 0.5 -InitialToll 1, 1, 1
        $best.Tolls.Toll | Should -Be 1, 2, 2
        ($best | Get-HighwayFare -From nord -To SÜD).Fare | Should -Be 5.5
        ($Trips | Measure-HighwayToll -Toll $best).Revenue | Should -Be $best.Revenue
    }

    It 'solves each group, and goes on after a bad instance' {
        $instances = Import-Csv "$Examples/trips.csv" | New-HighwayInstance -Network "$Examples/network.csv" -GroupBy Class
        $bad = $instances[0] | New-HighwayInstance -Name Bad -MinimumToll 2 -MaximumToll 1
        $solutions = $instances[0], $bad, $instances[1] | Invoke-HighwayPtas -ErrorVariable failed -ErrorAction SilentlyContinue
        $solutions.Name | Should -Be Car, Lorry
        "$($failed | Where-Object { $_ -is [Management.Automation.ErrorRecord] })" | Should -BeLike 'Bad: No toll is allowed*'
        (Import-Csv "$Examples/trips.csv" | Invoke-HighwayPtas -Network "$Examples/network.csv" -GroupBy Class).Revenue | Should -Be $solutions.Revenue
    }

    It 'warns with the gap at the time limit' {
        $best = Get-HardRows | Invoke-HighwayPtas -Epsilon 0 -TimeLimitSeconds 0.3 -WarningVariable warned -WarningAction SilentlyContinue
        $best.Status | Should -Be TimeLimit
        $best.UpperBound | Should -BeGreaterThan $best.Revenue
        "$warned" | Should -BeLike '*gap of*%*'
    }

    It 'shows progress, and stops when asked' {
        $shell = [powershell]::Create().AddScript("Import-Module '$Manifest'; `$args[0] | Invoke-HighwayPtas -Epsilon 0 -TimeLimitSeconds 600").AddArgument((Get-HardRows))
        $running = $shell.BeginInvoke()
        while (-not $running.IsCompleted -and -not ($shell.Streams.Progress.Count -and $shell.Streams.Progress[-1].CurrentOperation -eq 'Triple bound')) { Start-Sleep -Milliseconds 50 }
        $shell.Streams.Progress[-1].StatusDescription | Should -BeLike 'Revenue*bound*gap*'
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(30000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be Stopped
    }

    It 'tells what the paper''s scheme earned as a start, and runs it alone' {
        "$($Trips | Invoke-HighwayPtas -Network $Network -Verbose 4>&1)" | Should -BeLike '*Dissection at gamma*earned*'
        $own = $Trips | Invoke-HighwayPtas -Network $Network -Method Dissection -Epsilon 0.25
        "$($own.Method) $($own.Dissection.Gamma) $($own.Dissection.Delta)" | Should -Be 'Dissection 256 2'
        $own.Revenue | Should -BeGreaterThan ($own.Dissection.Guarantee * 17395)
        $own.Dissection.Scale | Should -BeGreaterThan 1
        $own | Export-HighwaySolution "$TestDrive/scheme.json"
        (Import-HighwaySolution "$TestDrive/scheme.json").Dissection.Scale | Should -Be $own.Dissection.Scale
        $own.UpperBound | Should -BeGreaterOrEqual 17395
    }

    It 'shows the tolls unasked, within 80 columns' {
        $best = @{ From = 'N' * 60; To = 'S' * 60; Budget = 1234.125 } | Invoke-HighwayPtas -Network ('N' * 60), ('S' * 60)
        $best | Out-String | Should -BeLike '*Optimal*1234.125*'
        ($best | Format-List), ($best | New-HighwayInstance) | Out-String | Should -Not -Match 'HighwayPr'
        $views = $best, $best.Tolls, $best.Drivers, ($best | Get-HighwayFare), ($best | New-HighwayInstance), ($best | Format-Table)
        ($views.ForEach({ $_ | Out-String -Width 200 -Stream }).ForEach({ [Management.Automation.Internal.StringDecorated]::new($_).ContentLength }) | Measure-Object -Maximum).Maximum |
            Should -BeLessOrEqual 80
    }
}

Describe 'Invoke-HighwayMaxFS' {
    It 'satisfies the heaviest rows of an interval matrix, and breaks no limit' {
        $fit = @{ First = 1; Last = 2; Lower = 5; Upper = 5 }, @{ First = 2; Last = 3; Lower = ''; Upper = 1; Weight = 1.5 }, @{ First = 1; Last = 1; Upper = 2; Weight = 3 } | Invoke-HighwayMaxFS
        "$($fit.SatisfiedWeight) $($fit.UpperBound) $($fit.Violation) $($fit.Constraints.Satisfied)" | Should -Be '4.5 4.5 0 False True True'
        $fit.Values[0].PSObject.Properties.Name | Should -Be 'From', 'To', 'Value'
    }

    It 'finds halves on a tree' {
        $star = 'A', 'B', 'C' | ForEach-Object { @{ From = 'Hub'; To = $_ } }
        ('AB', 'BC', 'AC' | ForEach-Object { @{ From = $_[0]; To = $_[1]; Lower = 1; Upper = 1 } } | Invoke-HighwayMaxFS -Network $star).Values.Value | Should -Be 0.5, 0.5, 0.5
    }

    It 'keeps the theorem''s promise with Dissection, on rows from a file' {
        $fit = Import-HighwayInstance "$Examples/fare-table.csv" -Network "$Examples/network.csv" | Invoke-HighwayMaxFS -Method Dissection
        $met = @($fit.Constraints | Where-Object Satisfied)
        $met.Length | Should -BeGreaterThan 0
        $met | Where-Object { $_.Sum -lt $_.Lower -or $_.Sum -gt $_.Upper * (1 + $fit.Violation) } | Should -BeNullOrEmpty
    }

    It 'refuses limits that cross' {
        Assert-Fault InvalidRows '*Row 1*above*' { @{ From = 'A'; To = 'B'; Lower = 3; Upper = 2 } | Invoke-HighwayMaxFS }
    }
}
