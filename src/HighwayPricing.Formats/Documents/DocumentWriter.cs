using HighwayPricing.Formats.Syntax;
using HighwayPricing.Model;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Documents;

/// <summary>Instances and solutions in the schema of docs/file-formats.md. A solution is its instance with more keys.</summary>
internal static class DocumentWriter
{
    public const int Version = 1;
    public const string InstanceFormat = "highway-instance";
    public const string SolutionFormat = "highway-solution";

    public static Map Of(object item) => item switch
    {
        HighwayInstance instance => Present([.. Head(InstanceFormat, instance.Name), .. Body(instance)]),
        HighwayFeasibilityInstance instance => Present([.. Head(InstanceFormat, instance.Name), .. Body(instance, null)]),
        HighwaySolution solution => Present([
            .. Head(SolutionFormat, solution.Name), ("revenue", solution.Revenue), .. Run(solution.Run),
            ("tolls", Amounts(solution.Tariff, "toll")), .. Body(solution.Instance)]),
        HighwayFeasibilitySolution solution => Present([
            .. Head(SolutionFormat, solution.Name), ("satisfiedWeight", solution.SatisfiedWeight), ("violation", solution.Violation), .. Run(solution.Run),
            ("values", Amounts(solution.Tariff, "value")), .. Body(solution.Instance, solution)]),
        _ => throw new HighwayException("NotASolution", FaultKind.InvalidArgument, "A measured tariff has no proof to save. It can be exported as CSV."),
    };

    private static Map Present(params (string Key, object? Value)[] entries)
    {
        entries = Array.FindAll(entries, entry => entry.Value is not null);
        return new Map(Array.ConvertAll(entries, entry => entry.Key), Array.ConvertAll(entries, entry => entry.Value));
    }

    private static (string, object?)[] Head(string format, string? name) => [("format", format), ("version", Version), ("name", name)];

    private static (string, object?)[] Run(RunRecord run) =>
    [
        ("upperBound", run.UpperBound), ("status", run.Status.ToString()), ("method", run.Method.ToString()), ("epsilon", run.Epsilon),
        ("elapsedSeconds", Money.Trim((decimal)run.Elapsed.Ticks / TimeSpan.TicksPerSecond)),
        ("dissection", run.Dissection is { } scheme
            ? Present(("gamma", scheme.Gamma), ("delta", scheme.Delta), ("tableValue", scheme.TableValue), ("guarantee", scheme.Guarantee))
            : null),
    ];

    private static IEnumerable<object?> Amounts(Tariff tariff, string key) =>
        tariff.Tolls.Select((toll, segment) => Present(("from", tariff.Network.From(segment)), ("to", tariff.Network.To(segment)), (key, Money.Trim(toll))));

    private static IEnumerable<object?> Network(RoadNetwork network) =>
        network.Segments.Select((segment, index) => segment == new Segment(index, index + 1)).All(isPlain => isPlain)
            ? network.Stations
            : network.SegmentRows().Select(row => Present(("from", row.From), ("to", row.To), ("minimumToll", row.MinimumToll), ("maximumToll", row.MaximumToll)));

    private static (string, object?)[] Body(HighwayInstance instance) =>
    [
        ("step", instance.Step), ("minimumToll", instance.MinimumToll > 0 ? instance.MinimumToll : null), ("maximumToll", instance.MaximumToll),
        ("baseFare", instance.BaseFare > 0 ? instance.BaseFare : null), ("network", Network(instance.Network)),
        ("drivers", instance.Rows.Select((driver, row) => Present(
            ("id", instance.Ids?[row]), ("from", instance.Network.Stations[driver.From]), ("to", instance.Network.Stations[driver.To]),
            ("budget", driver.Budget), ("count", driver.Count)))),
    ];

    private static (string, object?)[] Body(HighwayFeasibilityInstance instance, HighwayFeasibilitySolution? solution) =>
    [
        ("network", Network(instance.Network)),
        ("constraints", instance.Rows.Select((constraint, row) => Present(
            ("id", instance.Ids?[row]), ("from", instance.Network.Stations[constraint.From]), ("to", instance.Network.Stations[constraint.To]),
            ("lower", constraint.Lower), ("upper", constraint.Upper), ("weight", constraint.Weight), ("satisfied", solution?.ConstraintAt(row).Satisfied)))),
    ];
}
