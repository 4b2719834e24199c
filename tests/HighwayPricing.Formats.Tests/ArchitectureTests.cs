using NetArchTest.Rules;

namespace HighwayPricing.Formats.Tests;

/// <summary>Each folder is a floor that uses only those below it. docs/architecture.md says what each holds.</summary>
public sealed class ArchitectureTests
{
    /// <summary>From the bottom up.</summary>
    public static TheoryData<string, string, string[]> Projects => new()
    {
        { "Core", "HighwayPricing", ["Running", "Model", "Curves", "Bounds", "Search", "Branching", "Dissection", "Planning", "Results", "Solving"] },
        { "Formats", "HighwayPricing.Formats",
            ["Text", "Syntax", "Cells", "Workbooks", "Rows", "Matrices", "Gtfs", "Documents", "Files", "Report"] },
        { "PowerShell", "HighwayPricing.PowerShell", ["Shell", "Commands"] },
    };

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_floor_uses_one_above_it(string project, string root, string[] floors)
    {
        string[] Members(int floor) => [.. Read(project).That().ResideInNamespaceMatching(Pattern(root, floors[floor])).GetTypeNames()];

        for (int floor = 0; floor < floors.Length - 1; floor++)
        {
            string[] above = [.. Enumerable.Range(floor + 1, floors.Length - floor - 1).SelectMany(Members)];
            Assert.NotEmpty(Members(floor));
            Assert.Empty(Read(project).That().ResideInNamespaceMatching(Pattern(root, floors[floor])).And().HaveDependencyOnAny(above).GetTypeNames());
        }
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Every_folder_is_a_floor(string project, string root, string[] floors) => Assert.Empty(
        Read(project).That().ResideInNamespaceStartingWith(root + ".").And()
            .DoNotResideInNamespaceMatching(string.Join('|', floors.Select(floor => Pattern(root, floor)))).GetTypeNames());

    private static Types Read(string project) => Types.FromFile(Path.Combine(AppContext.BaseDirectory, $"HighwayPricing.{project}.dll"));

    /// <summary>The public result types stand in the root namespace, so that scripts can name them briefly.</summary>
    private static string Pattern(string root, string floor) => floor == "Results" ? $@"^{root}(\.Results)?$" : $@"^{root}\.{floor}(\.|$)";
}

internal static class TypeNames
{
    /// <summary>Without loading the types, which for cmdlets would take PowerShell.</summary>
    public static IEnumerable<string> GetTypeNames(this PredicateList types) =>
        types.Should().HaveName("?").GetResult().FailingTypeNames ?? [];
}
