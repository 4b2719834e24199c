using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Rows;

/// <summary>A tariff as the user gave it, to be laid on any rows: tolls, the prices of a form, a result, or a table of fares.</summary>
internal sealed record GivenTariff
{
    private static readonly string[] TollHeadings = ["From", "To", "Toll", "Group"];

    private readonly ReadOptions _options;

    // Null for numbers in segment order, and for prices alone.
    private readonly PairTable? _pairs;

    // Null unless the rows are headed as tolls.
    private readonly GivenTolls? _tolls;

    public GivenTariff(PairTable fares, ReadOptions options) => (_pairs, _options, IsFareTable) = (fares, options, true);

    public GivenTariff(RowTable table)
    {
        table.Faults.ThrowIfAny();
        _options = table.Options;
        if (GivenPrices.Shapes.Contains(table.Shape))
        {
            Prices = GivenPrices.Of(table);
            return;
        }

        _pairs = table.Shape == RowShape.Amounts ? null : PairTable.Of(table);
        _tolls = _pairs is null || table.Shape == RowShape.Tolls ? new GivenTolls(table, _pairs) : null;

        // Operators call a whole trip's fare its toll. A tree has fewer segments than stations, so more pairs than that are trips.
        IsFareTable = _pairs is not null && (_tolls is null
            || _pairs.Pairs.Where(pair => pair.From != pair.To).DistinctBy(pair => (Math.Min(pair.From, pair.To), Math.Max(pair.From, pair.To))).Count() >= table.Stations.Names.Count);
        if (_pairs is null && table.Others.Count > 0)
        {
            _options.Warn?.Invoke($"The tolls in {table.Source} have no From and To, so they are taken in the network's segment order.");
        }

        if (IsFareTable && _options.Headings.GetValueOrDefault(Role.Fare.Name) is string named && table.Column<NumberColumn>(table.Shape!.Roles[2]).Heading is string heading
            && !(Role.Fare with { Chosen = named }).IsHeading(heading))
        {
            _options.Warn?.Invoke($"There is no column '{named}' in {table.Source}, so its fares are taken from '{heading}'.");
        }
    }

    public GivenTariff(GivenPrices prices) => (Prices, _options) = (prices, new ReadOptions());

    /// <summary>The base fare that came with a solution.</summary>
    public decimal? BaseFare { get; init; }

    /// <summary>The rules that came with a solution, for its floor, cap and surcharge.</summary>
    public TollRules? Rules { get; init; }

    /// <summary>Whether it seems to have a fare for each pair of stations, and so no tolls. <see cref="IsTableOn"/> is sure.</summary>
    public bool IsFareTable { get; private init; }

    /// <summary>Its rungs, items and extras; null where it has none.</summary>
    public GivenPrices? Prices { get; private init; }

    /// <summary>The road that the tariff itself describes, if it does.</summary>
    public RoadNetwork? Network => (SolvedOn ?? (IsFareTable ? null : _tolls?.Network)) is { HasRoad: true } road ? road : null;

    /// <summary>The form that came with a result.</summary>
    private TariffForm? Form { get; init; }

    private RoadNetwork? SolvedOn { get; init; }

    private HighwayMeasurement? Measured { get; init; }

    public static RowTable CreateTable(string source, RowOrigin origin, ReadOptions options)
    {
        // A column that the user named comes first. It may be meant for another of the cmdlet's tariffs, though.
        options = options.ForTariff();
        RowShape[] named = options.Headings.GetValueOrDefault(Role.Fare.Name) is string heading
            ? [RowShape.Pairs(RowShape.Fares.Description, RowShape.Fares.Roles[2] with { Chosen = heading })]
            : [];
        return new RowTable(source, origin, options,
            [.. named, RowShape.Tolls, RowShape.Fares, RowShape.Amounts, .. GivenPrices.Shapes, RowShape.Fares with { GuessesEnds = true }]);
    }

