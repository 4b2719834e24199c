using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests;

public sealed class DocumentTests
{
    private static readonly string[] OddNames =
        ["NO", "010", "1e3", "null", "~", "true", "=1+1", "'=2", "-5", "@x", "<b>", "A, \"B\"", "a: b # c", "back\\slash", "two\nlines", "Süd 😀", "*x", "[y]"];

    public static TheoryData<string> Extensions => ["json", "yaml"];

    [Theory]
    [MemberData(nameof(Extensions))]
    public void Files_of_version_1_open_whole(string extension)
    {
        object[] solutions = [.. Saved($"solutions.{extension}").ReadSolutions()], instances = [.. Saved($"instances.{extension}").ReadInstances(null)];
        FileFormat format = FileFormats.OfName(extension)!.Value;

        Assert.Equal(File.ReadAllText(Given.Fixture($"saved-v1/solutions.{extension}")), Given.Written(format, solutions));
        Assert.Equal(File.ReadAllText(Given.Fixture($"saved-v1/instances.{extension}")), Given.Written(format, instances));
        var priced = (HighwaySolution)solutions[0];
        Assert.Equal((70.625m, 0.25m, 2.5m, "a"), (priced.Revenue, priced.BaseFare, priced.Segments[0].MaximumToll, priced.Drivers[0].Id));
        Assert.Equal(4, ((HighwayFeasibilitySolution)solutions[1]).Dissection!.Gamma);
    }

    [Theory]
    [MemberData(nameof(Extensions))]
    public void Files_of_version_2_open_whole_and_keep_their_proofs(string extension)
    {
        object[] results = [.. Saved($"solutions.{extension}", 2).ReadSolutions()], instances = [.. Saved($"instances.{extension}", 2).ReadInstances(null)];
        FileFormat format = FileFormats.OfName(extension)!.Value;

        Assert.Equal(File.ReadAllText(Given.Fixture($"saved-v2/solutions.{extension}")), Given.Written(format, results));
        Assert.Equal(File.ReadAllText(Given.Fixture($"saved-v2/instances.{extension}")), Given.Written(format, instances));
        Assert.Equal(["Revenue", "Served", "Revenue", "Revenue"], results.OfType<HighwaySolution>().Select(solution => solution.Objective));
        Assert.Equal(Rule.All, Rule.All.Intersect(instances.Cast<HighwayInstance>().SelectMany(instance => Rule.SetIn(instance.Rules))));
        Assert.Equal([3, 0], results[4..6].Select(measured => ((HighwayMeasurement)measured).Tolls.Count));
    }

    [Theory]
    [MemberData(nameof(Extensions))]
    public void Files_of_version_3_open_whole_and_keep_their_proofs(string extension)
    {
        object[] results = [.. Saved($"solutions.{extension}", 3).ReadSolutions()];
        object[] instances = [.. Saved($"instances.{extension}", 3).ReadInstances(null)];
        FileFormat format = FileFormats.OfName(extension)!.Value;

        Assert.Equal(File.ReadAllText(Given.Fixture($"saved-v3/solutions.{extension}")), Given.Written(format, results));
        Assert.Equal(File.ReadAllText(Given.Fixture($"saved-v3/instances.{extension}")), Given.Written(format, instances));
        Assert.All(results.OfType<HighwaySolution>(), solution => Assert.Equal("Optimal", solution.Status));
        Assert.Equal(
            ["Band", "Extra", "PriceBy", "Routing"],
            instances.Cast<HighwayInstance>().SelectMany(instance => instance.Form.Stated).Select(rule => rule.Name).Distinct().Order());
    }

    [Theory]
    [InlineData("\"Zones\": 2", "\"Zones\": 2.5")]
    [InlineData("\"Exponential\"", "\"Exponential\", \"maximumFare\": 99")]
    [InlineData("\"length\": 1.25", "\"length\": 1.26")]
    public void An_edit_to_what_a_form_rests_on_withdraws_the_proof(string old, string edit)
    {
        string edited = File.ReadAllText(Given.Fixture("saved-v3/solutions.json")).Replace(old, edit);

        Assert.Contains(Given.File(edited, "edited.json").ReadSolutions(), result => result is HighwaySolution { Status: "Feasible" });
    }

    [Theory]
    [InlineData("json")]
    [InlineData("yaml")]
    [InlineData("csv")]
    [InlineData("tsv")]
    public void Odd_names_and_long_numbers_come_back_unchanged(string extension)
    {
        var network = RoadNetwork.Line(OddNames);
        Driver[] drivers = [.. Enumerable.Range(1, OddNames.Length - 1).Select(to => new Driver(to - 1, to, 1000m / 7 * to, 1.125m))];
        var instance = new HighwayInstance("x", network, drivers, OddNames[1..], new TollRules());

        var read = (HighwayInstance)Given.File(Given.Written(FileFormats.OfName(extension)!.Value, instance), "x." + extension)
            .ReadInstances(extension is "csv" or "tsv" ? network : null).Single();

        Assert.Equal(OddNames, read.Stations);
        Assert.Equal(drivers, read.Rows);
        Assert.Equal(instance.Ids, read.Ids);
    }

