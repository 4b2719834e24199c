using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>Gathers all its input before it touches the file, so that a pipeline that fails leaves the file as it was.</summary>
public abstract class ExportCommand : HighwayCommand
{
    private readonly List<object> _items = [];
    private string _target = "";
    private FileFormat _format;

    private protected ExportCommand()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    public string? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [Alias("NoOverwrite")]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected abstract string? FormatName { get; }

    /// <summary>Throws if the format cannot be written with the options given.</summary>
    private protected abstract void Check(FileFormat format);

    /// <summary>What to export of an instance or a solution; throws if it will not do.</summary>
    private protected abstract object Accept(object? ours, FileFormat format);

    private protected abstract void Write(TextWriter writer, IReadOnlyList<object> items, FileFormat format);

    private protected static HighwayException UnsupportedFormat(string message) => new("UnsupportedFormat", FaultKind.InvalidArgument, message);

    /// <summary>All that can be checked is checked now, before a long solve upstream.</summary>
    private protected override void Begin()
    {
        _target = this.Target(LiteralPath ?? Path!, LiteralPath is not null);
        _format = FileFormats.OfName(FormatName) ?? FileFormats.OfExtension(_target)
            ?? throw UnsupportedFormat($"The format cannot be told from the name '{System.IO.Path.GetFileName(_target)}'. End it in .json, .yaml or .csv, or give -Format.");
        Check(_format);
        SafeFile.Check(_target, NoClobber, Force);
    }

    private protected override void Process()
    {
        foreach (object? item in ShellValues.Items(InputObject))
        {
            _items.Add(Accept(ShellValues.AsOurs(item), _format));
        }
    }

    private protected override void End()
    {
        if (_items.Count == 0)
        {
            throw new HighwayException("NothingToExport", FaultKind.InvalidData, $"There is nothing to export, so '{_target}' is left as it was.");
        }

        if (ShouldProcess(_target, $"Export as {_format}"))
        {
            SafeFile.Write(_target, NoClobber, Force, withMark: _format is FileFormat.Csv or FileFormat.Tsv, writer => Write(writer, _items, _format), Cancellation);
        }

        WriteObject(PassThru ? _items : [], enumerateCollection: true);
    }
}
