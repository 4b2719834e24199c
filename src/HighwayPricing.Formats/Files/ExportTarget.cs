using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>What .NET does not tell of a file. Owner is whatever compares equal for the same user and group.</summary>
internal sealed record FileFacts(bool IsRegular, bool HasOtherNames, object? Owner);

/// <summary>The file that an export writes, and what the user allows to happen to it.</summary>
internal sealed record ExportTarget(string Path, bool NoClobber = false, bool Force = false)
{
    private const int MostLinks = 40;

    public Func<string, FileFacts> FactsOf { get; init; } = _ => new FileFacts(IsRegular: true, HasOtherNames: false, Owner: null);

    /// <summary>Such as /dev/stdout, which leads to a link that only the kernel can follow.</summary>
    public static bool IsDescriptor(string resolved) => resolved.StartsWith("/proc/", StringComparison.Ordinal) || resolved.StartsWith("/dev/fd/", StringComparison.Ordinal);

    /// <summary>The path without links. Each is followed in turn, since .. in a link starts from where the link really is.</summary>
    public string Resolve()
    {
        string resolved = "";
        var parts = new Stack<string>();
        Follow(System.IO.Path.GetFullPath(Path));
        for (int links = 0; parts.TryPop(out string? part);)
        {
            string next = System.IO.Path.GetFullPath(part, resolved);
            if (IsDescriptor(next) || new FileInfo(next).LinkTarget is not string target)
            {
                resolved = next;
            }
            else
            {
                Follow(++links <= MostLinks ? target : throw new HighwayException("FileError", FaultKind.InvalidArgument, $"The links in '{Path}' lead in a circle."));
            }
        }

        return resolved;

        void Follow(string path)
        {
            string root = System.IO.Path.GetPathRoot(path) ?? "";
            resolved = root.Length > 0 ? root : resolved;
            foreach (string name in Enumerable.Reverse(path[root.Length..].Split([System.IO.Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries)))
            {
                parts.Push(name);
            }
        }
    }
}
