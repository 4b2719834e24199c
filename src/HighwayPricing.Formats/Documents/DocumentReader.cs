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
            + "served pricedOut tolls values objective minimumTraffic targetRevenue minimumBaseFare referenceRevenue referenceTraffic "
            + "prices revenueGain trafficLoss studyRevenue studyTraffic")
            .Split(' ').Concat(FormFields.Keys).Concat(Rule.All.Select(rule => rule.Key)).Select(PlainText.HeadingKey),
    ];

    private readonly DocumentFields _fields = new(map, source);

    /// <summary>Null unless the document is a file's.</summary>
    private int? _version;

    private bool HasNoSegments => _fields["network"] is null && _fields.List("segments")?.Any() == false;

    /// <summary>Whether a map is an instance or a solution, and not one row.</summary>
    public static bool IsDocument(Map map) => map["format"] is not null || (map["drivers"] ?? map["constraints"]) is IEnumerable<object?>;

    /// <summary>For files, where a mistyped key would otherwise drop a rule without a word.</summary>
    public DocumentReader CheckKeys()
    {
        decimal version = _fields.Amount("version") ?? 1;
        if (version is not (1 or 2 or DocumentWriter.NewestVersion))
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
                string rules = string.Join(", ", Rule.All.Select(rule => rule.Key).Concat(FormFields.Keys));
                throw _fields.Invalid($"the key {RowFaults.Quote(key)} is unknown. "
                    + $"An instance has name, network, drivers or constraints, and the rules {rules}.");
            }
        }

        return this;
    }

    /// <summary>Null where the document has none. An object without a road lists its stations, but no segments.</summary>
    public RoadNetwork? Network()
    {
        IEnumerable<object?>? items = _fields.List("network") ?? _fields.Rows("segments") ?? _fields.List("stations");
        if (HasNoSegments)
        {
            return null;
        }

        RoadNetwork? network = items is null
            ? Tariff()?.Network
            : NetworkReader.FromItems(items, $"the network of {source}", RowOrigin.Document, options);
        return network is not null && (_fields.Truth("isOrderInferred") ?? _fields.Truth(DocumentWriter.InferredKey)) == true
            ? network with { IsOrderInferred = true }
            : network;
    }

    public GivenTariff? Tariff()
    {
        GivenTariff? Read(IEnumerable<object?>? rows) =>
            rows?.Any() == true ? GivenTariff.FromItems(rows, source, RowOrigin.Document, options) : null;
        (GivenTariff? tolls, GivenTariff? prices) = (Read(_fields.Rows("tolls") ?? _fields.Rows("values")), Read(_fields.Rows("prices")));
        return prices is null ? tolls : tolls?.With(prices) ?? prices;
    }

    /// <param name="network">Replaces the document's own.</param>
    /// <param name="given">The shape of driver rows that the user asked for. It counts where the document states nothing.</param>
    public IEnumerable<object> Instances(RoadNetwork? network = null, RowShape? given = null)
    {
        network ??= Network();
        string? name = _fields.Text("name");
        TollRules rules = Rules();
        return (_fields.Rows("drivers"), _fields.Rows("constraints")) switch
        {
            _ when rules.Step == 0 => throw _fields.Invalid("'step' must be above 0."),
            ({ } drivers, null) => DriverReader.Read(DriverTable(drivers, rules.Form, given), network, name, rules),
            (null, { } rows) when rules == TollRules.None => InstanceReader.Constraints(Table(rows, RowShape.Constraints, RowShape.Intervals), network, name),
            (null, null) => throw _fields.Lacks("drivers"),
            _ => throw _fields.Invalid("'constraints' cannot stand beside drivers or rules for tolls."),
        };
    }

    /// <summary>A solution, or a measurement if there is no bound; null for a mere instance.</summary>
    public object? Solution()
    {
        // A form has no prices at all where no row pays for anything.
        bool mayHaveNone = _fields["upperBound"] is not null && !_fields.Form().IsPlain;
        GivenTariff? given = Tariff() ?? (mayHaveNone ? new GivenTariff(new GivenPrices(source, [])) : null);
        if (given is null && (_fields["revenue"] is null || _fields["upperBound"] is not null || _fields["drivers"] is null))
        {
            return null;
        }

        // What there was to say about the rows was said when they were first read.
        object problem = new DocumentReader(map, source, options with { Warn = null }) { _version = _version }.Instances().Single();
        var reader = new SolutionReader(_fields, source);
        var proof = new SavedProof(_fields, source, options, _version);
        return problem is HighwayInstance instance
            ? proof.Verify(reader.Priced(instance, given))
            : proof.Verify(reader.Satisfied((HighwayFeasibilityInstance)problem, given!));
    }

    /// <summary>Where a solution's base fare was chosen, the rule is the lowest that was allowed.</summary>
    private TollRules Rules() => Rule.Overlay(new TollRules { Form = _fields.Form() }, rule =>
        rule.Kind == RuleKind.Switch ? (_fields.Truth(rule.Key) == true ? 1 : null)
        : rule.Name == nameof(TollRules.BaseFare) ? _fields.Amount("minimumBaseFare") ?? _fields.Amount(rule.Key)
        : _fields.Amount(rule.Key));

    private RowTable DriverTable(IEnumerable<object?> rows, TariffForm form, RowShape? given)
    {
        DemandModel? demand = _fields.Demand();
        bool mayLackRoad = HasNoSegments || _version >= 3;
        RowShape[] shapes = DriverShapes.For(form.IsPlain ? given?.Form ?? form : form,
            demand ?? given?.Model, isSaved: demand is not null, mayLackRoad);

        // An object's rows have From and To even where they are empty.
        bool hasEmptyEnds = rows.FirstOrDefault() is Map first && first[Role.From.Name] is "";
        return Table(rows, hasEmptyEnds ? shapes[^1..] : shapes);
    }

    private RowTable Table(IEnumerable<object?> rows, params RowShape[] shapes) => MapRows.Fill(new RowTable(source, RowOrigin.Document, options, shapes), rows);
}
