using HighwayPricing.Formats.Gtfs;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Formats.Workbooks;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>Reads what a path holds: a GTFS feed, zipped or as a folder, or else one <see cref="InputFile"/>.</summary>
internal static class InputPath
{
    public static bool IsFeed(string path)
    {
        if (Directory.Exists(path))
        {
            return FeedFiles.IsFolder(path);
        }

        if (!Archive.IsZip(Start(path)))
        {
            return false;
        }

        using FileStream file = OpenShared(path);
        try
        {
            return FeedFiles.IsZip(file);
        }
        catch (InvalidDataException fault)
        {
            // Under any other name it is more likely a workbook, whose reader says the same.
            return path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)
                ? throw new HighwayException(
                    "InvalidFeed", FaultKind.InvalidData, $"The zip {SourceOf(path)} is damaged or cut short. Fetch it again.", fault)
                : false;
        }
    }

    public static bool IsWorkbook(string path) => Workbook.CouldBeOne(Start(path)) && !IsFeed(path);

    /// <summary>For what no feed can be.</summary>
    public static InputFile Open(string path, ReadOptions options, FileFormat? format = null) => IsFeed(path)
        ? throw new HighwayException("UnsupportedFormat", FaultKind.InvalidArgument,
            $"{SourceOf(path)} is a GTFS feed, which has a network and perhaps fares, but no trips that were made. "
            + "Give it as -Network, -FarePath or -Reference, or to Import-HighwayMatrix -ValueName Fare.")
        : new InputFile(path, options, format);

    public static RoadNetwork ReadNetwork(string path, ReadOptions options, FileFormat? format = null) =>
        IsFeed(path) ? ReadFeed(path, options, FeedNetwork.Read) : new InputFile(path, options, format).ReadNetwork();

    public static GivenTariff ReadTariff(string path, ReadOptions options) =>
        IsFeed(path) ? new GivenTariff(ReadFeed(path, options, FeedFares.Read), options) : new InputFile(path, options).ReadTariff();

    public static T ReadFeed<T>(string path, ReadOptions options, Func<FeedFiles, T> read)
    {
        using FileStream? zip = Directory.Exists(path) ? null : OpenShared(path);
        using FeedFiles feed = zip is null ? FeedFiles.OfFolder(path, SourceOf(path), options) : FeedFiles.OfZip(zip, SourceOf(path), options);
        return read(feed);
    }

    /// <summary>As messages name it.</summary>
    public static string SourceOf(string path) => $"'{Path.GetFileName(Path.TrimEndingDirectorySeparator(path))}'";

    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>The first bytes. A named pipe has no length, and is left unread, since it can be read only once.</summary>
    private static byte[] Start(string path)
    {
        FileSystemInfo? target = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path) : null;
        if (target is not FileInfo { Exists: true, Length: > 0 })
        {
            return [];
        }

        using FileStream file = OpenShared(path);
        byte[] start = new byte[8];
        return start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }
}
