using HighwayPricing.Planning;

namespace HighwayPricing.Formats.Report;

/// <summary>What the user chose for a report, and the words that follow from it.</summary>
internal sealed record ReportOptions
{
    public string? Title { get; init; }

    /// <summary>A sign or a code, which stands before sums of money.</summary>
    public string? Currency { get; init; }

    /// <summary>In the plural. Where it is null, <see cref="FareStudy"/> chooses a word that suits the forms.</summary>
    public string? Travellers { get; init; }

    /// <summary>What the counts are for, such as "a weekday".</summary>
    public string? Period { get; init; }

    /// <summary>The tariff to count against; null for the rows' own reference fares.</summary>
    public Func<HighwayInstance, Fares>? Reference { get; init; }

    public CancellationToken Cancellation { get; init; }

    public string TravellersHeading => Capital(Travellers!);

    public string PeriodSentence => Period is null ? "" : $"All figures are for {Period}.";

    /// <summary>What is counted against, as a heading.</summary>
    public string Before => Reference is null ? "Today" : "Reference";

    public string OldFares => Reference is null ? "today's fares" : "the reference tariff";

    public static string Capital(string words) => words.Length == 0 ? words : char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>Null where there is nothing to count against.</summary>
    public Fares? OldFaresOf(HighwayInstance instance) => (Reference?.Invoke(instance) ?? Fares.Today(instance.Rows))?.Heeding(Cancellation);

    /// <summary>A heading such as "Fare today" or "Reference fare".</summary>
    public string Old(string noun) => Reference is null ? $"{Capital(noun)} today" : $"Reference {noun}";

    public string Money(string amount) => string.IsNullOrEmpty(Currency) ? amount : char.IsLetter(Currency[^1]) ? $"{Currency} {amount}" : Currency + amount;

    /// <summary>A heading over bare amounts.</summary>
    public string InCurrency(string heading) => string.IsNullOrEmpty(Currency) ? heading : $"{heading} ({Currency})";
}