    [Fact]
    public void In_CSV_a_name_is_no_formula_and_a_number_stays_one() => Assert.Equal(
        "From,To,Budget,Count\n\"'=1+1\",\"'@x\",2.5,1\n",
        Given.Written(FileFormat.Csv, new HighwayInstance(null, RoadNetwork.Line(["=1+1", "@x"]), [new(0, 1, 2.5m, 1)], null, new TollRules())));

    [Fact]
    public void Typed_YAML_keeps_names_as_text_and_takes_aliases()
    {
        HighwayInstance instance = Given.Instance(
            """
            Base_Fare: 0.5
            network: [NO, 010, 1.50, null]
            x-usual: &usual {from: NO, count: 2}
            drivers:
              - {<<: *usual, to: 010, budget: 1.250}
              - {origin: 1.50, destination: null, budget: 3}
            """,
            "typed.yml");

        Assert.Equal(["NO", "010", "1.50", "null"], instance.Stations);
        Assert.Equal([new Driver(0, 1, 1.25m, 2), new Driver(2, 3, 3, 1)], instance.Rows);
        Assert.Equal(0.5m, instance.BaseFare);
    }

    [Fact]
    public void A_bare_list_of_rows_is_an_instance() =>
        Assert.Equal([new Driver(0, 1, 2, 1), new Driver(1, 2, 3, 4)], Given.Instance("""[{"From":1,"To":2,"Budget":2}, /* c */ {"From":2,"To":3,"Budget":"3","Count":4},]""", "r.json").Rows);

    [Theory]
    [InlineData("a.json", """{"version": 4, "drivers": []}""", "UnsupportedVersion")]
    [InlineData("a.json", """{"basefair": 2, "drivers": []}""", "InvalidDocument")]
    [InlineData("a.json", """{"step": 1, "step": 2, "drivers": []}""", "DuplicateKey")]
    [InlineData("a.json", """{"drivers": [{"from": "A", "to": "B", "budget": null}]}""", "InvalidRows")]
    [InlineData("a.json", """{"drivers": [{"from": "A", "to": "B", "budget": 1, "count": [2]}]}""", "InvalidRows")]
    [InlineData("a.json", """{"drivers": [1]}""", "NotARow")]
    [InlineData("a.json", """{"drivers": [""", "MalformedJson")]
    [InlineData("a.json", "", "NoRows")]
    [InlineData("a.yaml", "drivers: [a: : b", "MalformedYaml")]
    [InlineData("a.yaml", "drivers: &a [*a]", "MalformedYaml")]
    public void A_bad_document_is_refused(string name, string text, string id) => Given.Refused(id, () => Given.Instance(text, name), name);

    [Theory]
    [InlineData("json", 40)]
    [InlineData("yaml", 40)]
    [InlineData("yaml", 1_000_000)]
    public void Deep_nesting_is_refused(string extension, int depth) =>
        Given.Refused("NestingTooDeep", () => Given.Instance(new string('[', depth) + new string(']', depth), "deep." + extension));

    [Fact]
    public void Runaway_aliases_are_refused() => Given.Refused("TooManyAliases", () => Given.Instance(
        "a0: &a0 [x, x]\n" + string.Concat(Enumerable.Range(1, 60).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n")), "bomb.yaml"));

    [Fact]
    public void An_edited_solution_loses_its_proof() => Given.Refused("SolutionMismatch", () =>
        Given.File(File.ReadAllText(Given.Fixture("saved-v1/solutions.yaml")).Replace("count: 10", "count: 11"), "edited.yaml").ReadSolutions());

    [Fact]
    public void A_failed_write_leaves_the_file_and_its_folder_as_they_were()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "kept.json");
        File.WriteAllText(path, "old");

        Assert.Throws<IOException>(() => SafeFile.WriteText(new ExportTarget(path), false, writer =>
        {
            writer.Write(new string('x', 100_000));
            throw new IOException("The disk is full.");
        }));

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Single(folder.GetFiles());
        folder.Delete(recursive: true);
    }

    [Fact]
    public void A_write_stops_when_it_is_cancelled()
    {
        using var stop = new CancellationTokenSource();
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        int lines = 0;

        Assert.ThrowsAny<OperationCanceledException>(() => SafeFile.WriteText(new ExportTarget(Path.Combine(folder.FullName, "long.csv")), false, WriteOn, stop.Token));

        Assert.InRange(lines, 1, 10_000);
        Assert.Empty(folder.GetFiles());
        folder.Delete();

        void WriteOn(TextWriter writer)
        {
            for (stop.Cancel(); lines < 1_000_000; lines++)
            {
                writer.WriteLine(lines);
            }
        }
    }

    private static InputFile Saved(string name, int version = 1) => new(Given.Fixture($"saved-v{version}/{name}"), new ReadOptions());
}
