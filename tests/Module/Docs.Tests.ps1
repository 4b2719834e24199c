BeforeDiscovery {
    [string] $root = "$PSScriptRoot/../.."
    [string[]] $cmdlets = (Import-PowerShellDataFile "$root/HighwayPricing.psd1").CmdletsToExport
    [hashtable[]] $pages = Get-Item "$root/README.md", "$root/docs/*.md", "$root/docs/cmdlets/about_*.md" | Where-Object { Select-String '^```powershell' $_ -Quiet } | ForEach-Object { @{ Name = $_.Name; Path = $_.FullName } }
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # The module is loaded and the files are at hand already. Blocks that need other machines are fenced as pwsh.
    function Get-PageCode([string] $Path) {
        [regex]::Matches((Get-Content $Path -Raw), '(?s)```powershell\r?\n(.*?)```').ForEach({ $_.Groups[1].Value }) -join "`n" -replace '(?m)^(Import-Module|Set-Location) .*$'
    }

    # Runs code beside a copy of the example files, as the help says to. Any error or warning fails the test.
    function Invoke-Example([string] $Code) {
        Copy-Item "$Examples/*.csv" $TestDrive
        Push-Location $TestDrive
        try { $output = & ([scriptblock]::Create($Code)) 3>&1 } finally { Pop-Location }
        $output | Where-Object { $_ -is [Management.Automation.WarningRecord] } | Should -BeNullOrEmpty
        { $output | Out-String } | Should -Not -Throw
    }
}

Describe 'The help of <_>' -ForEach $cmdlets {
    BeforeAll { $command = Get-Command $_; $help = Get-Help $_ -Full }

    It 'has a synopsis, and describes every parameter' {
        $help.Synopsis | Should -Match '^[A-Z][a-z]+s .*\.$'
        [string[]] $own = $command.Parameters.Keys | Where-Object { $_ -notin [Management.Automation.PSCmdlet]::CommonParameters }
        $own | Where-Object { $name = $_; -not "$($help.parameters.parameter.Where({ $_.name -eq $name }).description.Text)".Trim() } | Should -BeNullOrEmpty
        [string] $page = Get-Content "$Root/docs/cmdlets/$($command.Name).md" -Raw
        $own | Where-Object { -not $page.Contains("``-$_``") } | Should -BeNullOrEmpty
    }

    It 'has related links that lead somewhere' {
        [string[]] $links = $help.relatedLinks.navigationLink.linkText
        $links | Should -Contain about_HighwayPricing
        $links -like 'docs/*' | Where-Object { -not (Test-Path "$Root/$_") } | Should -BeNullOrEmpty
    }

    It 'has examples that run' {
        $help.examples.example | Should -Not -BeNullOrEmpty
        $help.examples.example | ForEach-Object { Invoke-Example $_.code }
    }
}

Describe 'The page <Name>' -ForEach $pages {
    It 'has examples that run' {
        Invoke-Example (Get-PageCode $Path)
    }
}

Describe 'The tutorial' {
    BeforeAll {
        [string] $text = Get-Content "$Root/docs/tutorial.md" -Raw
        [hashtable] $made = @{}
        Invoke-Example ((Get-PageCode "$Root/docs/tutorial.md") + "`n" + '$made.Today = $today; $made.Options = $options')

        # A row of one of its tables, worked out from the straight line alone.
        function Get-Row([object] $Tariff, [double] $Elasticity) {
            [hashtable] $fares = @{}
            $Tariff | Get-HighwayFare | ForEach-Object { $fares["$($_.From)>$($_.To)"] = $fares["$($_.To)>$($_.From)"] = [double] $_.Fare }
            [double] $revenue = [double] $trips = [double] $oldRevenue = [double] $oldTrips = 0
            foreach ($pair in $made.Today) {
                [double] $fare = $fares["$($pair.From)>$($pair.To)"]
                [double] $count = (1 + $Elasticity * ($fare / $pair.Fare - 1)) * $pair.Count
                $revenue += $fare * $count; $trips += $count; $oldRevenue += $pair.Fare * $pair.Count; $oldTrips += $pair.Count
            }
            [string]::Format([cultureinfo]::InvariantCulture, '| {0:+0.0 %} | {1:N0} | {2:+0.0 %;-0.0 %} |', $revenue / $oldRevenue - 1, $trips, $trips / $oldTrips - 1)
        }
    }

    It 'states what <_> earns on the demand line' -ForEach 'New fare levels', 'Surcharges', 'New tolls', 'Eight bands' {
        $text | Should -BeLike "*| $_*$(Get-Row ($made.Options | Where-Object Name -EQ $_) -0.3)*"
    }

    It 'states what the plan earns at an elasticity of <_>' -ForEach @(-0.15, -0.6) {
        $text | Should -BeLike "*| $_ $(Get-Row $made.Options[0] $_)*"
    }

    It 'states what budgets 2 % lower do to tolls made for an uncertainty of <_>' -ForEach 0, 0.1 {
        $rows = Import-Csv "$Examples/trips.csv"
        $made = $rows | Invoke-HighwayPtas -Network "$Examples/network.csv" -Step 0.05 -Epsilon 0 -BudgetUncertainty $_
        $lower = $rows | Select-Object From, To, Count, @{ Name = 'Budget'; Expression = { 0.98d * $_.Budget } } | Measure-HighwayToll -Toll $made
        $text | Should -BeLike ([string]::Format([cultureinfo]::InvariantCulture, '*promise {0:N2}, and earn {1:N2}*', $made.Revenue, $lower.Revenue))
    }

    It 'writes a report that opens with the options' {
        Get-Content "$TestDrive/report.html" -Raw | Should -Match '(?s)<h1>Five per cent.*New tolls.*is the best.*New fare levels is the best.*<polyline'
    }

    It 'is right that the forms which replace today''s fares need more room' {
        [hashtable] $tight = @{ Network = "$Examples/network.csv"; Elasticity = -0.3; Step = 0.05; RevenueGain = 0.05; MaximumIncrease = 0.1; MaximumDecrease = 0.1 }
        foreach ($form in @{ MaximumBaseFare = 1 }, @{ PriceBy = 'Distance'; Band = 10, 15, 20, 30, 40, 55, 70 }) {
            { $made.Today | Invoke-HighwayPtas @tight @form } | Should -Throw -ExpectedMessage '*for each*'
        }
    }
}

Describe 'The help of the solver' {
    It 'gives every parameter of <_> one purpose' -ForEach 'Invoke-HighwayPtas', 'Invoke-HighwayMaxFS' {
        [string[]] $groups = (Get-Help $_).description.Text -match '^- (Input|Form|Rules|Aim|Run): '
        [regex]::Matches("$groups", ' -(\w+)').ForEach({ $_.Groups[1].Value }) | Sort-Object |
            Should -Be ((Get-Command $_).Parameters.Keys | Where-Object { $_ -notin [Management.Automation.PSCmdlet]::CommonParameters } | Sort-Object)
    }
}

Describe 'The topic about_HighwayPricing' {
    It 'names every cmdlet, in lines that fit a console' {
        [string] $topic = Get-Help about_HighwayPricing
        (Get-Command -Module HighwayPricing).Name | Where-Object { -not $topic.Contains($_) } | Should -BeNullOrEmpty
        $topic -split '\r?\n' -match '.{81}' | Should -BeNullOrEmpty
    }
}
