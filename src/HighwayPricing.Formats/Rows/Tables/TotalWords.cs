using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Rows;

/// <summary>The labels that a row or a column of totals may have.</summary>
internal static class TotalWords
{
    private static readonly string[] Sums = ["TOTAL", "TOTALS", "TOTALE", "TOTAAL", "GRANDTOTAL", "SUBTOTAL", "SUM", "SUMME", "SUMA", "GESAMT", "INSGESAMT", "Σ"];
    private static readonly string[] Flows = ["ENTRIES", "EXITS", "ARRIVALS", "DEPARTURES", "PRODUCTIONS", "ATTRACTIONS", "BOARDINGS", "ALIGHTINGS", "ALL"];

    public static bool IsOne(string label) => Sums.Contains(Key(label)) || Key(label) == "ALL";

    /// <summary>Such as "Total", "Total north" or "Exits".</summary>
    public static bool IsLikely(string label) => IsOne(label) || Flows.Contains(Key(label)) || Words(label).Any(Sums.Contains);

    /// <summary>Such as "All stations" or "Daily exits", but also "All Saints".</summary>
    public static bool IsPossible(string label) => IsLikely(label) || Words(label).Any(Flows.Contains);

    private static IEnumerable<string> Words(string label) => label.Split(' ').Select(Key);

    private static string Key(string label) => PlainText.HeadingKey(label).TrimEnd(':');
}
