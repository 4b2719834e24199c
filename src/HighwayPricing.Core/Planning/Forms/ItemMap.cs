using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>
/// A form, laid out for one set of rows: its items, and those that each row pays for. The items are the segments of a tree, and
/// a row's are a few of its paths. So to the solver, and to <see cref="Tariff"/>, every form is a road with tolls.
/// </summary>
internal sealed class ItemMap
{
    private readonly Func<Driver, string?> _groupOf;
    private readonly Dictionary<string, IItemEncoder> _encoders = [];
    private readonly List<(Func<Driver, bool> IsPaidBy, int Item, Leg Spur)> _extras = [];
    private readonly Leg[] _nothing = [];
    private readonly bool _pricesSegments;

    /// <summary>Refuses a form that the rows and the network cannot give.</summary>
    public ItemMap(TariffForm form, RoadNetwork network, Driver[] rows, TripTraits traits)
    {
        (Form, Network, Traits, _pricesSegments) = (form.Checked(), network, traits, form.PricesSegments);
        _groupOf = traits.Grouping(form.Groups);
        Priced = _pricesSegments ? null : traits.Find(form.Priced);
        CheckPriced(rows);

        var tree = new ItemTree();
        Driver[] trips = Array.FindAll(rows, row => row.From != row.To && (row.Count > 0 || HasValue(row)));
        foreach (IGrouping<string?, Driver> group in trips.GroupBy(_groupOf))
        {
            _encoders[group.Key ?? ""] = Encode(tree, group.Key, [.. group]);
        }

        if (_encoders.Count == 0 && form is { PricesSegments: true, PriceBy.Count: 1 })
        {
            _encoders[""] = Encode(tree, group: null, rows: []);
        }

        foreach (string name in form.Extra)
        {
            int item = tree.Items.Count, end = tree.Hang(new Item(ItemKind.Extra, name));
            _extras.Add((traits.Marking(name), item, new Leg(ItemTree.Hub, end)));
        }

        if (tree.Items.Count == 0 || (form.Prices(TariffForm.Items) && Array.Exists(trips, row => EncoderOf(row)!.LegsOf(row) is [])))
        {
            _nothing = [new Leg(ItemTree.Hub, tree.Hang(new Item(ItemKind.Nothing, "")))];
        }

        (Items, Tree) = (tree.Items, tree.ToNetwork());
    }

    public TariffForm Form { get; }

    /// <summary>The user's.</summary>
    public RoadNetwork Network { get; }

    public TripTraits Traits { get; }

    /// <summary>What the prices go by; null for segments.</summary>
    public Trait? Priced { get; }

    /// <summary>Its segments are the items, in their order.</summary>
    public RoadNetwork Tree { get; }

    /// <summary>Group by group, and then the extras.</summary>
    public IReadOnlyList<Item> Items { get; }

    public IEnumerable<LadderEncoder> Ladders => _encoders.Values.OfType<LadderEncoder>();

    /// <summary>Null where the form has no groups.</summary>
    public string? GroupOf(Driver row) => _groupOf(row);

    public IItemEncoder? EncoderOf(Driver row) => _encoders.GetValueOrDefault(_groupOf(row) ?? "");

    /// <summary>The item of a row's rung; null where the form is no ladder, or the row is on none.</summary>
    public int? RungOf(Driver row) =>
        EncoderOf(row) is LadderEncoder ladder && Priced!.NumberOf!(row) is decimal number ? ladder.FirstItem + ladder.RungOf(number) : null;

    /// <summary>The items of the extras that a row pays.</summary>
    public IEnumerable<int> ExtrasOf(Driver row) => _extras.Where(extra => extra.IsPaidBy(row)).Select(extra => extra.Item);

    /// <summary>
    /// What a row pays for, as legs of <see cref="Tree"/>. It has none if it goes nowhere, or has no trips and no value to price.
    /// </summary>
    public Leg[] LegsOf(Driver row)
    {
        if (row.From == row.To || EncoderOf(row)?.LegsOf(row) is not Leg[] legs)
        {
            return [];
        }

        foreach ((Func<Driver, bool> isPaidBy, _, Leg spur) in _extras)
        {
            legs = isPaidBy(row) ? [.. legs, spur] : legs;
        }

        if (legs.Length == 0)
        {
            return _nothing;
        }

        return _pricesSegments || legs.Length == 1 ? legs : JoinedAtHub(legs);
    }

