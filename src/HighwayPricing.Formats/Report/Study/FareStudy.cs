using System.Globalization;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Report;

/// <summary>All that was piped into an export, worked out once, so that the page and the workbook tell the same story.</summary>
internal sealed class FareStudy
{
    private const int Letters = 26;

    /// <param name="results">Solutions, measurements and comparison rows, in any mix.</param>
    public FareStudy(IReadOnlyList<object> results, ReportOptions options)
    {
        HighwayMeasurement[] priced = [.. results.OfType<HighwayMeasurement>()];
        Options = options with { Travellers = options.Travellers ?? FormWords.UsualTravellers(priced) };
        Kind = FormWords.KindOfReport(priced);
        Comparisons = [.. results.OfType<ComparisonRow>().GroupBy(row => row.Subject)];

        Dictionary<HighwayMeasurement, Audience> audiences = FindAudiences(priced, Options);
        bool areLettered = priced.Length <= Letters && priced.Where((result, index) => EndsInOtherNumber(result.Name, index + 1)).Any();
        Tariffs = [.. priced.Select((result, index) => new ReportedTariff(result, audiences[result], Options)
        {
            Number = index + 1,
            Key = areLettered ? $"{(char)('A' + index)}" : (index + 1).ToString(CultureInfo.InvariantCulture),
        })];
        Verdicts = [.. Tariffs.GroupBy(tariff => tariff.Audience).Select(group => new Verdict([.. group], Options))];
    }

    public ReportOptions Options { get; }

    /// <summary>What the report is called where it has no title.</summary>
    public string Kind { get; }

    public ReportedTariff[] Tariffs { get; }

    /// <summary>One for each audience.</summary>
    public Verdict[] Verdicts { get; }

    /// <summary>By their subject.</summary>
    public IGrouping<string?, ComparisonRow>[] Comparisons { get; }

    public bool HasBefore => Array.Exists(Verdicts, verdict => verdict.Audience.Before is not null);

    private static bool EndsInOtherNumber(string? name, int number) =>
        name is [.., >= '0' and <= '9'] && !name.EndsWith(FormattableString.Invariant($" {number}"), StringComparison.Ordinal);

    private static Dictionary<HighwayMeasurement, Audience> FindAudiences(HighwayMeasurement[] priced, ReportOptions options)
    {
        Dictionary<HighwayMeasurement, Audience> audiences = [];
        foreach (HighwayMeasurement first in priced.Where(result => !audiences.ContainsKey(result)))
        {
            HighwayMeasurement[] alike =
                Array.FindAll(priced, other => !audiences.ContainsKey(other) && first.Instance.HasRowsOf(other.Instance));
            var audience = new Audience(alike, options);
            Array.ForEach(alike, result => audiences[result] = audience);
        }

        return audiences;
    }
}
