namespace HighwayPricing.Model;

internal enum RoutingKind
{
    Shortest,
    FewestStops,
}

/// <summary>What a tariff has prices for, and how trips find their routes.</summary>
internal sealed record TariffForm
{
    public const string Segment = nameof(Segment);
    public const string ReferenceFare = nameof(ReferenceFare);
    public const string Distance = nameof(Distance);
    public const string Stops = nameof(Stops);
    public const string Items = nameof(Items);

    /// <summary>A toll for each segment of a line or a tree.</summary>
    public static TariffForm Plain { get; } = new();

    /// <summary>The last is what is priced. Each mix of values in the others gets a tariff of its own.</summary>
    public IReadOnlyList<string> PriceBy { get; init; } = [Segment];

    /// <summary>The upper ends of a ladder's rungs, but for the last rung, which has none.</summary>
    public IReadOnlyList<decimal> Band { get; init; } = [];

    public IReadOnlyList<string> Extra { get; init; } = [];

    public RoutingKind? Routing { get; init; }

    public bool IsPlain => PriceBy.Count == 1 && PricesSegments && Band.Count == 0 && Extra.Count == 0 && Routing is null;

    public string Priced => PriceBy[^1];

    public IEnumerable<string> Groups => PriceBy.SkipLast(1);

    public bool PricesSegments => Prices(Segment);

    /// <summary>The rules that differ from the plain form's, by their parameters' names: lists, and a word for the routing.</summary>
    public IEnumerable<(string Name, object Value)> Stated
    {
        get
        {
            (string Name, object? Value)[] rules =
            [
                (nameof(PriceBy), PriceBy.Count == 1 && PricesSegments ? null : PriceBy),
                (nameof(Band), Band.Count == 0 ? null : Band),
                (nameof(Extra), Extra.Count == 0 ? null : Extra),
                (nameof(Routing), Routing?.ToString()),
            ];
            return rules.Where(rule => rule.Value is not null).Select(rule => (rule.Name, rule.Value!));
        }
    }

    public static bool AreSame(string first, string second) => NameKeys.OfHeading(first) == NameKeys.OfHeading(second);

    public bool Prices(string name) => Priced == name || AreSame(Priced, name);

    /// <summary>Whether the prices go by the road. The rows' own column of distances or stops spares it.</summary>
    public bool NeedsRoad(RowColumns columns) =>
        PricesSegments
        || PriceBy.Any(name => (AreSame(name, Distance) || AreSame(name, Stops)) && columns.Find(name) is null);

    /// <summary>The same form, but for the rules that are given. Bands belong to their ladder, so they go when that does.</summary>
    public TariffForm With(IReadOnlyList<string>? priceBy, IReadOnlyList<decimal>? band, IReadOnlyList<string>? extra, RoutingKind? routing)
    {
        string[] known = [Segment, ReferenceFare, Distance, Stops, Items];
        return new TariffForm
        {
            PriceBy = priceBy?.Select(name => Array.Find(known, word => AreSame(word, name)) ?? name.Trim()).ToArray() ?? PriceBy,
            Band = band?.Select(Money.Trim).ToArray() ?? (priceBy is null || Prices(priceBy[^1]) ? Band : []),
            Extra = extra?.Select(name => name.Trim()).ToArray() ?? Extra,
            Routing = routing ?? Routing,
        };
    }

    /// <summary>Refuses rules that make no form, whatever the rows.</summary>
    public TariffForm Checked()
    {
        if (Groups.FirstOrDefault(name => name is Segment or Items) is string misplaced)
        {
            throw Invalid($"{misplaced} must come last in -PriceBy, since the names before the last sort the rows into groups.");
        }

        if (PriceBy.Concat(Extra).Any(string.IsNullOrWhiteSpace))
        {
            throw Invalid("-PriceBy and -Extra take the names of columns, and one of them is empty.");
        }

        if (PriceBy.Concat(Extra).GroupBy(NameKeys.OfHeading).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw Invalid($"'{repeated.First()}' is named twice in -PriceBy and -Extra. Name each column once.");
        }

        for (int band = 1; band < Band.Count; band++)
        {
            if (Band[band] <= Band[band - 1])
            {
                throw Invalid(FormattableString.Invariant(
                    $"-Band takes the upper ends of the bands in rising order, and {Band[band]} comes after {Band[band - 1]}."));
            }
        }

        return this;
    }

    /// <summary>In a reader's words, such as "a price for each band of distance, for each Class, plus an extra for Bridge".</summary>
    /// <param name="price">What to call a price, where not by the form's own word.</param>
    public string Describe(string? price = null)
    {
        (string ownWord, string item) = (Priced, Band.Count > 0) switch
        {
            (Segment, _) => ("toll", "segment"),
            (ReferenceFare, false) => ("new price", "of today's fares"),
            (ReferenceFare, true) => ("new price", "band of today's fares"),
            (Distance, false) => ("price", "length of route"),
            (Distance, true) => ("price", "band of distance"),
            (Stops, false) => ("price", "number of stops"),
            (Stops, true) => ("price", "band of stops"),
            (Items, _) => ("price", "item"),
            (_, false) => ("price", $"value of {Priced}"),
            (_, true) => ("price", $"band of {Priced}"),
        };
        string unit = $"a {price ?? ownWord} for each {item}";
        string groups = PriceBy.Count == 1 ? "" : $", for each {string.Join(" and ", Groups)}";
        string extras = Extra.Count switch
        {
            0 => "",
            1 => $", plus an extra for {Extra[0]}",
            _ => $", plus extras for {string.Join(", ", Extra.SkipLast(1))} and {Extra[^1]}",
        };
        string routes = Routing switch
        {
            RoutingKind.Shortest => ", on the shortest routes",
            RoutingKind.FewestStops => ", on the routes with the fewest stops",
            _ => "",
        };
        return unit + groups + extras + routes;
    }

    public static HighwayException Invalid(string message) => new("InvalidForm", FaultKind.InvalidArgument, message);

    public bool Equals(TariffForm? other) => other is not null && Routing == other.Routing
        && PriceBy.SequenceEqual(other.PriceBy) && Band.SequenceEqual(other.Band) && Extra.SequenceEqual(other.Extra);

    public override int GetHashCode() => HashCode.Combine(Priced, Band.Count, Extra.Count, Routing);
}
