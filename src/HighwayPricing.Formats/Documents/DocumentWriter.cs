using HighwayPricing.Formats.Syntax;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Documents;

/// <summary>Instances and solutions in the schema of docs/file-formats.md. A solution is its instance with more keys.</summary>
internal static class DocumentWriter
{
    public const int NewestVersion = 3;
    public const string InstanceFormat = "highway-instance";
    public const string SolutionFormat = "highway-solution";
    public const string MeasurementFormat = "highway-measurement";

    /// <summary>It changes no result, so it has a key that the first release's reader ignores.</summary>
    public const string InferredKey = "x-order-inferred";

    public static Map Of(object item) => item switch
    {
        HighwayInstance instance => Present([.. Head(InstanceFormat, VersionOf(instance), instance.Name),
            .. Rules(instance.Rules), .. FormFields.Of(instance), .. Body(instance)]),
        HighwayFeasibilityInstance instance => Present([.. Head(InstanceFormat, 1, instance.Name), .. Body(instance, null)]),
        HighwaySolution solution => Present([
            .. Head(SolutionFormat, VersionOf(solution), solution.Name), ("revenue", solution.Revenue),
            ("objective", solution.Run.Aim.Target is null ? null : solution.Objective), ("minimumTraffic", solution.MinimumTraffic), ("targetRevenue", solution.TargetRevenue),
            .. Study(solution.Run.Study), .. Run(solution.Run, () => Fingerprint.Of(solution)), .. Body(solution)]),
        HighwayMeasurement priced => Present(
            [.. Head(MeasurementFormat, Math.Max(2, VersionOf(priced.Instance)), priced.Name), ("revenue", priced.Revenue), .. Body(priced)]),
        _ => Of((HighwayFeasibilitySolution)item),
    };

    private static Map Of(HighwayFeasibilitySolution solution) => Present([
        .. Head(SolutionFormat, 1, solution.Name), ("satisfiedWeight", solution.SatisfiedWeight), ("violation", solution.Violation),
        .. Run(solution.Run, () => Fingerprint.Of(solution)), ("values", Amounts(solution.Tariff, "value")), .. Body(solution.Instance, solution)]);

    /// <summary>The oldest version whose reader would drop nothing that changes a result. Lengths matter only with a rate.</summary>
    private static int VersionOf(HighwayInstance instance)
    {
        if (!instance.Form.IsPlain || instance.Demand is not null || instance.Network is not { HasRoad: true, HasLoops: false })
        {
            return 3;
        }

        return instance.Rows.Any(row => row.Terms is not null)
            ? 2
            : Rule.SetIn(instance.Rules).Select(rule => rule.FormatVersion).DefaultIfEmpty(1).Max();
    }

    private static int VersionOf(HighwaySolution solution)
    {
        if (solution.Run.Study is not null || solution.Dissection is { Scale: not 1 })
        {
            return 3;
        }

        return Math.Max(solution.Run.Aim.Target is null ? 1 : 2, VersionOf(solution.Instance));
    }

    /// <summary>A share gives its total again, so only one of them is kept.</summary>
    private static (string, object?)[] Study(Aim? study) => (study?.RevenueGain ?? study?.TrafficLoss) is null
        ? [("studyRevenue", study?.TargetRevenue), ("studyTraffic", study?.MinimumTraffic)]
        : [("revenueGain", study!.RevenueGain), ("trafficLoss", study.TrafficLoss)];

    private static Map Present(params (string Key, object? Value)[] entries)
    {
        entries = Array.FindAll(entries, entry => entry.Value is not null);
        return new Map(Array.ConvertAll(entries, entry => entry.Key), Array.ConvertAll(entries, entry => entry.Value));
    }

    private static (string, object?)[] Head(string format, int version, string? name) => [("format", format), ("version", version), ("name", name)];

    private static (string, object?)[] Run(RunRecord run, Func<string> fingerprint) =>
    [
        ("upperBound", run.UpperBound), ("status", run.Status.ToString()), ("method", run.Method.ToString()), ("epsilon", run.Epsilon),
        ("elapsedSeconds", Money.Trim((decimal)run.Elapsed.Ticks / TimeSpan.TicksPerSecond)),
        ("dissection", run.Dissection is { } scheme
            ? Present(
                ("gamma", scheme.Gamma), ("delta", scheme.Delta), ("tableValue", scheme.TableValue),
                ("scale", scheme.Scale == 1 ? null : scheme.Scale), ("guarantee", scheme.Guarantee))
            : null),
        (Fingerprint.Key, run.IsUnverified ? null : fingerprint()),
    ];

