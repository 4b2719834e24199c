BeforeDiscovery {
    [string[]] $cmdlets = (Import-PowerShellDataFile "$PSScriptRoot/../../HighwayPricing.psd1").CmdletsToExport
}

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    function Get-Completion([string] $Line) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText
    }

    function New-Proxy([string] $Name) {
        [scriptblock]::Create([Management.Automation.ProxyCommand]::Create((Get-Command $Name -CommandType Cmdlet)))
    }
}

Describe '<_>' -ForEach $cmdlets {
    BeforeAll {
        [Management.Automation.CmdletInfo] $command = Get-Command $_
        [Management.Automation.ParameterMetadata[]] $dynamic = @($command.Parameters.Values | Where-Object IsDynamic)
    }

    It 'has a proxy command with all its parameters' {
        Set-Item Function:Invoke-Proxy (New-Proxy $command.Name)
        (Get-Command Invoke-Proxy).Parameters.Keys | Sort-Object | Should -Be ($command.Parameters.Keys | Sort-Object)
    }

    It 'can be mocked' {
        [hashtable] $arguments = @{}
        ($command.ParameterSets | Select-Object -First 1).Parameters | Where-Object IsMandatory | ForEach-Object { $arguments[$_.Name] = 'a' }
        Mock $command.Name { 'mocked' }
        & $command.Name @arguments | Should -Be mocked
    }

    It 'completes every parameter after a variable without a value' {
        [string] $last = $dynamic ? $dynamic[-1].Name : 'Verbose'
        [string[]] $losing = $command.Parameters.Values |
            Where-Object { -not $_.SwitchParameter -and $_.Name -notin [Management.Automation.PSCmdlet]::CommonParameters + $last } |
            ForEach-Object Name | Where-Object { "-$last" -notin (Get-Completion "$command -$_ `$neverSet -$last") }
        $losing | Should -BeNullOrEmpty
    }
}

Describe 'A stand-in for the solver' {
    It 'is a mock that sees the dynamic parameters' {
        Mock Invoke-HighwayPtas { $PesterBoundParameters.MaximumIncrease }
        Invoke-HighwayPtas -MaximumIncrease 0.1 -TimeLimitSeconds 5 | Should -Be 0.1
    }

    It 'is a proxy that solves, without a time limit too' {
        [scriptblock] $proxy = New-Proxy Invoke-HighwayPtas
        ($Trips | & $proxy -Network $Network -MaximumFare 100 -TimeLimitSeconds ([double]::PositiveInfinity)).Revenue | Should -Be 17395
    }
}

Describe 'Outside completion' {
    It 'refuses <_>' -ForEach '-Network $neverSet', '-Method $neverSet', '-TimeLimitSeconds 0' {
        Assert-Fault ParameterArgumentValidationError '*' ([scriptblock]::Create("`$Trips | Invoke-HighwayPtas $_"))
    }
}

Describe 'Completing a value' {
    BeforeAll {
        $Trips | Invoke-HighwayPtas -Network $Network | Export-HighwaySolution "$TestDrive/my book.xlsx"
        Set-Content "$TestDrive/broken.xlsx" 'no workbook'
        $global:CompletedRows = [pscustomobject] @{ From = 'A'; To = 'B'; 'Ticket type' = 'Single' }
        Push-Location $TestDrive
    }

    AfterAll {
        Pop-Location
        Remove-Variable CompletedRows -Scope Global
    }

    It 'offers <Offer> for <Line>' -ForEach @(
        @{ Line = 'Invoke-HighwayPtas -Culture de-A'; Offer = 'de-AT' }
        @{ Line = 'Import-HighwayMatrix a.csv -Encoding windows-125'; Offer = 'windows-1250' }
        @{ Line = 'Import-HighwayInstance ''my book.xlsx'' -WorksheetName Su'; Offer = 'Summary' }
        @{ Line = 'Measure-HighwayToll -Toll ''./my book.xlsx'' -WorksheetName '; Offer = 'Summary' }
        @{ Line = '$CompletedRows | Invoke-HighwayPtas -GroupBy Ti'; Offer = '''Ticket type''' }
    ) {
        Get-Completion $Line | Should -Contain $Offer
    }

    It 'offers only encodings that can be read' {
        Set-Content "$TestDrive/marked.csv" 'From,To,Budget', 'A,B,1' -Encoding utf8BOM
        Get-Completion 'Import-HighwayInstance -Encoding ' | ForEach-Object {
            (Import-HighwayInstance marked.csv -Encoding $_.Trim("'")).Drivers.Count | Should -Be 1
        }
    }

    It 'offers no sheet of a file that is <_>' -ForEach 'broken', 'missing' {
        Get-Completion "Import-HighwayInstance $_.xlsx -WorksheetName Su" | Should -BeNullOrEmpty
    }
}

Describe 'An unknown extension' {
    It 'makes <Cmdlet> list all that it writes' -ForEach @(
        @{ Cmdlet = 'Export-HighwaySolution'; Formats = '.csv, .tsv, .json, .yaml, .html or .xlsx' }
        @{ Cmdlet = 'Export-HighwayInstance'; Formats = '.csv, .tsv, .json or .yaml' }
    ) {
        Assert-Fault UnsupportedFormat "*End it in $Formats, or give -Format." { 1 | & $Cmdlet "$TestDrive/out.pdf" }
        Assert-Fault UnsupportedFormat "*only read. End the name in $Formats." { 1 | & $Cmdlet "$TestDrive/out.xls" }
    }
}
