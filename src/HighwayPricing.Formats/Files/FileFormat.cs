namespace HighwayPricing.Formats.Files;

internal enum FileFormat
{
    Csv,
    Tsv,
    Json,
    Yaml,
    Html,
    Xlsx,

    /// <summary>Only read.</summary>
    Xls,
}

internal static class FileFormats
{
    public static FileFormat? OfName(string? name) => name is null ? null : Enum.Parse<FileFormat>(name, ignoreCase: true);

    public static FileFormat? OfExtension(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" => FileFormat.Csv,
        ".TSV" or ".TAB" => FileFormat.Tsv,
        ".JSON" => FileFormat.Json,
        ".YAML" or ".YML" => FileFormat.Yaml,
        ".HTML" or ".HTM" => FileFormat.Html,
        ".XLSX" => FileFormat.Xlsx,
        ".XLS" => FileFormat.Xls,
        _ => null,
    };
}
