@{
    RootModule           = 'module/HighwayPricing.psm1'
    ModuleVersion        = '1.2.0'
    GUID                 = '806ca30f-f004-45f1-a081-167ae593432b'
    Author               = 'HighwayPricing maintainers'
    Description          = 'Finds the tolls or fares that earn the most on a road or transit network, and proves how close to the optimum they are.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('module/HighwayPricing.Format.ps1xml')
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    CmdletsToExport      = @(
        'Compare-HighwayToll'
        'ConvertTo-HighwayDriver'
        'Export-HighwayInstance'
        'Export-HighwaySolution'
        'Get-HighwayFare'
        'Import-HighwayInstance'
        'Import-HighwayMatrix'
        'Import-HighwayNetwork'
        'Import-HighwaySolution'
        'Invoke-HighwayMaxFS'
        'Invoke-HighwayPtas'
        'Measure-HighwayToll'
        'New-HighwayInstance'
    )
    PrivateData          = @{
        PSData = @{ Tags = @('tolls', 'pricing', 'optimisation', 'PSEdition_Core', 'Windows', 'Linux', 'MacOS') }
    }
}
