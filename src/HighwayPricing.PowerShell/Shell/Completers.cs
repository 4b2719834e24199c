using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Language;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Text;
using HighwayPricing.Formats.Workbooks;
using HighwayPricing.Model;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Offers those values of a parameter that start as typed, in quotes where they need them.</summary>
internal abstract class Completer : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        string typed = wordToComplete.Trim('\'', '"');
        return Values(commandAst, fakeBoundParameters)
            .Where(offer => offer.Value.Length > 0 && offer.Value.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .DistinctBy(offer => offer.Value, StringComparer.OrdinalIgnoreCase)
            .Select(offer => new CompletionResult(Quoted(offer.Value), offer.Value, CompletionResultType.ParameterValue, offer.Meaning));
    }

    /// <param name="bound">The parameters typed so far, where their values are known without running anything.</param>
    protected abstract IEnumerable<(string Value, string Meaning)> Values(CommandAst command, IDictionary bound);

    /// <summary>A leading digit needs quotes too: PowerShell would read 01 or 1kb as a number.</summary>
    private static string Quoted(string value) =>
        char.IsLetter(value[0]) && value.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')
            ? value
            : $"'{CodeGeneration.EscapeSingleQuotedStringContent(value)}'";
}

internal sealed class CultureCompleter : Completer
{
    protected override IEnumerable<(string Value, string Meaning)> Values(CommandAst command, IDictionary bound) =>
        CultureInfo.GetCultures(CultureTypes.AllCultures)
            .Select(culture => (culture.Name, $"{culture.EnglishName}: {1234.5m.ToString("N2", culture)}"));
}

internal sealed class FareChoiceCompleter : Completer
{
    protected override IEnumerable<(string Value, string Meaning)> Values(CommandAst command, IDictionary bound) =>
        [("Lowest", "The lowest of a pair's fares"), ("Highest", "The highest of a pair's fares")];
}

internal sealed class EncodingCompleter : Completer
{
    protected override IEnumerable<(string Value, string Meaning)> Values(CommandAst command, IDictionary bound) =>
    [
        ("utf8", "UTF-8"),
        ("unicode", "UTF-16, little-endian"),
        ("bigendianunicode", "UTF-16, big-endian"),
        ("utf32", "UTF-32, little-endian"),
        ("bigendianutf32", "UTF-32, big-endian"),
        ("ascii", "ASCII"),
        ("latin1", "ISO 8859-1"),
        ("ansi", "The Windows code page of the current culture"),
        ("oem", "The console code page of the current culture"),
        .. System.Text.CodePagesEncodingProvider.Instance.GetEncodings()
            .Select(encoding => (encoding.Name, encoding.DisplayName))
            .OrderBy(encoding => encoding.Name, StringComparer.OrdinalIgnoreCase),
    ];
}

/// <summary>The sheets of every workbook that another parameter names.</summary>
internal sealed class WorksheetCompleter : Completer
{
    private static readonly string[] FileParameters =
        ["Path", "LiteralPath", "FarePath", "Network", "Toll", "Reference", "Difference", "InitialToll"];

    protected override IEnumerable<(string Value, string Meaning)> Values(CommandAst command, IDictionary bound) =>
        FileParameters.SelectMany(parameter => ShellValues.Items(bound[parameter]))
            .Select(item => ShellValues.Unwrap(item) as string ?? ShellPaths.Of(ShellValues.Unwrap(item)))
            .OfType<string>()
            .Where(path => FileFormats.OfExtension(path) is FileFormat.Xlsx or FileFormat.Xls)
            .SelectMany(path => SheetsOf(path).Select(sheet => (sheet, $"A sheet of {Path.GetFileName(path)}")));

    /// <summary>None for a file that cannot be read. The cmdlet will say why.</summary>
    private static string[] SheetsOf(string path)
    {
        try
        {
            byte[] bytes = File.ReadAllBytes(new SessionState().Path.GetUnresolvedProviderPathFromPSPath(path));
            return [.. Workbook.Of(bytes, path, CancellationToken.None).Sheets.Select(sheet => sheet.Name)];
        }
        catch (Exception fault) when (fault is HighwayException or IOException or UnauthorizedAccessException or SessionStateException)
        {
            return [];
        }
    }
}

/// <summary>The columns of the rows, where these come straight from a variable.</summary>
internal class ColumnCompleter : Completer
{
    protected override IEnumerable<(string Value, string Meaning)> Values(CommandAst command, IDictionary bound)
    {
        object? rows = bound["InputObject"] ?? PipedVariable(command);
        object? first = ShellValues.Unwrap(ShellValues.Items(rows).FirstOrDefault());
        string[] columns = first is PSObject or IDictionary ? new ShellValues().ToRow(first).Keys : [];
        return columns.Select(column => (column, "A column of the rows"));
    }

    private static object? PipedVariable(CommandAst command)
    {
        if (command.Parent is not PipelineAst { PipelineElements: [CommandExpressionAst first, var second, ..] }
            || second != command || first.Expression is not VariableExpressionAst rows)
        {
            return null;
        }

        using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
        shell.AddCommand("Get-Variable").AddParameter("Name", rows.VariablePath.UserPath).AddParameter("ErrorAction", "Ignore");
        return shell.Invoke<PSVariable>().FirstOrDefault()?.Value;
    }
}

internal sealed class PriceByCompleter : ColumnCompleter
{
    protected override IEnumerable<(string Value, string Meaning)> Values(CommandAst command, IDictionary bound) =>
    [
        ("Segment", "A toll for each segment"),
        ("ReferenceFare", "A new price for each of today's fares"),
        ("Distance", "A price for each length of route"),
        ("Stops", "A price for each number of segments"),
        ("Items", "A price for each name in the column Items"),
        .. base.Values(command, bound),
    ];
}
