using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Documents;

/// <summary>
/// Reads the schema of docs/file-formats.md. It also takes the property names of the public types, so an object that has
/// been through a job, Export-Clixml or ConvertTo-Json comes back the same way.
/// </summary>
internal sealed class DocumentReader(Map map, string source, ReadOptions options)
{
    private static readonly string[] KnownKeys =
    [
        .. ("format version name description $schema network segments stations isOrderInferred drivers constraints "
            + "revenue satisfiedWeight totalWeight violation upperBound gap status method epsilon elapsed elapsedSeconds dissection "
            + "served pricedOut tolls values objective minimumTraffic targetRevenue minimumBaseFare referenceRevenue referenceTraffic")
            .Split(' ').Concat(Rule.All.Select(rule => rule.Key)).Select(PlainText.HeadingKey),
    ];

    private readonly DocumentFields _fields = new(map, source);

    /// <summary>Null unless the document is a file's.</summary>
    private int? _version;

    /// <summary>Whether a map is an instance or a solution, and not one row.</summary>
    public static bool IsDocument(Map map) => map["format"] is not null || (map["drivers"] ?? map["constraints"]) is IEnumerable<object?>;

    /// <summary>For files, where a mistyped key would otherwise drop a rule without a word.</summary>
    public DocumentReader CheckKeys()
    {
        decimal version = _fields.Amount("version") ?? 1;
        if (version is not (1 or DocumentWriter.NewestVersion))
        {
            throw new HighwayException("UnsupportedVersion", FaultKind.InvalidData, FormattableString.Invariant(
                $"The file {source} has format version {version}, and this release reads versions up to {DocumentWriter.NewestVersion}. Update the module."));
        }

        _version = (int)version;
        if (_fields.Text("format") is string format and not (DocumentWriter.InstanceFormat or DocumentWriter.SolutionFormat or DocumentWriter.MeasurementFormat))
        {
            throw _fields.Invalid($"'format' is {RowFaults.Quote(format)}, and not {DocumentWriter.InstanceFormat}, {DocumentWriter.SolutionFormat} or {DocumentWriter.MeasurementFormat}.");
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
                throw _fields.Invalid($"the key {RowFaults.Quote(key)} is unknown. An instance has name, network, drivers or constraints, and the rules {string.Join(", ", Rule.All.Select(rule => rule.Key))}.");
            }
        }

        return this;
    }

    public RoadNetwork? Network()
    {
        RoadNetwork? network = (_fields.List("network") ?? _fields.Rows("segments") ?? _fields.List("stations")) is { } items
            ? NetworkReader.FromItems(items, $"the network of {source}", RowOrigin.Document, options)
            : Tariff()?.Network;
        return network is not null && (_fields.Truth("isOrderInferred") ?? _fields.Truth(DocumentWriter.InferredKey)) == true
            ? new RoadNetwork(network.Stations, network.Segments) { IsOrderInferred = true }
            : network;
    }

    public GivenTariff? Tariff() => (_fields.Rows("tolls") ?? _fields.Rows("values")) is { } items && items.Any()
        ? GivenTariff.FromItems(items, source, RowOrigin.Document, options)
        : null;

    /// <param name="network">Replaces the document's own.</param>
    public IEnumerable<object> Instances(RoadNetwork? network = null)
    {
        network ??= Network();
        string? name = _fields.Text("name");
        TollRules rules = Rules();
        return (_fields.Rows("drivers"), _fields.Rows("constraints")) switch
        {
            _ when rules.Step == 0 => throw _fields.Invalid("'step' must be above 0."),
            ({ } drivers, null) => InstanceReader.Drivers(Table(drivers, RowShape.Drivers), network, name, rules),
            (null, { } rows) when rules == TollRules.None => InstanceReader.Constraints(Table(rows, RowShape.Constraints, RowShape.Intervals), network, name),
            (null, null) => throw _fields.Lacks("drivers"),
            _ => throw _fields.Invalid("'constraints' cannot stand beside drivers or rules for tolls."),
        };
    }

    /// <summary>A solution, or a measurement if there is no bound; null for a mere instance.</summary>
    public object? Solution()
    {
        GivenTariff? given = Tariff();
        if (given is null && (_fields["revenue"] is null || _fields["upperBound"] is not null || _fields["drivers"] is null))
        {
            return null;
        }

        // What there was to say about the rows was said when they were first read.
        object problem = new DocumentReader(map, source, options with { Warn = null }).Instances().Single();
        var reader = new SolutionReader(_fields, source);
        var proof = new SavedProof(_fields, source, options, _version);
        return problem is HighwayInstance instance
            ? proof.Verify(reader.Priced(instance, given))
            : proof.Verify(reader.Satisfied((HighwayFeasibilityInstance)problem, given!));
    }

    /// <summary>Where a solution's base fare was chosen, the rule is the lowest that was allowed.</summary>
    private TollRules Rules() => Rule.Overlay(TollRules.None, rule =>
        rule.Kind == RuleKind.Switch ? (_fields.Truth(rule.Key) == true ? 1 : null)
        : rule.Name == nameof(TollRules.BaseFare) ? _fields.Amount("minimumBaseFare") ?? _fields.Amount(rule.Key)
        : _fields.Amount(rule.Key));

    private RowTable Table(IEnumerable<object?> rows, params RowShape[] shapes) => MapRows.Fill(new RowTable(source, RowOrigin.Document, options, shapes), rows);
}
