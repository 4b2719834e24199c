using System.Text.RegularExpressions;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.Formats.Rows;

/// <summary>One row of a result's Prices, or of a table like it.</summary>
internal sealed record PriceRow(string Name, string? Group, decimal? UpTo, decimal Price)
{
    private static readonly Regex RungName = new(@"^(?<column>.+?) (?<band>up to |over )?-?[\d.]+$", RegexOptions.CultureInvariant);

    /// <summary>The column in a rung's name, as results write it; null for any other row.</summary>
    public string? Ladder =>
        RungName.Match(Name) is { Success: true } match && (UpTo is not null || match.Groups["band"].Value == "over ")
            ? match.Groups["column"].Value
            : null;

    public bool IsNamedAsBand => RungName.Match(Name).Groups["band"].Success;

    public string Describe() => (Name, UpTo) switch
    {
        ("", null) => "the top rung",
        ("", decimal end) => FormattableString.Invariant($"the rung up to {end}"),
        _ => $"'{Name}'",
    };
}

/// <summary>Prices of rungs, items and extras as the user gave them, to be laid on the items of any rows.</summary>
internal sealed record GivenPrices(string Source, IReadOnlyList<PriceRow> Rows)
{
    private static readonly Role Name = new(nameof(HighwayPrice.Name), CellKind.Text, true);
    private static readonly Role Price = new(nameof(HighwayPrice.Price), CellKind.Number, true);
    private static readonly Role Group = new(nameof(HighwayPrice.Group), CellKind.Text, false);

    private static readonly Role UpTo = new(nameof(HighwayPrice.UpTo), CellKind.Number, false)
    {
        Numbers = NumberKinds.MayBeEmpty | NumberKinds.MayBeNegative,
    };

    /// <summary>By name, or a ladder without names.</summary>
    public static RowShape[] Shapes { get; } =
    [
        new("price rows", Price, Name, Group, UpTo) { IsRare = true },
        new("price rows", Price, Name with { IsRequired = false }, Group, UpTo with { IsRequired = true }) { IsRare = true },
    ];

    /// <summary>The rules of the result that they are from. Its ladder then prices a number between two rungs in proportion.</summary>
    public TollRules? Solved { get; init; }

    /// <summary>The column that the rungs' names show, if they do.</summary>
    public string? Ladder => HasRungs && Rows.Select(row => row.Ladder).Distinct().OfType<string>().ToArray() is [string only] ? only : null;

    public bool HasRungs => Rows.Any(row => row.UpTo is not null);

    public static GivenPrices Of(RowTable table)
    {
        (TextColumn names, TextColumn groups) = (table.Column<TextColumn>(Name), table.Column<TextColumn>(Group));
        (NumberColumn ends, NumberColumn prices) = (table.Column<NumberColumn>(UpTo), table.Column<NumberColumn>(Price));
        PriceRow[] rows = [.. Enumerable.Range(0, table.Count)
            .Select(row => new PriceRow(names[row] ?? "", groups[row], ends[row], prices[row]!.Value))];
        var given = new GivenPrices(table.Source, rows);
        for (int row = 0, count = given.HasRungs ? rows.Length : 0; row < count; row++)
        {
            if (rows[row] is { UpTo: null, Ladder: null, IsNamedAsBand: true })
            {
                table.Faults.Add(row, ends.Heading, "", $"is empty, and '{rows[row].Name}' needs its upper end there.");
            }
        }

        table.Faults.ThrowIfAny();
        return given;
    }

    public static GivenPrices Of(FormTariff tariff, string source) => new(source, [.. tariff.Map.Items.Zip(tariff.Prices)
        .Where(each => each.First.IsListed).Select(each => new PriceRow(each.First.Name, each.First.Group, each.First.UpTo, each.Second))])
    {
        Solved = tariff.Rules with { Form = tariff.Map.Form },
    };

