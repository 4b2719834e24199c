using System.Globalization;
using System.Management.Automation;
using System.Runtime.CompilerServices;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Text;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Running;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>
/// Turns Ctrl+C into a cancellation token, and faults into error records with stable ids. Each cmdlet has its own Begin,
/// Process and End, which are PowerShell's three steps under that guard. The classes between only declare shared parameters.
/// </summary>
public abstract class HighwayCommand : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private ReadOptions? _readOptions;

    private protected HighwayCommand()
    {
    }

    internal CancellationToken Cancellation => _stop.Token;

    /// <summary>Only cancels: a solver that is winding down may still look at the token.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing()
    {
        SerializationDepths.Register();
        Guard(static command => command.Begin());
    }

    protected sealed override void ProcessRecord() => Guard(static command => command.Process());

    protected sealed override void EndProcessing() => Guard(static command => command.End());

    protected sealed override void StopProcessing() => _stop.Cancel();

    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }

    internal bool IsBound(string parameter) => Bound(parameter) is not null;

    /// <summary>From whichever of the reading parameters the cmdlet has. Each parameter XProperty names the heading of the column X.</summary>
    internal ReadOptions ReadOptionsFor(CultureInfo? culture) =>
        (_readOptions ??= CommandInputs.Complete(this, OwnReadOptions())) with { Culture = culture };

    private ReadOptions OwnReadOptions()
    {
        Dictionary<string, string?> headings = [];
        foreach ((string parameter, object value) in MyInvocation.BoundParameters)
        {
            if (parameter.EndsWith("Property", StringComparison.Ordinal))
            {
                headings[parameter[..^"Property".Length]] = value.ToString();
            }
        }

        return new()
        {
            Delimiter = Bound("Delimiter") as char?,
            Encoding = Arguments.ReadEncoding(Bound("Encoding")),
            WorksheetName = Bound("WorksheetName") as string,
            Headings = headings,
            Warn = WriteWarning,
            Note = WriteVerbose,
            Cancellation = Cancellation,
        };
    }

    /// <summary>Names the instance, if it has a name. Does nothing without a warning.</summary>
    internal void Warn(string? name, string? warning)
    {
        if (warning is not null)
        {
            WriteWarning(name is null ? warning : $"{name}: {warning}");
        }
    }

    /// <summary>For one item of a batch: its fault is a non-terminating error, and the rest go on.</summary>
    internal void WriteOrReport(object item, string? name, Func<object> make)
    {
        object result;
        try
        {
            result = make();
        }
        catch (Exception exception) when (ErrorRecords.From(exception, item, name is null ? "" : $"{name}: ") is ErrorRecord error)
        {
            WriteError(error);
            return;
        }

        WriteObject(result, enumerateCollection: true);
    }

    /// <summary>A bad file ends the command if it is the only one, and otherwise is one bad item of a batch.</summary>
    private protected void ReadFiles(string[]? paths, string[]? literalPaths, Func<string, IEnumerable<object>> read)
    {
        bool isLiteral = ParameterSetName == "LiteralPath";
        paths = isLiteral ? literalPaths! : paths!;
        if (paths.Length == 1 && !MyInvocation.ExpectingInput && this.Existing(paths[0], isLiteral) is [string only])
        {
            WriteObject(read(only), enumerateCollection: true);
            return;
        }

        foreach (string path in paths)
        {
            List<string> files = [];
            WriteOrReport(path, null, () =>
            {
                files = this.Existing(path, isLiteral);
                return Array.Empty<object>();
            });
            foreach (string file in files.Where(file => !ForeignFiles.IsLockFile(file)))
            {
                WriteOrReport(file, null, () => read(file));
            }
        }
    }

    internal object? Bound(string parameter) =>
        MyInvocation.BoundParameters.TryGetValue(parameter, out object? value) ? ShellValues.Unwrap(value) : null;

    [MethodImpl(Jit.Hot)]
    private void Guard(Action<HighwayCommand> step)
    {
        try
        {
            step(this);
        }
        catch (OperationCanceledException) when (Cancellation.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception exception) when (ErrorRecords.From(exception) is ErrorRecord error)
        {
            ThrowTerminatingError(error);
        }
    }
}
