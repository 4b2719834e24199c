using System.Management.Automation;
using HighwayPricing.Formats.Files;

namespace HighwayPricing.PowerShell.Shell;

internal static class ShellFiles
{
    /// <summary>From what PowerShell adds to a file's item: UnixStat, or on Windows LinkType.</summary>
    public static FileFacts FactsOf(this PSCmdlet cmdlet, string path)
    {
        PSObject? item = cmdlet.InvokeProvider.Item.Get([$"FileSystem::{path}"], force: true, literalPath: true).FirstOrDefault();
        return Read(item, "UnixStat") is object stat
            ? new FileFacts($"{Read(stat, "ItemType")}" == "File", Read(stat, "HardlinkCount") is > 1, (Read(stat, "UserId"), Read(stat, "GroupId")))
            : new FileFacts(IsRegular: true, Read(item, "LinkType") is "HardLink", Owner: null);
    }

    private static object? Read(object? owner, string property) => owner is null ? null : ShellValues.Unwrap(PSObject.AsPSObject(owner).Properties[property]?.Value);
}
