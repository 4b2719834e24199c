using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>How well a sheet suits what is wanted, and the way to read it, which throws the reason where it does not suit.</summary>
/// <param name="Rank">Above 0 where it suits. Otherwise, less for each column that it lacks.</param>
internal sealed record SheetFit<T>(int Rank, Func<T> Read);

/// <summary>Chooses a workbook's sheet: the one that the user named, or else the one that fits.</summary>
internal static class SheetFit
{
    /// <summary>The sheet could be read, and is more likely something else.</summary>
    public const int Weak = 1;

    public const int Good = 2;

    public static SheetFit<T> Of<T>(Header header, int rank, Func<T> read) => new(header.Missing == 0 ? rank : -header.Missing, read);

    /// <summary>An exported workbook has sheets such as "Fares 2 (Capped)", which "Fares 2" names too.</summary>
    public static Sheet? Named(IEnumerable<Sheet> sheets, string? name)
    {
        Sheet? Find(Func<string, string> part) => sheets.FirstOrDefault(sheet =>
            name is not null && sheet.Name is not null && PlainText.NameKey(part(sheet.Name)) == PlainText.NameKey(name));
        static string Numbered(string whole) =>
            whole.Split(' ') is [("Fares" or "Tolls" or "Prices" or "Pairs") and string kind, string number, ['(', ..], ..]
                ? $"{kind} {number}"
                : whole;
        return Find(whole => whole) ?? Find(Numbered);
    }

    /// <param name="option">How the user can name the sheet.</param>
    public static (Sheet Sheet, T Content) Choose<T>(Sheet[] sheets, string source, ReadOptions options, string option, Func<Sheet, SheetFit<T>> fit)
    {
        Sheet? named = Named(sheets, options.WorksheetName);
        if (options is { WorksheetName: string name, IsSideInput: false } && sheets[0].Name is not null)
        {
            return named is not null ? (named, fit(named).Read()) : throw NotFound(name, sheets, source);
        }

        if (named is not null && IsMeant(named, source, options.SheetClaims, fit))
        {
            return (named, fit(named).Read());
        }

        (Sheet Sheet, SheetFit<T> Fit)[] fits = [.. sheets.Select(sheet => (sheet, fit(sheet)))];
        int best = fits.Max(each => each.Fit.Rank);
        fits = Array.FindAll(fits, each => each.Fit.Rank == best);
        if (Array.Exists(fits, each => each.Sheet == named))
        {
            fits = Array.FindAll(fits, each => each.Sheet == named);
        }
        else if (named is not null && options.SheetClaims?.TryPass() == false)
        {
            throw new HighwayException("AmbiguousWorksheet", FaultKind.InvalidArgument,
                $"The sheet '{named.Name}' of {source} would not be read, since other sheets fit each of the inputs better. "
                + $"Check its headings, or name it with {options.Offer(option)}.");
        }
        else if (Array.Exists(fits, each => !each.Sheet.IsHidden))
        {
            fits = Array.FindAll(fits, each => !each.Sheet.IsHidden);
        }

        if (best > 0 && fits.Length > 1)
        {
            throw new HighwayException("AmbiguousWorksheet", FaultKind.InvalidArgument,
                $"Several sheets of {source} could be meant: {List(fits.Select(each => each.Sheet))}. Choose with {options.Offer(option)}.");
        }

        // An exported workbook hides the sheets that it keeps only to be read back.
        bool isExported = fits[0].Sheet.Name is "Trips" or "Tolls" or "Values" && sheets[0].Name == "Summary";
        if (best > 0 && fits[0].Sheet.IsHidden && fits[0].Sheet != named && !isExported)
        {
            options.Warn?.Invoke($"The hidden sheet '{fits[0].Sheet.Name}' of {source} is read, since no visible one fits as well. "
                + $"To read another, or to see what it lacks, name it with {options.Offer(option)}.");
        }
        else if (best > 0 && sheets.Length > 1)
        {
            options.Note?.Invoke($"Of the sheets {List(sheets)} in {source}, '{fits[0].Sheet.Name}' is read.");
        }

        try
        {
            return (fits[0].Sheet, fits[0].Fit.Read());
        }
        catch (HighwayException fault) when (best <= 0 && sheets.Length > 1)
        {
            throw new HighwayException(fault.Id, fault.Kind, $"None of the sheets {List(sheets)} fits. {fault.Message}");
        }
    }

    public static HighwayException NotFound(string name, Sheet[] sheets, string source) =>
        new("WorksheetNotFound", FaultKind.NotFound,
            $"The workbook {source} has no sheet {RowFaults.Quote(name)}. Its sheets are {List(sheets)}.");

    /// <summary>Whether a side input must be read from the named sheet, though another may fit better.</summary>
    private static bool IsMeant<T>(Sheet named, string source, SheetClaims? claims, Func<Sheet, SheetFit<T>> fit) =>
        claims is not null && (claims.IsOnlyFor(source) || (!claims.IsSharedBy(source) && fit(named).Rank > 0));

    private static string List(IEnumerable<Sheet> sheets) => RowFaults.Quote(sheets.Select(sheet => sheet.Name!), 40);
}
