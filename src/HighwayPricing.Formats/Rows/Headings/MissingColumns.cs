using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>Explains headings that do not fit: all the columns that are lacking, the likely cause, and what to do.</summary>
/// <param name="shape">The nearest, with the user's choices.</param>
internal sealed class MissingColumns(RowShape shape, string[] headings, RowTable table)
{
    private readonly string[] _keys = Array.ConvertAll(headings, PlainText.HeadingKey);

    private bool IsPiped => table.Origin == RowOrigin.Pipeline;

    private bool FitsNothing => shape.Roles.All(role => role.FindIn(_keys).Count == 0);

    /// <summary>Whether a line that was taken for the header is a row like the others.</summary>
    public static bool LooksLikeData(string[] cells) => cells.Length > 1 && cells.All(cell => cell.Length > 0) && cells.Any(NumberText.IsNumber);

    public HighwayException Explain()
    {
        Role[] missing = Array.FindAll(shape.Roles, role => role.IsRequired && role.FindIn(_keys).Count == 0);
        missing = Array.ConvertAll(missing, role => role == Role.Toll ? Role.Fare with { Name = "Toll or Fare" } : role);
        string[] names = [.. missing.Select(role => role.Chosen ?? role.Name), .. shape.LacksALimit(_keys) ? ["Lower or Upper"] : Array.Empty<string>()];
        string message = $"No {(names.Length == 1 ? $"column {names[0]} was" : $"columns {Join(names)} were")} found in {table.Source}, "
            + $"whose columns are {RowFaults.Quote(headings.Where(heading => heading.Length > 0))}.";
        if (IsPiped && Mangling() is string cause)
        {
            string reader = table.Options.Reader ?? (shape.Description == RowShape.Demand.Description ? "Import-HighwayMatrix" : "Import-HighwayInstance");
            return new HighwayException("MangledRows", FaultKind.InvalidData, $"{message} {cause} {reader} reads such a file as it is.");
        }

        return new HighwayException("MissingColumn", FaultKind.InvalidData, $"{message} {OtherCause() ?? Advice(missing)}");
    }

    private static string Join(string[] words) => words.Length == 1 ? words[0] : $"{string.Join(", ", words[..^1])} and {words[^1]}";

    /// <summary>What Import-Csv may have done to a file.</summary>
    private string? Mangling() =>
        _keys.Length > 0 && _keys[0].StartsWith("SEP=", StringComparison.Ordinal) ? "The file's sep= line was taken for the header."
        : headings.Any(heading => heading.AsSpan().IndexOfAny('\uFFFD', '\0') >= 0) ? "The letters are garbled, so the file was read in the wrong encoding."
        : headings.Any(heading => heading.Split(';', '\t', '|', ',').Length > (headings.Length == 1 ? 1 : 2)) ? "The columns are joined into one, so the file was read with the wrong delimiter."
        : FitsNothing && OddDelimiter() is null && (_keys.Length == 1 || _keys.Skip(1).Contains("H1")) ? "A title line seems to have been taken for the header."
        : null;

    private string? OtherCause()
    {
        if (OddDelimiter() is char delimiter && table.Origin != RowOrigin.Document)
        {
            return $"If '{delimiter}' stands between the columns, name it with {(IsPiped ? "-Delimiter of Import-Csv" : table.Options.Offer("-Delimiter"))}.";
        }

        if (FitsNothing && table.Origin != RowOrigin.Document && LooksLikeData(headings))
        {
            return $"That is a row of data, so there is no header line. Add one that names the columns, or name them with -Header of Import-Csv. {Needs()}"
                + (IsPiped ? " Import-Csv also skips a header that starts with #, which this module's own readers take." : "")
                + (table.Options.Reader == ReadOptions.NetworkReader ? $" {ReadOptions.NetworkReader} takes such rows from the pipeline." : "");
        }

        return null;
    }

    /// <summary>A sign by which the only heading falls into ones that fit.</summary>
    private char? OddDelimiter() => headings is not [string only] ? null : only.Where(sign => !char.IsLetterOrDigit(sign)).Distinct().Take(20)
        .Where(sign => table.CountMissing(only.Split(sign)) == 0 && only.Split(sign).Count(part => shape.Roles.Any(role => role.IsHeading(part))) > 1).Cast<char?>().FirstOrDefault();

    private string Needs() => table.Options.Reader == ReadOptions.NetworkReader ? "A network needs From and To, or Station."
        : table.Options.Reader is not null ? "A tariff needs From, To and each segment's Toll or each trip's Fare."
        : $"The {shape.Description} need {string.Join(", ", shape.Roles.Where(role => role.IsRequired).Select(role => role.Name))}{(shape.NeedsALimit ? " and a limit" : "")}.";

    private string Advice(Role[] missing)
    {
        if (Array.FindAll(missing, role => role.Chosen is not null) is [_, ..] misnamed)
        {
            return $"Check the name given to {Join([.. misnamed.Select(role => role.Option!).Distinct()])}.";
        }

        string[] options = table.Options.Reader == ReadOptions.NetworkReader ? ["-FromProperty", "-ToProperty, or with -StationProperty"]
            : [.. missing.Select(role => role.Option).OfType<string>()];
        string? inner = Array.Find(headings, heading => heading.IndexOf('.') is int dot and > 0 && headings.Contains(heading[..dot]));
        string? besideFares = missing is [Role only] && Role.Fare.FindIn(_keys).Count > 0 ? only.Name : null;
        return Needs()
            + (inner is null ? "" : $" '{inner.Split('.')[0]}' holds an object, where a number or a name belongs; each of its values is a column, such as '{inner}'.")
            + (options.Length == 0 ? "" : $" Name {(options.Length == 1 ? "another column" : "other columns")} with {table.Options.Offer(Join(options))}.")
            + (besideFares == Role.Count.Name && shape.MayBeWide ? " -ValueName Fare reads the fares alone." : "")
            + (besideFares == Role.Budget.Name
                ? " -Elasticity -0.3 takes the rows as today's counts and fares, as ConvertTo-HighwayDriver does."
                : "")
            + (FitsNothing && _keys is ["" or "H1", _, _, ..] && table.Options.Reader is null ? " Import-HighwayMatrix reads a matrix." : "");
    }
}