    /// <summary>The rungs of a ladder: the rows with an upper end, and the open one above them. Any other row is an extra.</summary>
    /// <param name="extras">Those that are known to be extras.</param>
    public List<PriceRow> Rungs(IEnumerable<string> extras)
    {
        bool hasOwnNames = Ladder is not null;
        HashSet<string> extraKeys = [.. extras.Select(PlainText.HeadingKey)];
        return [.. Rows.Where(row => row.UpTo is not null || row.Name.Length == 0
            || (hasOwnNames ? row.Ladder is not null : !extraKeys.Contains(PlainText.HeadingKey(row.Name))))];
    }

    /// <summary>Gives the price of an item of a form, or null where there is none.</summary>
    public Func<Item, decimal?> Lookup(TariffForm form)
    {
        static string Key(string? name) => PlainText.NameKey(name ?? "");
        ILookup<(string, string), PriceRow> byName = Rows.ToLookup(row => (Key(row.Group), Key(row.Name)));
        Dictionary<string, PriceRow[]> ladders = (HasRungs ? Rungs(form.Extra) : []).GroupBy(row => Key(row.Group))
            .ToDictionary(group => group.Key, group => group.OrderBy(row => row.UpTo ?? decimal.MaxValue).ToArray());
        foreach (IGrouping<decimal?, PriceRow> same in ladders.Values.SelectMany(rungs => rungs.GroupBy(row => row.UpTo)))
        {
            Single(same);
        }

        return item => item.Kind switch
        {
            ItemKind.Rung => (ladders.GetValueOrDefault(Key(item.Group)) ?? ladders.GetValueOrDefault("")) is PriceRow[] rungs
                ? RungPrice(rungs, item.UpTo)
                : null,

            // An extra may have the name of an item, and comes after it.
            ItemKind.Extra => Rows.LastOrDefault(row => row.UpTo is null && TariffForm.AreSame(row.Name, item.Name))?.Price,
            _ => Single(Named(item.Group, item.Name)) ?? Single(Named(null, item.Name)),
        };

        IEnumerable<PriceRow> Named(string? group, string name) =>
            byName[(Key(group), Key(name))].SkipLast(group is null && form.Extra.Any(extra => TariffForm.AreSame(extra, name)) ? 1 : 0);
    }

    /// <summary>A group of the rows that none of these items is in; null if there is none, or if the rows are a result's.</summary>
    public string? FindStrayGroup(IEnumerable<Item> items) => Solved is not null ? null : Rows.Select(row => row.Group).OfType<string>()
        .ExceptBy(items.Select(item => PlainText.NameKey(item.Group ?? "")), PlainText.NameKey).FirstOrDefault();

    private HighwayException Mismatch(string problem) => new("TariffMismatch", FaultKind.InvalidArgument, $"The tariff in {Source} {problem}");

    private decimal? Single(IEnumerable<PriceRow> rows) => rows.DistinctBy(row => row.Price).ToArray() switch
    {
        [] => null,
        [PriceRow only] => only.Price,
        [_, PriceRow second, ..] => throw Mismatch($"has two different prices for {second.Describe()}. Keep one of the rows."),
    };

    /// <summary>A number pays the first rung that reaches up to it.</summary>
    private decimal? RungPrice(PriceRow[] rungs, decimal? number)
    {
        int place = Array.FindIndex(rungs, rung => rung.UpTo is null || rung.UpTo >= number);
        if (Solved is not { Form.Band.Count: 0 } || number is null || place == 0)
        {
            return place < 0 ? null : rungs[place].Price;
        }

        if (place < 0 || rungs[place].UpTo == number)
        {
            return rungs[place < 0 ? ^1 : place].Price;
        }

        (PriceRow below, PriceRow above) = (rungs[place - 1], rungs[place]);
        return LadderEncoder.Between((below.UpTo!.Value, below.Price), (above.UpTo!.Value, above.Price), number.Value, Solved.Step);
    }
}
