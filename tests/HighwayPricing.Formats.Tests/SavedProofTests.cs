using System.Diagnostics;
using System.Text.RegularExpressions;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Formats.Tests;

public sealed class SavedProofTests
{
    private static readonly Driver[] Rows = [new(0, 1, 6, 10), new(1, 2, 2, 10), new(0, 2, 0.5m, 1)];
    private static readonly HighwayInstance Capped = new("Road", RoadNetwork.Line(["A", "B", "C"]), Rows, null, new TollRules(Step: 0.5m, MaximumToll: 4));

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("maximumToll: 4", "maximumToll: 3", "above the highest")]
    [InlineData("step: 0.5", "step: 3", "multiple of the step")]
    [InlineData("step: 0.5", "minimumToll: 5", "allow no tariff")]
    [InlineData("step: 0.5", "minimumTraffic: 21", "minimum traffic")]
    [InlineData("step: 0.5", "targetRevenue: 61", "target revenue")]
    [InlineData("upperBound: 60", "upperBound: 59", "saved bound")]
    public void Tolls_that_contradict_their_file_are_refused(string old, string edit, string cause) =>
        Given.Refused("SolutionMismatch", () => Read(Saved().Replace(old, edit)), cause);

    [Theory]
    [InlineData("maximumToll: 4", "maximumToll: 6", true)]
    [InlineData("maximumToll: 4", "maximumToll: 6", false)]
    [InlineData("budget: 0.5, count: 1", "budget: 0.5, count: 1000", true)]
    [InlineData("budget: 0.5, count: 1", "budget: 0.5, count: 1000", false)]
    public void An_edit_that_the_tolls_survive_withdraws_the_proof(string old, string edit, bool hasFingerprint)
    {
        HighwaySolution edited = Read(Saved(hasFingerprint).Replace(old, edit));

        Assert.Equal(("Feasible", 60), (edited.Status, edited.Revenue));
        Assert.InRange(Solve(edited.Instance).Revenue, 61, edited.UpperBound);
        Assert.Contains("no longer holds", Assert.Single(_warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"Road\"", "Renamed")]
    [InlineData("\"B\"", "Bridge")]
    [InlineData("budget: 6", "budget: 6.00")]
    public void Names_and_spelling_are_no_part_of_the_proof(string old, string edit) => Assert.Equal("Optimal", Read(Saved().Replace(old, edit)).Status);

    [Fact]
    public void A_file_without_a_fingerprint_opens_as_it_is_and_gains_none()
    {
        Assert.Equal(Saved(hasFingerprint: false), Given.Written(FileFormat.Yaml, Read(Saved(hasFingerprint: false))));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Version_2_needs_its_fingerprint() => Assert.Equal("Feasible", Read(Saved(hasFingerprint: false).Replace("version: 1", "version: 2")).Status);

    [Fact]
    public void A_tree_whose_stations_the_file_numbers_otherwise_keeps_its_proof()
    {
        var tree = new RoadNetwork(["A", "B", "C", "D"], [new(3, 1), new(1, 0, Length: 2), new(2, 1)]);
        Assert.Equal("Optimal", Read(Given.Written(FileFormat.Yaml, Solve(new HighwayInstance(null, tree, Rows, null, TollRules.None)))).Status);
    }

    [Fact]
    public void Every_rule_is_in_the_table_and_is_a_public_property()
    {
        string[] members = [.. typeof(TollRules).GetProperties().Where(property => property.CanWrite).Select(property => property.Name).Order()];

        Assert.Equal(members, Rule.All.Select(rule => rule.Name).Append(nameof(TollRules.Form)).Order());
        Assert.All(Rule.All, rule =>
        {
            HighwayInstance instance = Capped.With(rule.With(TollRules.None, 1));
            string saved = Given.Written(FileFormat.Yaml, instance);
            Assert.Equal(instance.Rules, Given.Instance(saved, "rule.yaml").Rules);
            Assert.Contains($"version: {rule.FormatVersion}", saved, StringComparison.Ordinal);
            Assert.Equal(1, Convert.ToDecimal(typeof(HighwayInstance).GetProperty(rule.Name)!.GetValue(instance), null));
            Assert.NotNull(typeof(HighwaySolution).GetProperty(rule.Name));
        });
    }

    private static HighwaySolution Solve(HighwayInstance instance) => new SolveRequest(new SolverOptions { Epsilon = 0 }, null, Stopwatch.StartNew()).Price(instance);

    private static string Saved(bool hasFingerprint = true)
    {
        var solution = new HighwaySolution(Capped, [4, 2], new RunRecord(SolveMethod.Auto, 0.05, TimeSpan.Zero, 60, SolutionStatus.Optimal));
        string text = Given.Written(FileFormat.Yaml, solution);
        return hasFingerprint ? text : Regex.Replace(text, "x-fingerprint.*\n", "");
    }

    private HighwaySolution Read(string text) => (HighwaySolution)Given.File(text, "saved.yaml", new ReadOptions { Warn = _warnings.Add }).ReadSolutions().Single();
}
