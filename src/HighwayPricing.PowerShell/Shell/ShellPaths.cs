using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Gtfs;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Resolves paths against PowerShell's location and drives.</summary>
internal static class ShellPaths
{
    /// <summary>The path of what Get-Item or Resolve-Path gave, also after a job; null for anything else.</summary>
    public static string? Of(object? item) => item switch
    {
        FileSystemInfo file => file.FullName,
        PathInfo path => path.Provider.Name == "FileSystem" ? path.ProviderPath : path.Path,
        PSObject { TypeNames: ["Deserialized.System.IO.FileInfo", ..] } file => file.Properties["FullName"]?.Value as string,
        PSObject { TypeNames: ["Deserialized.System.Management.Automation.PathInfo", ..] } path => path.Properties["ProviderPath"]?.Value as string,
        _ => null,
    };

    public static string Literal(this PSCmdlet cmdlet, string path)
    {
        try
        {
            string resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            return provider.Name == "FileSystem" ? resolved : throw ErrorRecords.WrongInput($"'{path}' is not in the file system.");
        }
        catch (SessionStateException unknown)
        {
            throw ErrorRecords.PathNotFound(unknown.Message);
        }
    }

    /// <summary>Files, or the folder of a feed. One with exactly this name wins over reading its brackets as a pattern.</summary>
    public static List<string> Found(this PSCmdlet cmdlet, string path, bool isLiteral)
    {
        string literal = cmdlet.Literal(path);
        if (File.Exists(literal) || FeedFiles.IsFolder(literal))
        {
            return [literal];
        }

        return isLiteral ? [] : cmdlet.Matching(path);
    }

    public static List<string> Existing(this PSCmdlet cmdlet, string path, bool isLiteral = false)
    {
        List<string> files = cmdlet.Found(path, isLiteral);
        string literal = cmdlet.Literal(path);
        return files.Count > 0 ? files : throw ErrorRecords.PathNotFound(Directory.Exists(literal)
            ? $"'{literal}' is a folder, and not a file. Nor is it a GTFS feed, which has a stops.txt."
            : $"The file '{literal}' does not exist.");
    }

    public static string OneExisting(this PSCmdlet cmdlet, string path, bool isLiteral = false) =>
        cmdlet.Existing(path, isLiteral) is [string only] ? only : throw ErrorRecords.WrongInput($"'{path}' matches several files, and only one can be used.");

    /// <summary>Brackets in the name of a file to write are just brackets; * and ? must match one file.</summary>
    public static string Target(this PSCmdlet cmdlet, string path, bool isLiteral) =>
        isLiteral || path.AsSpan().IndexOfAny('*', '?') < 0 ? cmdlet.Literal(path) : cmdlet.OneExisting(path);

    private static List<string> Matching(this PSCmdlet cmdlet, string pattern)
    {
        try
        {
            return [.. cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _).Where(file =>
                File.Exists(file) && !ForeignFiles.IsLockFile(file))];
        }
        catch (Exception fault) when (fault is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }
}
