using System.Globalization;
using System.IO.Enumeration;
using System.Text;

namespace HighwayPricing.Formats.Text;

/// <summary>What the user has said about the input, and where a reader's remarks go.</summary>
internal sealed record ReadOptions
{
    public const string NetworkReader = "Import-HighwayNetwork";

    public CultureInfo? Culture { get; init; }

    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    public string? WorksheetName { get; init; }

    /// <summary>Null where it is not known which of the command's inputs have that sheet.</summary>
    public SheetClaims? SheetClaims { get; init; }

    public StationMap StationMap { get; init; } = StationMap.None;

    /// <summary>Wildcards for the routes of a feed to keep. None keeps all.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];

    /// <summary>Lowest, Highest, or a wildcard for the ids of a feed's fares.</summary>
    public string? FareChoice { get; init; }

    /// <summary>Makes a test of a wildcard. The cmdlets give PowerShell's own, which knows brackets too.</summary>
    public Func<string, Predicate<string>> Wildcard { get; init; } = pattern => text => FileSystemName.MatchesSimpleExpression(pattern, text);

    /// <summary>By role's name, the heading that the user chose for it.</summary>
    public IReadOnlyDictionary<string, string?> Headings { get; init; } = new Dictionary<string, string?>();

    public IReadOnlyList<string> GroupBy { get; init; } = [];

    public Action<string>? Warn { get; init; }

    public Action<string>? Note { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>The cmdlet that reads this kind of input by itself, where it is a network or a tariff.</summary>
    public string? Reader { get; init; }

    /// <summary>Whether the input stands beside a cmdlet's main one. A heading or a sheet that the user named may then be meant for that.</summary>
    public bool IsSideInput { get; init; }

    /// <summary>Whether the headings named for From and To may be meant for another file.</summary>
    public bool SharesEnds { get; init; }

    /// <summary>Text that is spelt exactly so matches too, whatever signs it has. Empty text never does.</summary>
    public Predicate<string> Matcher(string pattern)
    {
        Predicate<string> matches = Wildcard(pattern);
        return text => text.Length > 0 && (text.Equals(pattern, StringComparison.OrdinalIgnoreCase) || matches(text));
    }

    public ReadOptions ForNetwork() => ForSideInput(NetworkReader, "From", "To");

    public ReadOptions ForTariff() => ForSideInput("Import-HighwayMatrix -ValueName Fare (or Toll, for segments)", "From", "To", "Fare");

    public ReadOptions WithHeading(string role, string heading) => this with { Headings = new Dictionary<string, string?>(Headings) { [role] = heading } };

    /// <summary>Options as advice names them: with the cmdlet that takes them, where that is another.</summary>
    public string Offer(string options) => IsSideInput && Reader is not null ? $"{options} of {Reader}, whose result can stand in the file's place" : options;

    private ReadOptions ForSideInput(string reader, params string[] roles) => Reader == reader ? this : this with
    {
        Reader = reader,
        IsSideInput = true,
        Delimiter = null,
        Headings = Headings.Where(heading => roles.Contains(heading.Key)).ToDictionary(),
    };
}
