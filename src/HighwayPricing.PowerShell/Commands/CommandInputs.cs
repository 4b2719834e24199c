using System.Collections;
using System.Management.Automation;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>The reading options that concern all the inputs of a command together. None of them may be given in vain.</summary>
internal static class CommandInputs
{
    // A longer list is of stations or tolls, and not of files.
    private const int MostFilesInAParameter = 100;

    private static readonly string[] MainParameters = ["Path", "LiteralPath"];
    private static readonly string[] SideParameters = ["FarePath", "Network", "Toll", "Reference", "Difference", "InitialToll"];

    /// <param name="options">With what each input needs by itself.</param>
    public static ReadOptions Complete(HighwayCommand command, ReadOptions options)
    {
        string? forFeeds = Array.Find([nameof(FeedParameters.Line), nameof(FeedParameters.FareChoice)], command.IsBound);
        if (forFeeds is not null && !MainFiles(command).Concat(Files(command, SideParameters)).Any(CouldBeFeed))
        {
            throw ErrorRecords.Conflict($"-{forFeeds} chooses within a GTFS feed, and this command is given none.");
        }

        return options with
        {
            Lines = command.Bound(nameof(FeedParameters.Line)) as string[] ?? [],
            FareChoice = command.Bound(nameof(FeedParameters.FareChoice)) as string,
            Wildcard = Wildcard,
            StationMap = ReadStationMap(command, options with { WorksheetName = null }),
            SheetClaims = ShellValues.Items(command.Bound("WorksheetName")).FirstOrDefault() is string sheet ? Claims(command, sheet) : null,
        };
    }

    /// <summary>A path that is mistyped, or a zip without a feed, has a better error coming.</summary>
    private static bool CouldBeFeed(string path) =>
        !File.Exists(path) || path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) || InputPath.IsFeed(path);

    private static Predicate<string> Wildcard(string pattern)
    {
        var wildcard = new WildcardPattern(pattern, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant);
        try
        {
            wildcard.IsMatch("");
            return wildcard.IsMatch;
        }
        catch (WildcardPatternException)
        {
            // A lone bracket is just a part of a name.
            return _ => false;
        }
    }

    private static StationMap ReadStationMap(HighwayCommand command, ReadOptions options)
    {
        const string Parameter = "-StationMap";
        if (command.Bound(nameof(StationParameters.StationMap)) is not object given)
        {
            return StationMap.None;
        }

        object[] items = Arguments.Flatten([given])!;
        if (command.FileAmong(items, Parameter) is string file)
        {
            return InputPath.Open(file, options with { Delimiter = null, IsSideInput = true }).ReadStationMap();
        }

        // The keys of a hashtable have no order, so as a row it must name its columns.
        var values = new ShellValues();
        return items.Length > 1 && items.Any(item => item is Hashtable row && !row.Contains(nameof(Renaming.Found)))
            ? throw ErrorRecords.WrongInput($"{Parameter} takes one hashtable of names, or rows with the keys Found and Use.")
            : StationMapReader.FromItems([.. items.Select(item => values.ToValue(item))], mayBeOneMap: items is [IDictionary], Parameter);
    }

    /// <summary>Which inputs have the named sheet. Where there are workbooks, one must.</summary>
    private static SheetClaims? Claims(HighwayCommand command, string sheet)
    {
        // Each workbook of a batch must have the sheet, and says so for itself.
        bool isBatch = command is ImportHighwayInstanceCommand;
        string[] books = [.. (isBatch ? [] : MainFiles(command)).Concat(Files(command, SideParameters)).Where(InputPath.IsWorkbook)];
        if (books.Length == 0 || (books.Length == 1 && MainFiles(command).Take(1).SequenceEqual(books) && !isBatch))
        {
            return null;
        }

        var options = new ReadOptions { Cancellation = command.Cancellation };
        Dictionary<string, Sheet[]> sheets = books.Distinct().ToDictionary(book => book, book => new InputFile(book, options).Sheets);
        List<string> holders = [.. books.Where(book => SheetFit.Named(sheets[book], sheet) is not null).Select(InputPath.SourceOf)];
        if (isBatch)
        {
            holders.AddRange(command.MyInvocation.ExpectingInput
                ? [.. holders, "the input"]
                : MainFiles(command).Where(InputPath.IsWorkbook).Select(InputPath.SourceOf));
        }

        return holders.Count > 0 ? new SheetClaims(holders) : throw SheetFit.NotFound(sheet, sheets[books[0]], InputPath.SourceOf(books[0]));
    }

    private static IEnumerable<string> MainFiles(HighwayCommand command) => command is ExportCommand ? [] : Files(command, MainParameters);

    /// <summary>A path that matches nothing is given as it is, and gets its error where it is read.</summary>
    private static IEnumerable<string> Files(HighwayCommand command, string[] parameters)
    {
        foreach (string parameter in parameters)
        {
            object?[] items = [.. ShellValues.Items(command.Bound(parameter)).Take(MostFilesInAParameter + 1).Select(ShellValues.Unwrap)];
            bool mayBeFiles = items.Length == 1
                || (parameter is "Path" or "LiteralPath" or "Difference" && items.Length <= MostFilesInAParameter);
            foreach (object? item in mayBeFiles ? items : [])
            {
                string? path = item is string text && !NumberText.IsNumber(text) ? text : ShellPaths.Of(item);
                bool isLiteral = item is not string || parameter == "LiteralPath";
                foreach (string file in path is null ? [] : command.Found(path, isLiteral).DefaultIfEmpty(command.Literal(path)))
                {
                    yield return file;
                }
            }
        }
    }
}
