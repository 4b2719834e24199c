<# Prices every trips file in a folder, unattended. Exits with 0 if all were proved, 1 if any failed, and 2 if any ran out of time. #>
param(
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $Network,
    [Parameter(Mandatory)] [string] $OutputFolder,
    # Text, since a cast to a number would read '0,2' as 2. The cmdlet checks it.
    [string] $TimeLimitSeconds = '300'
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../../HighwayPricing.psd1')
$null = New-Item -ItemType Directory -Path $OutputFolder -Force

# A result is named after its instance, or else its file. A number keeps apart those that share a name.
[Collections.Generic.HashSet[string]] $taken = [Collections.Generic.HashSet[string]]::new([StringComparer]::OrdinalIgnoreCase)
function Get-ResultPath([string] $Name) {
    $Name = $Name -replace '[\\/:*?"<>|\p{C}]', '_'
    [string] $free = $Name
    for ([int] $number = 2; -not $taken.Add($free); $number++) { $free = "$Name-$number" }
    Join-Path $OutputFolder "$free.json"
}

[IO.FileInfo[]] $files = @(Get-ChildItem -Path $Path -File)
if ($files.DirectoryName -contains (Get-Item -LiteralPath $OutputFolder).FullName.TrimEnd('/', '\')) {
    throw 'The results would overwrite the input. Give another -OutputFolder.'
}

# A bad file, instance or target is logged, and the rest go on.
[Collections.ArrayList] $failures = @()
[object[]] $solutions = @(foreach ($file in $files) {
        try {
            [object[]] $instances = @($file | Import-HighwayInstance -Network $Network)
            $instances | Invoke-HighwayPtas -Step 0.05 -TimeLimitSeconds $TimeLimitSeconds -ErrorAction Continue -ErrorVariable +failures |
                ForEach-Object { $_ | Export-HighwaySolution -LiteralPath (Get-ResultPath ($_.Name ? $_.Name : $file.BaseName)) -PassThru }
        }
        catch { Write-Error "$($file.Name): $_" -ErrorAction Continue -ErrorVariable +failures }
    })
$solutions | Format-Table

if ($failures -or -not $solutions) { exit 1 }
exit ($solutions.Status -contains 'TimeLimit' ? 2 : 0)
