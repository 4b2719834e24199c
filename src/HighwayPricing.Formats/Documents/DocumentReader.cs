using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Documents;

/// <summary>
/// Reads the schema of docs/file-formats.md. It also takes the property names of the public types, so an object that has
/// been through a job, Export-Clixml or ConvertTo-Json comes back the same way.
/// </summary>
internal sealed class DocumentReader(Map map, string source, ReadOptions options)
{
    private static readonly string[] KnownKeys = Array.ConvertAll(
        ("format version name description $schema step minimumToll maximumToll baseFare network segments stations drivers constraints "
            + "revenue satisfiedWeight totalWeight violation upperBound gap status method epsilon elapsed elapsedSeconds dissection "
            + "served pricedOut tolls values").Split(' '),
        PlainText.HeadingKey);

    private readonly DocumentFields _fields = new(map, source);

    /// <summary>Whether a map is an instance or a solution, and not one row.</summary>
    public static bool IsDocument(Map map) => map["format"] is not null || (map["drivers"] ?? map["constraints"]) is IEnumerable<object?>;

    /// <summary>For files, where a mistyped key would otherwise drop a rule without a word.</summary>
    public DocumentReader CheckKeys()
    {
        if (_fields.Amount("version") is decimal version && version != DocumentWriter.Version)
        {
            throw new HighwayException("UnsupportedVersion", FaultKind.InvalidData, FormattableString.Invariant(
                $"The file {source} has format version {version}, and this release reads version {DocumentWriter.Version}. Update the module."));
        }

        if (_fields.Text("format") is string format and not (DocumentWriter.InstanceFormat or DocumentWriter.SolutionFormat))
        {
            throw _fields.Invalid($"'format' is {RowFaults.Quote(format)}, and not {DocumentWriter.InstanceFormat} or {DocumentWriter.SolutionFormat}.");
        }

        HashSet<string> seen = [];
        foreach (string key in map.Keys)
        {
            if (!seen.Add(PlainText.HeadingKey(key)))
            {
                throw DocumentLimits.RepeatedKey(source, key);
            }

            // Remoting adds properties that start with PS, and a key that starts with x- can hold YAML anchors.
            if (!KnownKeys.Contains(PlainText.HeadingKey(key)) && !key.StartsWith("x-", StringComparison.Ordinal) && !key.StartsWith("PS", StringComparison.Ordinal) && key != "RunspaceId")
            {
                throw _fields.Invalid($"the key {RowFaults.Quote(key)} is unknown. An instance has name, network, drivers or constraints, step, minimumToll, maximumToll and baseFare.");
            }
        }

        return this;
    }

    public RoadNetwork? Network() =>
        (_fields.List("network") ?? _fields.List("segments") ?? _fields.List("stations")) is { } items
            ? NetworkReader.FromItems(items, $"the network of {source}", RowOrigin.Document, options)
            : Tariff()?.Network;

    public GivenTariff? Tariff() =>
        (_fields.List("tolls") ?? _fields.List("values")) is { } items ? GivenTariff.FromItems(items, source, RowOrigin.Document, options) : null;

    /// <param name="network">Replaces the document's own.</param>
    public IEnumerable<object> Instances(RoadNetwork? network = null)
    {
        network ??= Network();
        string? name = _fields.Text("name");
        var rules = new TollRules(_fields.Amount("step"), _fields.Amount("minimumToll") ?? 0, _fields.Amount("maximumToll"), _fields.Amount("baseFare") ?? 0);
        return (_fields.List("drivers"), _fields.List("constraints")) switch
        {
            _ when rules.Step == 0 => throw _fields.Invalid("'step' must be above 0."),
            ({ } drivers, null) => InstanceReader.Drivers(Table(drivers, RowShape.Drivers), network, name, rules),
            (null, { } rows) when rules == new TollRules() => InstanceReader.Constraints(Table(rows, RowShape.Constraints, RowShape.Intervals), network, name),
            (null, null) => throw _fields.Lacks("drivers"),
            _ => throw _fields.Invalid("'constraints' cannot stand beside drivers or rules for tolls."),
        };
    }

    /// <summary>A solution, or a measured tariff if there is no bound; null if there are no tolls either.</summary>
    public object? Solution()
    {
        if (Tariff() is not GivenTariff given)
        {
            return null;
        }

        object problem = Instances().Single();
        if (problem is HighwayInstance instance)
        {
            decimal[] tolls = given.TollsOn(instance.Network);
            HighwayMeasurement priced = _fields["upperBound"] is null
                ? new HighwayMeasurement(instance, new Tariff(instance.Network, tolls, instance.BaseFare))
                : new HighwaySolution(instance, tolls, Run());
            return Verified(priced, "revenue", priced.Revenue);
        }

        var rows = (HighwayFeasibilityInstance)problem;
        decimal violation = _fields.Amount("violation") ?? 0;
        bool[]? isExcused = violation == 0 ? null
            : [.. _fields.List("constraints")!.OfType<Map>().Select(row => bool.TryParse(PlainText.Of(row["satisfied"]), out bool satisfied) && satisfied)];
        var solution = new HighwayFeasibilitySolution(rows, given.TollsOn(rows.Network), Run(), isExcused?.Length == rows.Rows.Length ? isExcused : null, violation);
        return Verified(solution, "satisfiedWeight", solution.SatisfiedWeight);
    }

    private RowTable Table(IEnumerable<object?> rows, params RowShape[] shapes) => MapRows.Fill(new RowTable(source, RowOrigin.Document, options, shapes), rows);

    /// <summary>If the tolls or the rows were edited, the saved bound and status are no proof any more.</summary>
    private object Verified(object solution, string key, decimal value) =>
        (_fields.Amount(key, decimal.MaxValue) ?? value) == value && !(_fields.Amount("upperBound", decimal.MaxValue) < value)
            ? solution
            : throw new HighwayException("SolutionMismatch", FaultKind.InvalidData, FormattableString.Invariant(
                $"The tolls in {source} give a {key} of {value}, which its saved figures contradict, so it has been edited. Import-HighwayInstance still reads its rows."));

    private RunRecord Run()
    {
        TimeSpan elapsed = _fields["elapsed"] switch
        {
            TimeSpan span => span,
            Map span => new TimeSpan((long)(new DocumentFields(span, source).Amount("ticks") ?? 0)),
            _ => new TimeSpan((long)((_fields.Amount("elapsedSeconds", 1e11m) ?? 0) * TimeSpan.TicksPerSecond)),
        };
        DocumentFields? scheme = _fields["dissection"] is Map found ? new DocumentFields(found, source) : null;
        return new RunRecord(
            _fields.Choice<SolveMethod>("method"), _fields.Share("epsilon") ?? throw _fields.Lacks("epsilon"), elapsed,
            _fields.Amount("upperBound", decimal.MaxValue) ?? throw _fields.Lacks("upperBound"), _fields.Choice<SolutionStatus>("status"),
            scheme is null ? null : new HighwayDissection(
                (int)(scheme.Amount("gamma", int.MaxValue) ?? throw scheme.Lacks("gamma")), (int)(scheme.Amount("delta", int.MaxValue) ?? throw scheme.Lacks("delta")),
                scheme.Amount("tableValue", decimal.MaxValue) ?? throw scheme.Lacks("tableValue"), scheme.Share("guarantee")));
    }
}
