using System.Net;
using System.Text.RegularExpressions;
using HighwayPricing.Formats.Report;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Tests.Report;

/// <summary>Today 1,000 pay 2 from A to B, and 500 pay 4 from B to C. Both lie on straight lines with an elasticity of -0.5.</summary>
internal static class Study
{
    private static readonly RoadNetwork Road = new(["A", "B", "C"], [new(0, 1, Length: 4), new(1, 2, Length: 10)]);

    public static ReportOptions Words { get; } = new() { Title = "Fares 2030", Currency = "EUR", Travellers = "riders" };

    public static HighwayInstance Instance(TollRules? rules = null, decimal scale = 1, string? name = null) => new(
        name, Road, [new(0, 1, 3, 1_500 * scale, DriverTerms.Of(3, 2)), new(2, 1, 6, 750 * scale, DriverTerms.Of(6, 4))], null, rules ?? TollRules.None);

    /// <summary>Every fare higher by this share, as a solution with a made-up bound.</summary>
    public static HighwaySolution Solved(decimal rise, HighwayInstance? instance = null, Aim? aim = null, decimal bound = 5_000) => new(
        instance ?? Instance(), [2 * (1 + rise), 4 * (1 + rise)],
        new RunRecord(SolveMethod.Auto, 0.05, TimeSpan.Zero, bound, SolutionStatus.WithinEpsilon) { Aim = aim ?? Aim.MostRevenue });

    public static string Render(ReportOptions options, params object[] results)
    {
        using var writer = new StringWriter();
        HtmlReport.Write(writer, results, options);
        return writer.ToString();
    }

    public static string Read(params object[] results) => Text(Render(Words, results));

    public static void Holds(string text, params string[] parts) =>
        Assert.All(parts, part => Assert.True(text.Contains(part, StringComparison.Ordinal), $"'{part}' is not in: {text}"));

    /// <summary>What a reader sees, on one line.</summary>
    public static string Text(string html)
    {
        string inline = Regex.Replace(html, "(?s)<style>.*</style>|</?(span|a|mark)( [^>]*)?>|(?<!</small>)<b>|</b>", "");
        return Regex.Replace(WebUtility.HtmlDecode(Regex.Replace(inline, "<[^>]*>", " ")), @"\s+", " ");
    }
}
