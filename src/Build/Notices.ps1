# The packages whose assemblies the module ships, as the build resolved them, so that none can ship without its notice.
function Get-ShippedLibrary {
    [hashtable] $built = Get-Content -LiteralPath "$Artifacts/bin/HighwayPricing.PowerShell/release/HighwayPricing.PowerShell.deps.json" -Raw | ConvertFrom-Json -AsHashtable
    [hashtable] $restored = Get-Content -LiteralPath "$Artifacts/obj/HighwayPricing.PowerShell/project.assets.json" -Raw | ConvertFrom-Json -AsHashtable
    [hashtable] $contents = $built.targets[$built.runtimeTarget.name]
    foreach ($name in $built.libraries.Keys | Where-Object { $built.libraries[$_].type -eq 'package' -and $contents[$_].runtime } | Sort-Object) {
        [pscustomobject] @{
            Assemblies = @($contents[$name].runtime.Keys | ForEach-Object { [IO.Path]::GetFileNameWithoutExtension($_) })
            Folder = $restored.packageFolders.Keys | ForEach-Object { Join-Path $_ $built.libraries[$name].path } | Where-Object { Test-Path -LiteralPath $_ } | Select-Object -First 1
        }
    }
}

# The package's own licence file, or else the text of the licence that it names, from the folder licences.
function Format-Notice([psobject] $Library) {
    [Xml.XmlElement] $package = ([xml] (Get-ChildItem -LiteralPath $Library.Folder -Filter *.nuspec | Get-Content -Raw)).package.metadata
    [string] $licence = $package.license.InnerText
    [bool] $hasOwnText = $package.license.type -eq 'file'
    [string] $file = $hasOwnText ? (Join-Path $Library.Folder $licence) : "$PSScriptRoot/licences/$licence.txt"
    if (-not (Test-Path -LiteralPath $file)) { throw "The package $($package.id) has the licence '$licence', whose text is not in src/Build/licences." }
    [string] $holder = $hasOwnText ? '' : "$licence License`n`n$($package.copyright ?? "Copyright (c) $($package.authors)")`n`n"
    "$($package.id) $($package.version)`n$($package.projectUrl)`n`n$holder$((Get-Content -LiteralPath $file -Raw).Trim())"
}
