using System.IO.Compression;
using System.Text;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Gtfs;

/// <summary>The files of a GTFS feed, in a zip or a folder.</summary>
internal sealed class FeedFiles : IDisposable
{
    private const string Stops = "stops.txt";

    // Others, such as the large shapes.txt, are never opened.
    private static readonly string[] Used =
    [
        Stops, "routes.txt", "trips.txt", "stop_times.txt", "fare_attributes.txt", "fare_rules.txt", "fare_products.txt",
        "fare_leg_rules.txt", "fare_leg_join_rules.txt", "fare_transfer_rules.txt", "stop_areas.txt", "route_networks.txt",
    ];

    private readonly Dictionary<string, Func<Stream>> _files = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _said = [];
    private readonly ZipArchive? _zip;

    private FeedFiles(string source, ReadOptions options, ZipArchive? zip = null) => (Source, Options, _zip) = (source, options, zip);

    public string Source { get; }

    public ReadOptions Options { get; }

    public static bool IsFolder(string path) => Directory.Exists(path) && Directory.EnumerateFiles(path).Any(file => IsStops(file));

    /// <exception cref="InvalidDataException">The zip is damaged.</exception>
    public static bool IsZip(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return zip.Entries.Any(entry => IsStops(entry.FullName));
    }

    public static FeedFiles OfFolder(string path, string source, ReadOptions options)
    {
        var feed = new FeedFiles(source, options);
        FileInfo[] files = Array.FindAll(new DirectoryInfo(path).GetFiles(), file => IsUsed(file.Name));
        if (files.Sum(file => file.Length) > Archive.MostBytes)
        {
            throw new HighwayException("FileTooLarge", FaultKind.LimitsExceeded, $"The feed {source} is larger than 1 GB, which is the limit.");
        }

        foreach (FileInfo file in files)
        {
            feed._files[file.Name] = () => file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }

        return feed;
    }

    /// <summary>The files may lie in a folder within the zip.</summary>
    public static FeedFiles OfZip(Stream stream, string source, ReadOptions options)
    {
        var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var feed = new FeedFiles(source, options, zip);
        string[] folders = [.. zip.Entries.Where(entry => IsStops(entry.FullName)).Select(entry => FolderOf(entry.FullName)).Distinct()];
        string folder = folders.Length == 1 || folders.Contains("") ? folders.Min()!
            : throw feed.Invalid($"it holds several feeds, in {string.Join(", ", folders.Take(5))}. Unpack it, and give one of the folders.");
        ZipArchiveEntry[] entries =
            [.. zip.Entries.Where(entry => FolderOf(entry.FullName) == folder && IsUsed(entry.FullName[folder.Length..]))];
        Archive.CheckSize(entries, $"The feed {source}");
        foreach (ZipArchiveEntry entry in entries)
        {
            feed._files[entry.FullName[folder.Length..]] = entry.Open;
        }

        return feed;
    }

    public void Dispose() => _zip?.Dispose();

    public bool Has(string name) => _files.ContainsKey(name);

    /// <summary>The table at each of its rows in turn. A file that the feed lacks has none.</summary>
    /// <param name="required">The columns that it must have.</param>
    public IEnumerable<FeedTable> Rows(string name, params string[] required)
    {
        if (!_files.TryGetValue(name, out Func<Stream>? open))
        {
            yield break;
        }

        using var table = new FeedTable(this, name, open, required);
        while (table.Read())
        {
            yield return table;
        }
    }

    public HighwayException Invalid(string cause, Exception? fault = null) =>
        new("InvalidFeed", FaultKind.InvalidData, $"The feed {Source} cannot be read: {cause}", fault);

    /// <summary>A feed's quirk tends to be in all its files, or in many rows.</summary>
    public void WarnOnce(string subject, string message)
    {
        if (_said.Add(subject))
        {
            Options.Warn?.Invoke(message);
        }
    }

    /// <summary>Ids must agree exactly. Where two nearly do, a trip would lose its fare, or get a more general one.</summary>
    /// <param name="kind">Such as "zone".</param>
    public void WarnOfSlips(string kind, IEnumerable<string> inRules, IEnumerable<string> defined)
    {
        static string Bare(string id) =>
            string.Concat(PlainText.Normalize(id, NormalizationForm.FormKC).Where(char.IsLetterOrDigit)).ToUpperInvariant();

        HashSet<string> ruled = [.. inRules], known = [.. defined];
        IEnumerable<(string Ruled, string Known)> alike = ruled.Join(known, Bare, Bare, (first, second) => (first, second));
        if (alike.FirstOrDefault(ids => !known.Contains(ids.Ruled) || !ruled.Contains(ids.Known)) is (string named, string own))
        {
            Options.Warn?.Invoke(
                $"In {Source}, rules for fares name the {kind} '{named}', and it is '{own}' elsewhere. These are taken for two.");
        }
    }

    private static string FolderOf(string path) => path[..(path.AsSpan().LastIndexOfAny('/', '\\') + 1)];

    private static bool IsStops(string path) => path.AsSpan(FolderOf(path).Length).Equals(Stops, StringComparison.OrdinalIgnoreCase);

    private static bool IsUsed(string name) => Used.Contains(name, StringComparer.OrdinalIgnoreCase);
}
