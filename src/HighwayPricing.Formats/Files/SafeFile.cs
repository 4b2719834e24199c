using System.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>
/// Writes a whole draft before it touches the target, so that a failure never harms a file that is there. The draft is
/// renamed over the target, unless that would lose an owner, a hard link or a pipe; then it is copied in.
/// </summary>
internal static class SafeFile
{
    private const int LongestNameOnWindows = 255;

    /// <summary>Throws where the options or the path rule the export out. It touches nothing.</summary>
    public static void Check(ExportTarget target) => Naming(target, () => Checked(target));

    /// <summary>Also tries the permissions, by opening the file or by making an empty one beside it.</summary>
    public static void Probe(ExportTarget target) => Naming(target, () =>
    {
        FileInfo file = Checked(target);
        if (IsStream(target, file))
        {
            return;
        }

        if (file.Exists)
        {
            Unlocking(file, () => OpenInPlace(file.FullName).Dispose());
        }
        else
        {
            File.Create(DraftIn(file.DirectoryName!), 1, FileOptions.DeleteOnClose).Dispose();
        }
    });

    /// <param name="withMark">Whether to start with a byte-order mark, without which Excel takes UTF-8 for a local code page.</param>
    public static void WriteText(ExportTarget target, bool withMark, Action<TextWriter> write, CancellationToken cancellation = default) => Write(
        target,
        stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(withMark), leaveOpen: true);
            write(writer);
        },
        cancellation);

    public static void Write(ExportTarget target, Action<Stream> write, CancellationToken cancellation = default) => Naming(target, () =>
    {
        FileInfo file = Checked(target);
        bool isStream = IsStream(target, file);
        using DraftFile draft = isStream ? new DraftFile(DraftIn(Path.GetTempPath()), cancellation) : StartDraft(file, cancellation);
        if (file.Exists && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft.SafeFileHandle, isStream ? UnixFileMode.UserRead | UnixFileMode.UserWrite : file.UnixFileMode);
        }

        write(draft);
        draft.Flush(flushToDisk: true);
        cancellation.ThrowIfCancellationRequested();
        if (isStream)
        {
            // A pipe blocks until somebody reads it, and that wait must not outlast Ctrl+C.
            Task.Run(() => Pour(draft, file.FullName), cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        else if (file.Exists && !CanRename(target, draft.Name, file))
        {
            Unlocking(file, () => Overwrite(draft, file.FullName));
        }
        else
        {
            draft.Keep();
            Rename(draft.Name, file, target.NoClobber);
        }
    });

    private static FileInfo Checked(ExportTarget target)
    {
        var file = new FileInfo(target.Resolve());
        if (target.NoClobber && file.Exists)
        {
            throw new HighwayException("NoClobber", FaultKind.Exists, $"The file '{target.Path}' already exists, and -NoClobber keeps it.");
        }

        if (!target.Force && !ExportTarget.IsDescriptor(file.FullName) && IsReadOnly(file))
        {
            throw new HighwayException("FileIsReadOnly", FaultKind.Denied, $"The file '{target.Path}' is read-only. -Force replaces it.");
        }

        if (Directory.Exists(file.FullName) || !Directory.Exists(file.DirectoryName))
        {
            throw new HighwayException("PathNotFound", FaultKind.NotFound, Directory.Exists(file.FullName)
                ? $"'{target.Path}' is a folder; give the name of a file."
                : $"The folder '{file.DirectoryName}' does not exist, so '{target.Path}' cannot be written.");
        }

        // Exists hides a name that is too long for the file system. On Unix this throws for it, and on Windows it need not.
        _ = file.Attributes;
        return OperatingSystem.IsWindows() && file.Name.Length > LongestNameOnWindows
            ? throw new PathTooLongException($"Its name has more than {LongestNameOnWindows} characters.")
            : file;
    }

    /// <summary>The system's own message would name the draft, which the user has never heard of.</summary>
    private static void Naming(ExportTarget target, Action act)
    {
        try
        {
            act();
        }
        catch (UnauthorizedAccessException denied)
        {
            throw new UnauthorizedAccessException($"The file '{target.Path}' cannot be written: access is denied.", denied);
        }
        catch (IOException fault)
        {
            throw new IOException($"The file '{target.Path}' cannot be written: {fault.Message.Split(" : '")[0]}", fault);
        }
    }

    private static bool IsStream(ExportTarget target, FileInfo file) => file.Exists && (ExportTarget.IsDescriptor(file.FullName) || !target.FactsOf(file.FullName).IsRegular);

    /// <summary>.NET calls a file read-only for root too, where it is merely somebody else's.</summary>
    private static bool IsReadOnly(FileInfo file) =>
        file.Exists && file.IsReadOnly && (OperatingSystem.IsWindows() || !file.UnixFileMode.HasFlag(UnixFileMode.UserWrite));

    private static string DraftIn(string folder) => Path.Combine(folder, $".highway-{Guid.NewGuid():N}.tmp");

    private static FileStream OpenInPlace(string path) => new(path, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 0);

    /// <summary>A file can be writable in a folder that is not.</summary>
    private static DraftFile StartDraft(FileInfo file, CancellationToken cancellation)
    {
        try
        {
            return new DraftFile(DraftIn(file.DirectoryName!), cancellation);
        }
        catch (UnauthorizedAccessException) when (file.Exists)
        {
            return new DraftFile(DraftIn(Path.GetTempPath()), cancellation);
        }
    }

    private static bool CanRename(ExportTarget target, string draft, FileInfo file) =>
        Path.GetDirectoryName(draft) == file.DirectoryName && target.FactsOf(file.FullName) is { HasOtherNames: false } facts && Equals(facts.Owner, target.FactsOf(draft).Owner);

    private static void Pour(Stream draft, string path)
    {
        using var pipe = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (pipe.CanSeek)
        {
            pipe.Seek(0, SeekOrigin.End);
        }

        draft.Position = 0;
        draft.CopyTo(pipe);
    }

    /// <summary>What lies past the old end goes first, so that a full disk is met while the old content is still whole.</summary>
    private static void Overwrite(Stream draft, string path)
    {
        using FileStream file = OpenInPlace(path);
        long oldLength = file.Length;
        try
        {
            CopyFrom(Math.Min(oldLength, draft.Length));
        }
        catch (IOException)
        {
            file.SetLength(oldLength);
            throw;
        }

        CopyFrom(0);
        file.SetLength(draft.Length);
        file.Flush(flushToDisk: true);

        void CopyFrom(long position)
        {
            draft.Position = file.Position = position;
            draft.CopyTo(file);
        }
    }

    private static void Rename(string draft, FileInfo file, bool noClobber)
    {
        try
        {
            Unlocking(OperatingSystem.IsWindows() ? file : null, () => File.Move(draft, file.FullName, overwrite: !noClobber));
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>A read-only file cannot be written, nor on Windows renamed over. It is read-only again afterwards, as after Export-Csv -Force.</summary>
    private static void Unlocking(FileInfo? file, Action act)
    {
        if (file is null || !IsReadOnly(file))
        {
            act();
            return;
        }

        file.IsReadOnly = false;
        try
        {
            act();
        }
        finally
        {
            file.IsReadOnly = true;
        }
    }
}
