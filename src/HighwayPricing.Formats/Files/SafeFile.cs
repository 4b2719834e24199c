using System.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>Writes beside the target and renames, so that a failure never harms a file that is there.</summary>
internal static class SafeFile
{
    public static void Check(string path, bool noClobber, bool force)
    {
        if (noClobber && File.Exists(path))
        {
            throw new HighwayException("NoClobber", FaultKind.Exists, $"The file '{path}' already exists, and -NoClobber keeps it.");
        }

        if (!force && File.Exists(path) && new FileInfo(path).IsReadOnly)
        {
            throw new HighwayException("FileIsReadOnly", FaultKind.Denied, $"The file '{path}' is read-only. -Force replaces it.");
        }

        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw new HighwayException("PathNotFound", FaultKind.NotFound, Directory.Exists(path)
                ? $"'{path}' is a folder; give the name of a file."
                : $"The folder '{Path.GetDirectoryName(path)}' does not exist.");
        }
    }

    /// <param name="withMark">Whether to start with a byte-order mark, without which Excel takes UTF-8 for a local code page.</param>
    public static void Write(string path, bool noClobber, bool force, bool withMark, Action<TextWriter> write, CancellationToken cancellation = default)
    {
        Check(path, noClobber, force);
        var target = new FileInfo(path);
        target = target.LinkTarget is null ? target : (FileInfo)target.ResolveLinkTarget(returnFinalTarget: true)!;
        string draft = Path.Combine(target.DirectoryName!, $".highway-{Guid.NewGuid():N}.tmp");
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (target.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(file.SafeFileHandle, target.UnixFileMode);
                }

                using var writer = new StreamWriter(file, new UTF8Encoding(withMark));
                write(writer);
                writer.Flush();
                file.Flush(flushToDisk: true);
            }

            cancellation.ThrowIfCancellationRequested();
            Replace(draft, target, noClobber);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Windows will not rename over a read-only file. The new one is read-only again, as after Export-Csv -Force.</summary>
    private static void Replace(string draft, FileInfo target, bool noClobber)
    {
        bool isLocked = OperatingSystem.IsWindows() && target.Exists && target.IsReadOnly;
        try
        {
            if (isLocked)
            {
                target.IsReadOnly = false;
            }

            File.Move(draft, target.FullName, overwrite: !noClobber);
        }
        finally
        {
            if (isLocked)
            {
                target.IsReadOnly = true;
            }
        }
    }
}