    /// <param name="items">Numbers, or <see cref="Map"/>s. Rows of tolls and rows of prices may be mixed.</param>
    public static GivenTariff FromItems(IEnumerable<object?> items, string source, RowOrigin origin, ReadOptions options)
    {
        GivenTariff Read(IEnumerable<object?> rows) => new(MapRows.Fill(CreateTable(source, origin, options), rows, Role.Toll));
        static bool IsPrice(object? item) =>
            item is Map row && row.Keys.Contains(nameof(HighwayPrice.Price), StringComparer.OrdinalIgnoreCase)
            && row.Keys.Contains(nameof(HighwayPrice.Name), StringComparer.OrdinalIgnoreCase) && row[Role.From.Name] is null;

        ILookup<bool, object?> byKind = items.ToLookup(IsPrice);
        return byKind.Count == 2 ? Read(byKind[false]).With(Read(byKind[true])) : Read(byKind.SelectMany(rows => rows));
    }

    /// <summary>From a solution or a measurement; null for anything else.</summary>
    public static GivenTariff? FromResult(object result, string source, StationMap? map = null) => result switch
    {
        HighwayFeasibilitySolution solution => FromTolls(solution.Tariff, source, map ?? StationMap.None),
        HighwayMeasurement { Tariff: Tariff tariff } => FromTolls(tariff, source, map ?? StationMap.None),
        HighwayMeasurement { Fares.Form: FormTariff tariff } => FromForm(tariff, source, map ?? StationMap.None),
        HighwayMeasurement table => FromFareTable(table, source, map ?? StationMap.None),
        _ => null,
    };

    /// <summary>These tolls, with the prices of the other as their extras.</summary>
    public GivenTariff With(GivenTariff extras) => this with { Prices = extras.Prices, IsFareTable = _tolls is null && IsFareTable };

    /// <summary>A network with loops has as many segments as a small table has pairs, so only the network can tell them apart.</summary>
    public bool IsTableOn(RoadNetwork network) => IsFareTable && !(network.HasLoops && _tolls is not null && _tolls.AreSegmentsOf(network));

    /// <summary>The form that rows are to be read for, before they can show more. Prices by name may be for items without stations.</summary>
    public TariffForm ExpectedForm(TariffForm stated)
    {
        if (Form is not null || Prices is null || _tolls is not null)
        {
            return Form ?? stated;
        }

        return stated.PricesSegments ? stated.With([Prices.Ladder ?? TariffForm.Items], band: null, extra: null, routing: null) : stated;
    }

    /// <summary>One toll for each segment, in the network's order.</summary>
    public decimal[] TollsOn(RoadNetwork network, string? instanceName = null, string? group = null) => _tolls is null || IsTableOn(network)
        ? throw Mismatch(IsFareTable
            ? "has fares for station pairs, and here it must have a Toll for each segment. "
                + "Invoke-HighwayMaxFS finds the tolls that come nearest to a fare table."
            : "has no tolls, and this form has one for each segment. Give a result's Tolls and Prices together, or another -PriceBy.")
        : _tolls.On(network, instanceName, group);

    /// <summary>A price for each item of the instance's own form; in the plain form, a toll for each segment.</summary>
    /// <param name="mayLackExtras">Whether an extra without a price is free.</param>
    public decimal[] PricesOn(HighwayInstance instance, bool mayLackExtras = false)
    {
        if (instance.Form.IsPlain)
        {
            return TollsOn(instance.WithCheckedForm().Network, instance.Name);
        }

        IReadOnlyList<Item> items = instance.Items.Items;
        Func<Item, decimal?> listed = Prices?.Lookup(instance.Form) ?? (_ => null);
        Dictionary<string, decimal[]> tolls = items.Where(item => item.Kind == ItemKind.Segment).Select(item => item.Group).Distinct()
            .ToDictionary(group => group ?? "", group => TollsOn(instance.Network, instance.Name, group));
        decimal[]? uses = null;
        decimal[] prices = new decimal[items.Count];
        foreach ((Item item, int place) in items.Select((item, place) => (item, place)))
        {
            decimal? price = item.Kind == ItemKind.Segment ? tolls[item.Group ?? ""][item.Segment] : listed(item);
            bool isNeeded = price is null && item.IsListed && !(mayLackExtras && item.Kind == ItemKind.Extra);
            if (isNeeded && (uses ??= instance.Items.Loads(instance.Rows, row => row.Count))[place] > 0)
            {
                throw Mismatch($"has no price for {item.Describe()}. The form is {instance.Form.Describe()}.");
            }

            // What nobody pays need not be given. A rung then costs what the one below it does.
            bool followsRung = item.Kind == ItemKind.Rung && place > 0 && items[place - 1].Group == item.Group;
            prices[place] = price ?? (followsRung ? prices[place - 1] : 0);
        }

        // A rung whose group is mistyped would leave its trips to the next rung without a word.
        if (Prices?.FindStrayGroup(items) is string stray && _options.GroupBy.Count == 0)
        {
            _options.Warn?.Invoke($"The tariff in {Source} has prices for the group '{stray}', which no trip is in. They are not used.");
        }

        return prices;
    }