    private static IEnumerable<object?> Amounts(Tariff tariff, string key) =>
        tariff.Tolls.Select((toll, segment) => Present(("from", tariff.Network.From(segment)), ("to", tariff.Network.To(segment)), (key, Money.Trim(toll))));

    /// <param name="extras">Only their marks are kept.</param>
    private static IEnumerable<object?>? Network(RoadNetwork network, IEnumerable<string> extras)
    {
        if (!network.HasRoad)
        {
            return null;
        }

        network = network with { Marks = [.. extras.Select(network.MarksOf).OfType<SegmentMarks>()] };
        bool isBareLine = network.Segments.SequenceEqual(network.Segments.Select((_, index) => new Segment(index, index + 1)));
        return isBareLine && network.Marks.Count == 0
            ? network.Stations
            : network.SegmentRows().Select(row => Present(
                ("from", row.From), ("to", row.To), ("minimumToll", row.MinimumToll),
                ("maximumToll", row.MaximumToll), ("length", row.Length), ("marks", row.Marks)));
    }

    private static IEnumerable<(string, object?)> Rules(TollRules rules) =>
        Rule.SetIn(rules).Select(rule => (rule.Key, rule.Kind == RuleKind.Switch ? true : (object?)rule.ValueIn(rules)));

    private static (string, object?)[] Body(HighwayMeasurement priced) =>
    [
        ("tolls", priced.Tolls.Count == 0 ? null : priced.Tolls.Select(
            row => Present(("from", row.From), ("to", row.To), ("group", row.Group), ("toll", row.Toll)))),
        ("prices", priced.Prices.Count == 0 ? null : priced.Prices.Select(
            row => Present(("name", row.Name), ("group", row.Group), ("upTo", row.UpTo), ("price", row.Price)))),
        ("minimumBaseFare", priced.MinimumBaseFare), .. Rules(priced.Rules with { BaseFare = Money.Trim(priced.BaseFare) }),
        .. FormFields.Of(priced),
        .. Body(priced.Instance, priced.Fares.IsTable ? priced.Fares.PaidBy : null),
    ];

    /// <param name="priceOf">For a table of fares, which has no tolls to give the rows' prices.</param>
    private static (string, object?)[] Body(HighwayInstance instance, Func<Driver, decimal>? priceOf = null) =>
    [
        (InferredKey, instance.IsOrderInferred ? true : null), ("network", Network(instance.Network, instance.Form.Extra)),
        ("drivers", instance.Rows.Select((driver, row) => Row(instance, row, priceOf is null ? null : Money.Trim(priceOf(driver))))),
    ];

    /// <summary>A row that stands for a demand curve is kept as it was given, with today's count and no budget.</summary>
    private static Map Row(HighwayInstance instance, int row, decimal? price)
    {
        Driver driver = instance.Rows[row];
        bool hasEnds = instance.Network.HasStations, hasBudget = driver.Demand is null;
        Map cells = Present([.. instance.Cells.Of(driver)!]);
        return Present(
            ("id", instance.Ids?[row]), ("from", hasEnds ? instance.Network.Stations[driver.From] : null),
            ("to", hasEnds ? instance.Network.Stations[driver.To] : null),
            ("budget", hasBudget ? driver.Budget : null), ("count", driver.GivenCount),
            ("budgetSpread", hasBudget && driver.Spread > 0 ? driver.Spread : null),
            ("referenceFare", driver.ReferenceFare), ("fareMultiplier", driver.Multiplier == 1 ? null : driver.Multiplier),
            ("elasticity", instance.Elasticity is null ? driver.Demand?.Curve.Elasticity : null),
            ("columns", cells.Keys.Length == 0 ? null : cells), ("price", price));
    }

    private static (string, object?)[] Body(HighwayFeasibilityInstance instance, HighwayFeasibilitySolution? solution) =>
    [
        ("network", Network(instance.Network, extras: [])),
        ("constraints", instance.Rows.Select((constraint, row) => Present(
            ("id", instance.Ids?[row]), ("from", instance.Network.Stations[constraint.From]), ("to", instance.Network.Stations[constraint.To]),
            ("lower", constraint.Lower), ("upper", constraint.Upper), ("weight", constraint.Weight), ("satisfied", solution?.ConstraintAt(row).Satisfied)))),
    ];
}
