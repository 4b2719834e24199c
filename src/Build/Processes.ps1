[string] $Root = Split-Path (Split-Path $PSScriptRoot)

function Invoke-Dotnet {
    dotnet @args
    if ($LASTEXITCODE) { throw "dotnet $args failed with exit code $LASTEXITCODE." }
}

# A loaded assembly cannot be replaced, so whatever imports the module does so in a process of its own.
function Invoke-FreshPowerShell([string] $Script) {
    # As a .NET tool, PowerShell is a DLL that dotnet runs.
    [string] $program = [Environment]::ProcessPath
    [string[]] $start = @(if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' })
    & $program @start -NoLogo -NoProfile -NonInteractive -File $Script @args
    if ($LASTEXITCODE) { throw "$(Split-Path $Script -Leaf) failed with exit code $LASTEXITCODE." }
}
