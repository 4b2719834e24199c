using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Report;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Tests.Forms;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests.Report;

/// <summary>Random mixes of forms, rules and aims, on tiny lines, trees and loops.</summary>
public class AnyFormTests
{
    private const int Cases = 12;

    public static TheoryData<string> Forms => FormBruteForceTests.Forms;

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_report_names_the_form_and_has_no_broken_figure(string priceBy) => ForSolutions(priceBy, solution =>
    {
        string html = Study.Render(Study.Words, solution) + Study.Render(Study.Words, solution, solution);

        Study.Holds(Study.Text(html), $"covers one form of tariff: {FormWords.Of(solution)}.");
        Assert.DoesNotMatch("NaN|Infinity|∞", html);
    });

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_workbook_reads_back_as_the_same_tariff(string priceBy) => ForSolutions(priceBy, solution =>
    {
        using var book = new MemoryStream();
        WorkbookOutput.Write(book, [solution], Study.Words);

        GivenTariff read = new InputFile(book.ToArray(), "plan.xlsx", new ReadOptions()).ReadTariff();

        Assert.Equal(solution.Revenue, solution.Instance.Earn(read.FaresOn(solution.Instance, read.BaseFare ?? 0)).Revenue);
    });

    private static void ForSolutions(string priceBy, Action<HighwaySolution> check)
    {
        int solved = 0;
        for (int seed = 0; seed < Cases; seed++)
        {
            var study = new FormCase(seed, priceBy, (RoadShape)(seed % 4), true);
            if (Solve(study) is HighwaySolution solution)
            {
                Exception? failure = Record.Exception(() => check(solution));
                Assert.True(failure is null, $"Seed {seed}: {study}\n{failure}");
                solved++;
            }
        }

        Assert.InRange(solved, Cases / 4, Cases);
    }

    /// <summary>Null where the rules or the target cannot be met.</summary>
    private static HighwaySolution? Solve(FormCase study)
    {
        try
        {
            HighwayInstance instance = study.Read();
            return FormCase.Request(instance.WithTotals(study.Aim), 0.05).Price(instance);
        }
        catch (HighwayException fault) when (fault.Id is "TargetOutOfReach" or "ImpossibleFareLimits" or "ImpossibleTollLimits")
        {
            return null;
        }
    }
}