    /// <summary>In the tariff's own form, which need not be the instance's.</summary>
    /// <param name="baseFare">Added to tolls and prices. A table's fares are whole prices.</param>
    /// <param name="rules">For the floor, the cap and the surcharge, in place of the tariff's own.</param>
    public Fares FaresOn(HighwayInstance instance, decimal baseFare, TollRules? rules = null)
    {
        if (IsTableOn(instance.Network))
        {
            bool isSameRows = Measured is not null && SolvedOn!.Stations.SequenceEqual(instance.Network.Stations)
                && Measured.Instance.Rows.Select(row => (row, row.Row)).SequenceEqual(instance.Rows.Select(row => (row, row.Row)));
            return isSameRows ? Measured!.Fares : FareTableTariff.On(_pairs!, instance, _options);
        }

        HighwayInstance inForm = instance.With(Form ?? new FormInference(instance, Prices, _tolls?.GroupsFor(instance), Source).Find());
        return inForm.FaresOf(PricesOn(inForm), baseFare, rules ?? Rules ?? TollRules.None);
    }

    private string Source => _tolls?.Source ?? _pairs?.Source ?? Prices!.Source;

    private static GivenTariff FromTolls(Tariff tariff, string source, StationMap map)
    {
        IEnumerable<Map> rows = tariff.Tolls.Select((toll, segment) => TollRow(tariff.Network, segment, toll, group: null));
        return FromItems(rows, source, RowOrigin.Document, new ReadOptions { StationMap = map }) with
        {
            BaseFare = tariff.BaseFare,
            Rules = tariff.Rules,
            Form = TariffForm.Plain,
            SolvedOn = NetworkReader.Rename(tariff.Network, map),
        };
    }

    private static GivenTariff FromForm(FormTariff tariff, string source, StationMap map)
    {
        Map[] tolls = [.. tariff.Map.Items.Zip(tariff.Prices).Where(each => each.First.Kind == ItemKind.Segment)
            .Select(each => TollRow(tariff.Map.Network, each.First.Segment, each.Second, each.First.Group))];
        var prices = new GivenTariff(GivenPrices.Of(tariff, source));
        var options = new ReadOptions { StationMap = map };
        return (tolls.Length == 0 ? prices : FromItems(tolls, source, RowOrigin.Document, options).With(prices)) with
        {
            BaseFare = tariff.BaseFare,
            Rules = tariff.Rules,
            Form = tariff.Map.Form,
            SolvedOn = NetworkReader.Rename(tariff.Map.Network, map),
        };
    }

    private static Map TollRow(RoadNetwork network, int segment, decimal toll, string? group) =>
        new(TollHeadings, [network.From(segment), network.To(segment), toll, group]);

    private static GivenTariff FromFareTable(HighwayMeasurement measured, string source, StationMap map)
    {
        RoadNetwork network = NetworkReader.Rename(measured.Instance.Network, map);
        PairTable fares = PricesOf(measured, network, source);
        return new GivenTariff(fares, new ReadOptions { StationMap = map }) { SolvedOn = network, Measured = measured };
    }

    /// <summary>What each row paid, with its multiplier to tell the classes apart.</summary>
    private static PairTable PricesOf(HighwayMeasurement measured, RoadNetwork network, string source)
    {
        Driver[] rows = [.. measured.Instance.Rows.Where(row => row.Count > 0 || measured.Fares.PaidBy(row) > 0)];
        var multipliers = new OtherColumn(Role.FareMultiplier.Name);
        List<Pair> pairs = [];
        foreach (Driver row in rows)
        {
            multipliers.Set(pairs.Count, row.Multiplier);
            pairs.Add(new Pair(row.From, row.To, measured.Fares.PaidBy(row), pairs.Count));
        }

        return new PairTable(source, NameList.Of(network.Stations), pairs) { Others = [multipliers] };
    }

    private HighwayException Mismatch(string problem) =>
        new("TariffMismatch", FaultKind.InvalidArgument, $"The tariff in {Source} {problem}");
}
