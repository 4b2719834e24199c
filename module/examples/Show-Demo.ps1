<# Prices the made-up motorway in this folder, and sets the result against today's tolls. #>
$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../../HighwayPricing.psd1')
Set-Location -LiteralPath $PSScriptRoot

'Import-Csv trips.csv | Invoke-HighwayPtas -Network network.csv -Step 0.05'
$best = Import-Csv trips.csv | Invoke-HighwayPtas -Network network.csv -Step 0.05
$best | Out-String

'Import-Csv trips.csv | Compare-HighwayToll -Reference tolls-today.csv -Difference $best'
Import-Csv trips.csv | Compare-HighwayToll -Reference tolls-today.csv -Difference $best | Out-String
