if ($ExecutionContext.SessionState.LanguageMode -eq 'ConstrainedLanguage') {
    throw 'HighwayPricing cannot load in Constrained Language Mode. Run it in a session with full language, or have the policy trust the module.'
}

[string] $binary = [IO.Path]::Combine($PSScriptRoot, 'bin', 'HighwayPricing.PowerShell.dll')
if (-not [IO.File]::Exists($binary)) {
    throw "HighwayPricing is not built yet. In '$([IO.Path]::GetDirectoryName($PSScriptRoot))', run ./build.ps1 Build, " +
    'or without pwsh: dotnet tool exec PowerShell --yes -- ./build.ps1 Build'
}

# The assembly's initializer sets up the private load context, which must be there before PowerShell looks at a cmdlet.
# A second copy of the same build is given the assemblies that are already loaded.
try {
    $null = [Reflection.Assembly]::LoadFrom([IO.Path]::Combine($PSScriptRoot, 'bin', 'HighwayPricing.Core.dll'))
    [Runtime.CompilerServices.RuntimeHelpers]::RunModuleConstructor([Reflection.Assembly]::LoadFrom($binary).ManifestModule.ModuleHandle)
}
catch [IO.FileLoadException] {
    [type] $loaded = 'HighwayPricing.HighwaySolution' -as [type]
    if (-not $loaded) { throw }
    throw "Another build of HighwayPricing is already loaded ($($loaded.Assembly.Location)), and .NET cannot unload it. Start a new PowerShell session to use this one."
}

Import-Module -Name $binary
