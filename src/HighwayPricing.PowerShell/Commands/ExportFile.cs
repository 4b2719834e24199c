using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>The file that an export cmdlet's parameters name. It is written last, so a pipeline that fails leaves it as it was.</summary>
internal sealed class ExportFile
{
    private readonly ExportCommand _command;
    private readonly ExportTarget _target;

    /// <param name="formatName">The value of -Format.</param>
    /// <param name="written">The formats that the cmdlet writes.</param>
    /// <param name="otherwise">What to tell a user who asks for a format that another cmdlet writes.</param>
    public ExportFile(ExportCommand command, string? formatName, FileFormat[] written, string otherwise = "")
    {
        _command = command;
        string path = command.Target(command.LiteralPath ?? command.Path!, isLiteral: command.LiteralPath is not null);
        _target = new ExportTarget(path, command.NoClobber, command.Force) { FactsOf = command.FactsOf };

        string[] extensions = Array.ConvertAll(written, format => $".{format}".ToLowerInvariant());
        string choices = $"{string.Join(", ", extensions[..^1])} or {extensions[^1]}";
        Format = FileFormats.OfName(formatName) ?? FileFormats.OfExtension(path) ?? throw ErrorRecords.UnsupportedFormat(
            $"The format cannot be told from the name '{Path.GetFileName(path)}'. End it in {choices}, or give -Format.");
        if (!written.Contains(Format))
        {
            string cause = Format == FileFormat.Xls ? "Excel's old format .xls is only read." : otherwise;
            throw ErrorRecords.UnsupportedFormat($"{cause} End the name in {choices}.");
        }
    }

    public FileFormat Format { get; }

    public bool HoldsOneTable => Format is FileFormat.Csv or FileFormat.Tsv;

    /// <summary>Whether it is a report or a workbook, which tell a story in words.</summary>
    public bool IsForReaders => Format is FileFormat.Html or FileFormat.Xlsx;

    /// <summary>Throws if the file cannot be written, which is better known before a long solve upstream.</summary>
    public void Probe()
    {
        if (_command.MyInvocation.BoundParameters.GetValueOrDefault("WhatIf") is SwitchParameter { IsPresent: true })
        {
            SafeFile.Check(_target);
        }
        else
        {
            SafeFile.Probe(_target);
        }
    }

    /// <summary>False under -WhatIf, or if the user declines. Throws if there is nothing to write.</summary>
    public bool ShouldWrite(int itemCount) => itemCount > 0
        ? _command.ShouldProcess(_target.Path, $"Export as {Format}")
        : throw new HighwayException(
            "NothingToExport", FaultKind.InvalidData, $"There is nothing to export, so '{_target.Path}' is left as it was.");

    public void WriteText(Action<TextWriter> write) => SafeFile.WriteText(_target, withMark: HoldsOneTable, write, _command.Cancellation);

    public void WriteBytes(Action<Stream> write) => SafeFile.Write(_target, write, _command.Cancellation);
}
