[string] $binary = [IO.Path]::Combine($PSScriptRoot, 'bin', 'HighwayPricing.PowerShell.dll')
if (-not [IO.File]::Exists($binary)) {
    throw "HighwayPricing is not built yet. In '$([IO.Path]::GetDirectoryName($PSScriptRoot))', run ./build.ps1 Build, " +
    'or without pwsh: dotnet tool exec PowerShell --yes -- ./build.ps1 Build'
}

# The assembly's initializer sets up the private load context, which must be there before PowerShell looks at a cmdlet.
$null = [Reflection.Assembly]::LoadFrom([IO.Path]::Combine($PSScriptRoot, 'bin', 'HighwayPricing.Core.dll'))
[Runtime.CompilerServices.RuntimeHelpers]::RunModuleConstructor([Reflection.Assembly]::LoadFrom($binary).ManifestModule.ModuleHandle)
Import-Module -Name $binary
