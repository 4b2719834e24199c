<# Writes the files that Get-Help reads. The words come from docs/cmdlets, and the syntax from the cmdlets themselves. #>
param([Parameter(Mandatory)] [string] $Target)

$ErrorActionPreference = 'Stop'
[string] $root = Split-Path (Split-Path $PSScriptRoot)
Import-Module "$root/HighwayPricing.psd1"
[string[]] $common = [Management.Automation.PSCmdlet]::CommonParameters + [Management.Automation.PSCmdlet]::OptionalCommonParameters

[string] $about = 'about_HighwayPricing'

function Read-Page([string] $Name) {
    (Get-Content -LiteralPath "$root/docs/cmdlets/$Name.md" -Raw).Replace("`r", '')
}

function Remove-Markup([string] $Markdown) {
    [string] $withPaths = $Markdown -replace '\[([^]]+)\]\(\.\./([^)#]+)[^)]*\)', '$1 (docs/$2)'
    ($withPaths -replace '\[([^]]+)\]\([^)]+\)', '$1' -replace '`' -replace '\s+', ' ').Trim()
}

function Format-Text([string] $Markdown) {
    [Security.SecurityElement]::Escape((Remove-Markup $Markdown))
}

function Format-Paragraphs([string] $Markdown) {
    -join ($Markdown.Trim() -split '\n\s*\n|\n(?=- )').ForEach({ "<maml:para>$(Format-Text $_)</maml:para>" })
}

# The rows of a table of parameters, by name. A row may name several.
function Read-Parameters([string] $Markdown) {
    [hashtable] $rows = @{}
    foreach ($row in [regex]::Matches($Markdown, '(?m)^\| (`-.+?) \| (.+?) \|(.*?)\|$')) {
        [regex]::Matches($row.Groups[1].Value, '-(\w+)').ForEach({ $rows[$_.Groups[1].Value] = $row.Groups[2].Value, $row.Groups[3].Value })
    }
    $rows
}

