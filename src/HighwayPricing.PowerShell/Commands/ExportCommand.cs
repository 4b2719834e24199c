using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>Gathers all its input before it touches the file, so that a pipeline that fails leaves the file as it was.</summary>
public abstract class ExportCommand : HighwayCommand
{
    private readonly List<object> _items = [];
    private ExportTarget _target = new("");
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
        _target = new ExportTarget(this.Target(LiteralPath ?? Path!, LiteralPath is not null), NoClobber, Force) { FactsOf = this.FactsOf };
        _format = FileFormats.OfName(FormatName) ?? FileFormats.OfExtension(_target.Path)
            ?? throw UnsupportedFormat($"The format cannot be told from the name '{System.IO.Path.GetFileName(_target.Path)}'. End it in .json, .yaml or .csv, or give -Format.");
        Check(_format != FileFormat.Xls ? _format : throw UnsupportedFormat("Excel's old format .xls is only read. End the name in .xlsx."));
        if (MyInvocation.BoundParameters.GetValueOrDefault("WhatIf") is SwitchParameter { IsPresent: true })
        {
            SafeFile.Check(_target);
        }
        else
        {
            SafeFile.Probe(_target);
        }
    }

    private protected override void Process()
    {
        foreach (object? item in ShellValues.Items(InputObject))
        {
            _items.Add(Accept(ShellValues.AsOurs(item, Cancellation), _format));
        }
    }

    private protected override void End()
    {
        if (_items.Count == 0)
        {
            throw new HighwayException("NothingToExport", FaultKind.InvalidData, $"There is nothing to export, so '{_target.Path}' is left as it was.");
        }

        if (ShouldProcess(_target.Path, $"Export as {_format}"))
        {
            Save();
        }

        WriteObject(PassThru ? _items : [], enumerateCollection: true);
    }

    private void Save()
    {
        if (_format == FileFormat.Xlsx)
        {
            SafeFile.Write(_target, stream => WorkbookOutput.Write(stream, _items, Cancellation), Cancellation);
        }
        else
        {
            SafeFile.WriteText(_target, withMark: _format is FileFormat.Csv or FileFormat.Tsv, writer => Write(writer, _items, _format), Cancellation);
        }
    }
}