    /// <summary>For each item, the sum of an amount over the rows that use it. A row counts for its own rung alone.</summary>
    public decimal[] Loads(IEnumerable<Driver> rows, Func<Driver, decimal> amountOf)
    {
        var loads = new ItemLoads(Tree);
        foreach (Driver row in rows)
        {
            loads.Add(LegsOf(row), amountOf(row));
        }

        decimal[] sums = loads.BySegment();
        foreach (int item in UpperRungs())
        {
            sums[item - 1] = Money.Trim(sums[item - 1] - sums[item]);
        }

        return sums;
    }

    /// <summary>A rung's price is the sum of the rises up to it. Any other item's is its toll.</summary>
    public decimal[] PricesOf(IReadOnlyList<decimal> tolls)
    {
        decimal[] prices = [.. tolls];
        foreach (int item in UpperRungs())
        {
            prices[item] += prices[item - 1];
        }

        return prices;
    }

    public decimal[] TollsOf(IReadOnlyList<decimal> prices)
    {
        decimal[] tolls = [.. prices];
        foreach (int item in UpperRungs())
        {
            tolls[item] -= prices[item - 1];
        }

        return tolls;
    }

    /// <summary>The items of the rungs that have another below them, from the bottom up.</summary>
    public IEnumerable<int> UpperRungs() => Ladders.SelectMany(ladder => Enumerable.Range(ladder.FirstItem + 1, ladder.RungCount - 1));

    /// <summary>Two legs from the hub into different branches are one path, and the solver is strongest on single paths.</summary>
    private static Leg[] JoinedAtHub(Leg[] legs) =>
        [.. legs.Chunk(2).Select(pair => pair is [Leg first, Leg second] ? new Leg(first.To, second.To) : pair[0])];

    private bool HasValue(Driver row) => Priced is null || Form.Prices(TariffForm.Items) || Priced.TextOf(row).Length > 0;

    private IItemEncoder Encode(ItemTree tree, string? group, Driver[] rows) => Priced switch
    {
        null => new SegmentEncoder(tree, group, Network, Traits.Routes),
        _ when Form.Prices(TariffForm.Items) => new NameEncoder(tree, group, Priced, rows, isList: true),
        { NumberOf: null } => new NameEncoder(tree, group, Priced, rows, isList: false),
        _ => new LadderEncoder(tree, group, Priced, rows, Form.Band),
    };

    private void CheckPriced(Driver[] rows)
    {
        bool isList = Form.Prices(TariffForm.Items);
        if (Priced?.Column?.NumberFault is HighwayException fault && !isList)
        {
            throw fault;
        }

        bool needsNumbers = Form.Band.Count > 0 || Form.Priced is TariffForm.Distance or TariffForm.Stops;
        if (Priced is { NumberOf: null, Column: RowColumn text } && needsNumbers && !isList)
        {
            Driver first = Array.Find(rows, row => text.TextOf(row).Any(char.IsLetter));
            throw TripTraits.BadCell(first, text.Heading, $"'{text.TextOf(first)}' is not a number, and a ladder of prices goes by numbers.");
        }

        if (Form.Band.Count > 0 && (Priced?.NumberOf is null || isList))
        {
            throw TariffForm.Invalid($"-Band divides a ladder, and -PriceBy {Form.Priced} is none. "
                + "Give -PriceBy Distance, Stops, ReferenceFare or a column of numbers.");
        }

        if (Priced is { Column: not null, IsOfRoute: false } && Array.FindIndex(rows, IsUnpriced) is int empty and >= 0)
        {
            throw TripTraits.BadCell(rows[empty], Priced.Column.Heading, "'' is empty, and the trip's price goes by it.");
        }

        bool IsUnpriced(Driver row) => row.Count > 0 && row.From != row.To && !HasValue(row);
    }
}
