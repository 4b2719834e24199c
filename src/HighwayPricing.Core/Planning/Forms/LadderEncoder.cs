using HighwayPricing.Model;
using static System.FormattableString;

namespace HighwayPricing.Planning;

/// <summary>
/// Prices that never fall as a number rises: a line from the hub, whose segments are the rises from rung to rung. A trip goes
/// from the hub to its rung, and no rise is negative.
/// </summary>
internal sealed class LadderEncoder : IItemEncoder
{
    /// <summary>Without a step, a price between two others keeps at least this many places.</summary>
    private const int Places = 4;

    private readonly Trait _trait;
    private readonly bool _isBanded;

    // The rungs' upper ends. Bands have one more rung above them.
    private readonly decimal[] _ends;
    private readonly Leg[][] _legs;
    private readonly bool[] _isUsed;

    public LadderEncoder(ItemTree tree, string? group, Trait trait, IReadOnlyList<Driver> rows, IReadOnlyList<decimal> bands)
    {
        (_trait, _isBanded, FirstItem) = (trait, bands.Count > 0, tree.Items.Count);
        Dictionary<decimal, bool> isUsed = [];
        foreach (Driver row in rows)
        {
            if (trait.NumberOf!(row) is decimal number)
            {
                isUsed[number] = row.Count > 0 || isUsed.GetValueOrDefault(number);
            }
        }

        _ends = _isBanded ? [.. bands] : EndsFor(isUsed.Keys);
        _legs = new Leg[_ends.Length + (_isBanded ? 1 : 0)][];
        for (int rung = 0, station = ItemTree.Hub; rung < _legs.Length; rung++)
        {
            decimal? end = rung < _ends.Length ? _ends[rung] : null;
            station = tree.Hang(new Item(ItemKind.Rung, NameOf(end), group) { UpTo = end }, station);
            _legs[rung] = [new Leg(ItemTree.Hub, station)];
        }

        _isUsed = new bool[_legs.Length];
        foreach ((decimal number, bool hasTrips) in isUsed)
        {
            _isUsed[RungOf(number)] |= hasTrips;
        }
    }

    /// <summary>The rungs are the items from this one on.</summary>
    public int FirstItem { get; }

    public int RungCount => _legs.Length;

    /// <summary>The price at a number that lies between two others, in proportion and on the step.</summary>
    public static decimal Between((decimal At, decimal Price) below, (decimal At, decimal Price) above, decimal at, decimal? step)
    {
        decimal price = below.Price + ((above.Price - below.Price) * ((at - below.At) / (above.At - below.At)));
        return Money.Trim(step is decimal unit
            ? Math.Round(price / unit, MidpointRounding.AwayFromZero) * unit
            : Math.Round(price, Math.Max(Places, (int)Math.Max(below.Price.Scale, above.Price.Scale))));
    }

    public bool IsUsed(int rung) => _isUsed[rung];

    /// <summary>A number that is on no rung takes the next above it, or else the last.</summary>
    public int RungOf(decimal number)
    {
        int found = Array.BinarySearch(_ends, number);
        return Math.Min(found >= 0 ? found : ~found, _legs.Length - 1);
    }

    public Leg[]? LegsOf(Driver row) => _trait.NumberOf!(row) is decimal number ? _legs[RungOf(number)] : null;

    /// <summary>Gives each rung that no trip uses a price between its neighbours', or its one neighbour's.</summary>
    /// <param name="prices">The rungs' whole prices.</param>
    public void FillUnused(Span<decimal> prices, decimal? step)
    {
        for (int rung = 0; rung < prices.Length; rung++)
        {
            (int below, int above) = (Array.LastIndexOf(_isUsed, true, rung), Array.IndexOf(_isUsed, true, rung));
            prices[rung] = (below, above) switch
            {
                _ when below == above => prices[rung],
                (-1, _) => prices[above],
                (_, -1) => prices[below],
                _ => Between((PlaceOf(below), prices[below]), (PlaceOf(above), prices[above]), PlaceOf(rung), step),
            };
        }
    }

    /// <summary>The price at any number. Between two rungs of a ladder without bands, it is in proportion.</summary>
    public decimal PriceAt(decimal number, ReadOnlySpan<decimal> prices, decimal? step)
    {
        int rung = RungOf(number);
        return _isBanded || rung == 0 || number >= _ends[rung]
            ? prices[rung]
            : Between((_ends[rung - 1], prices[rung - 1]), (_ends[rung], prices[rung]), number, step);
    }

    /// <summary>A table by stops has a line for each number of them, used or not.</summary>
    private decimal[] EndsFor(IReadOnlyCollection<decimal> numbers) => _trait is { IsOfRoute: true, Name: TariffForm.Stops }
        ? [.. Enumerable.Range(1, (int)numbers.Max()).Select(stops => (decimal)stops)]
        : [.. numbers.Select(Money.Trim).Order()];

    /// <summary>The open band is taken to be as wide as the band below it.</summary>
    private decimal PlaceOf(int rung) => rung < _ends.Length ? _ends[rung] : (2 * _ends[^1]) - _ends[^2];

    /// <summary>Readers of Prices find the column in it again.</summary>
    private string NameOf(decimal? end) =>
        end is null ? Invariant($"{_trait.Name} over {_ends[^1]}") : Invariant($"{_trait.Name} {(_isBanded ? "up to " : "")}{end}");
}