function Format-Parameter([Management.Automation.CommandParameterInfo] $Parameter, [hashtable] $Rows) {
    [string] $text, [string] $default = $Rows[$Parameter.Name]
    [string] $type = ([Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType).Name
    [string] $pipeline = $Parameter.ValueFromPipeline ? 'True (ByValue)' : $Parameter.ValueFromPipelineByPropertyName ? 'True (ByPropertyName)' : 'False'
    "<command:parameter required='$("$($Parameter.IsMandatory)".ToLower())' globbing='$("$($Parameter.Attributes.TypeId.Name -contains 'SupportsWildcardsAttribute')".ToLower())'"
    " pipelineInput='$pipeline' position='$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')' aliases='$($Parameter.Aliases -join ', ')'>"
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(Format-Paragraphs $text)</maml:description>"
    if ($type -ne 'SwitchParameter') { "<command:parameterValue required='true'>$type</command:parameterValue>" }
    "<dev:type><maml:name>$type</maml:name></dev:type><dev:defaultValue>$(Format-Text $default)</dev:defaultValue></command:parameter>"
}

function Format-Examples([string] $Markdown) {
    [int] $number = 0
    foreach ($example in [regex]::Matches($Markdown, '(?s)### (.+?)\n\s*```powershell\n(.+?)\n```(.*?)(?=\n### |$)')) {
        "<command:example><maml:title>Example $((++$number)): $(Format-Text $example.Groups[1].Value)</maml:title>"
        "<dev:code>$([Security.SecurityElement]::Escape($example.Groups[2].Value))</dev:code>"
        "<dev:remarks>$(Format-Paragraphs $example.Groups[3].Value)</dev:remarks></command:example>"
    }
}

# The topic, the other cmdlets that a page names, and the manual's pages that it links to.
function Format-Links([string] $Name, [string] $Page) {
    [string[]] $cmdlets = (Get-Command -Module HighwayPricing).Name | Where-Object { $_ -ne $Name -and $Page -match "\b$_\b" }
    [string[]] $pages = [regex]::Matches($Page, '\]\(\.\./([^)#]+)').ForEach({ "docs/$($_.Groups[1].Value)" }) | Select-Object -Unique
    foreach ($link in $about, $cmdlets, $pages | ForEach-Object { $_ } | Where-Object { $_ }) {
        "<maml:navigationLink><maml:linkText>$link</maml:linkText></maml:navigationLink>"
    }
}

# Get-Help shows a topic as it is, so its lines are broken here. A table's row becomes a term with its meaning beneath.
function Format-Topic([string] $Markdown) {
    function Format-Lines([string] $Text, [string] $Indent, [string] $First = $Indent) {
        [string[]] $lines = [regex]::Matches((Remove-Markup $Text), "\S.{0,$(77 - $Indent.Length)}(?=$| (?!%))").Value
        $First + ($lines -join "`n$Indent")
    }

    [string] $title, [string] $synopsis, [string[]] $blocks = $Markdown.Trim() -split '\n\n'
    "TOPIC`n    $about", "SHORT DESCRIPTION`n    $synopsis"
    switch -Regex ($blocks) {
        '^## (.*)' { $Matches[1].ToUpperInvariant(); continue }
        '^```' { ($_ -split '\n' | Select-Object -Skip 1 | Select-Object -SkipLast 1).ForEach({ "        $_" }) -join "`n"; continue }
        '^- ' { ($_ -split '\n').ForEach({ Format-Lines $_.Substring(2) '      ' '    - ' }); continue }
        '^\|' {
            $rows = $_ -split '\n' | Select-Object -Skip 2 | ForEach-Object {
                $null, [string] $term, [string] $meaning, $null = $_ -split '\|'
                (Format-Lines $term '    '), (Format-Lines "$($meaning.Trim())." '        ')
            }
            $rows -join "`n"
            continue
        }
        default { Format-Lines $_ '    ' }
    }
}

function Format-Command([Management.Automation.CmdletInfo] $Command, [hashtable] $SharedRows) {
    [string] $page = Read-Page $Command.Name
    [string[]] $parts = $page -split '(?m)^## (?:Parameters|Examples)$'
    $null, [string] $synopsis, [string] $description = $parts[0] -split '\n\n', 3
    [hashtable] $rows = $SharedRows.Clone()
    (Read-Parameters $parts[1]).GetEnumerator().ForEach({ $rows[$_.Key] = $_.Value })

    # A page may list its parameters by purpose, in lines such as "- Form: `-PriceBy`, `-Band`". They then keep that order throughout.
    [string[]] $purposes = [regex]::Matches($parts[1], '(?m)^- \w+: `-.*$').Value
    [string[]] $order = @([regex]::Matches("$purposes", '`-(\w+)`').ForEach({ $_.Groups[1].Value }))
    [scriptblock] $byPurpose = { [Array]::IndexOf($order, $_.Name) }
    $description += $purposes ? "`n`nThe parameters, by purpose:`n$($purposes -join "`n")" : ''
    "<command:command><command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb>"
    "<command:noun>$($Command.Noun)</command:noun><maml:description>$(Format-Paragraphs $synopsis)</maml:description></command:details>"
    "<maml:description>$(Format-Paragraphs $description)</maml:description><command:syntax>"
    [object[]] $sets = $Command.ParameterSets.ForEach({
            [object[]] $own = $_.Parameters | Where-Object { $_.Name -notin $common -or $_.Name -in 'WhatIf', 'Confirm' }
            , @($own | Sort-Object { $_.Position -lt 0 }, Position, $byPurpose, Name)
        })
    foreach ($set in $sets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $set.ForEach({ Format-Parameter $_ $rows })
        '</command:syntaxItem>'
    }
    '</command:syntax><command:parameters>'
    $sets.ForEach({ $_ }) | Sort-Object $byPurpose, Name -Unique | ForEach-Object { Format-Parameter $_ $rows }
    '</command:parameters><command:returnValues>'
    $Command.OutputType.ForEach({ "<command:returnValue><dev:type><maml:name>$($_.Name)</maml:name></dev:type></command:returnValue>" })
    "</command:returnValues><maml:alertSet><maml:alert><maml:para>The examples use the files in the module's folder module/examples.</maml:para></maml:alert></maml:alertSet>"
    "<command:examples>$(-join (Format-Examples $parts[2]))</command:examples>"
    "<maml:relatedLinks>$(-join (Format-Links $Command.Name $page))</maml:relatedLinks></command:command>"
}

[hashtable] $shared = Read-Parameters (Read-Page shared-parameters)
[string] $schema = 'http://schemas.microsoft.com/maml'
[xml] $help = "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schema/2004/10' xmlns:command='$schema/dev/command/2004/10' xmlns:dev='$schema/dev/2004/10'>" +
(-join (Get-Command -Module HighwayPricing).ForEach({ Format-Command $_ $shared })) + '</helpItems>'
$null = [IO.Directory]::CreateDirectory((Split-Path $Target))
$help.Save($Target)
Set-Content -LiteralPath (Join-Path (Split-Path $Target) "$about.help.txt") -Value ((Format-Topic (Read-Page $about)) -join "`n`n")
