using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Gtfs;

/// <summary>Picks one fare among those that apply to a trip, as -FareChoice says, or explains why there is no one fare.</summary>
internal sealed class FareChoice
{
    private const int MostListed = 12;

    private readonly string _source;
    private readonly bool _wantsLowest;
    private readonly bool _wantsHighest;

    // Null without a wildcard. Else the labels that it matches, and the places among a fare's ids in which it does.
    private readonly HashSet<string>? _labels;
    private readonly HashSet<int> _places = [];
    private string? _currency;

    public FareChoice(IEnumerable<FareRule> rules, string source, ReadOptions options)
    {
        _source = source;
        _wantsLowest = "Lowest".Equals(options.FareChoice, StringComparison.OrdinalIgnoreCase);
        _wantsHighest = "Highest".Equals(options.FareChoice, StringComparison.OrdinalIgnoreCase);
        if (options.FareChoice is not string wildcard || _wantsLowest || _wantsHighest)
        {
            return;
        }

        _labels = [];
        Predicate<string> matches = options.Matcher(wildcard);
        FeedFare[] fares = [.. rules.SelectMany(rule => rule.Fares).DistinctBy(fare => fare.Label)];
        foreach (FeedFare fare in fares.Where(fare => matches(fare.Label) || Array.Exists(fare.Ids, matches)))
        {
            _labels.Add(fare.Label);
            _places.UnionWith(Enumerable.Range(0, fare.Ids.Length).Where(place => matches(fare.Ids[place])));
        }

        if (_labels.Count == 0)
        {
            throw new HighwayException("FareNotFound", FaultKind.NotFound,
                $"-FareChoice {RowFaults.Quote(wildcard)} matches no fare of {source}. Give Lowest, Highest, "
                + $"or a wildcard for ids such as {List(fares)}.");
        }
    }

    /// <summary>Null where none applies.</summary>
    /// <param name="trip">As messages name it.</param>
    public decimal? Among(IEnumerable<FareRule> rules, Func<string> trip)
    {
        (FareRule Rule, FeedFare Fare)[] offers = Narrow([.. rules.SelectMany(rule => rule.Fares.Select(fare => (rule, fare)))]);
        if (offers.Length == 0)
        {
            return null;
        }

        if (Array.Find(offers, offer => offer.Rule.Obstacle is not null) is (FareRule blocked, FeedFare its))
        {
            throw new HighwayException("UnsupportedFare", FaultKind.InvalidData,
                $"In {_source}, the fare {RowFaults.Quote(its.Label)} {trip()} depends on more than the two ends of the trip: "
                + $"on {blocked.Obstacle}. "
                + "Leave such fares out with -Line or a wildcard in -FareChoice, or give a table with a fare for each pair of stations.");
        }

        CheckCurrency(offers.Select(offer => offer.Fare), trip);
        decimal lowest = offers.Min(offer => offer.Fare.Price), highest = offers.Max(offer => offer.Fare.Price);
        if (lowest != highest && !_wantsLowest && !_wantsHighest)
        {
            throw Ambiguous(offers, trip());
        }

        return _wantsHighest ? highest : lowest;
    }

    private static string List(IEnumerable<FeedFare> fares) => string.Join(", ", fares.DistinctBy(fare => fare.Label).Take(MostListed + 1)
        .Select((fare, index) =>
            index < MostListed ? $"{RowFaults.Quote(fare.Label)} at {PlainText.Of(fare.Price)} {fare.Currency}".TrimEnd() : "..."));

    /// <summary>Whether the prices on offer differ from one value of something to another.</summary>
    private static bool DependsOn<T>((FareRule Rule, FeedFare Fare)[] offers, Func<FareRule, T> condition) => offers
        .GroupBy(offer => condition(offer.Rule), offer => offer.Fare.Price)
        .Select(prices => string.Join(' ', prices.Distinct().Order()))
        .Distinct().Skip(1).Any();

    /// <summary>A fare that names no rider category is for every one, and so is the fallback for a wildcard that names one.</summary>
    private (FareRule Rule, FeedFare Fare)[] Narrow((FareRule Rule, FeedFare Fare)[] offers)
    {
        if (_labels is null)
        {
            return offers;
        }

        return Array.FindAll(offers, offer => _labels.Contains(offer.Fare.Label)) is [_, ..] named
            ? named
            : Array.FindAll(offers, offer => _places.Count > 0 && _places.All(place => offer.Fare.Ids[place].Length == 0));
    }

    private void CheckCurrency(IEnumerable<FeedFare> fares, Func<string> trip)
    {
        foreach (FeedFare fare in fares.Where(fare => fare.Currency.Length > 0 && fare.Price > 0))
        {
            if (!fare.Currency.Equals(_currency ??= fare.Currency, StringComparison.OrdinalIgnoreCase))
            {
                throw new HighwayException("AmbiguousFare", FaultKind.InvalidArgument,
                    $"In {_source}, the fare {RowFaults.Quote(fare.Label)} {trip()} is in {fare.Currency}, and others are in {_currency}. "
                    + "Keep one currency with -Line, or with a wildcard in -FareChoice.");
            }
        }
    }

    private HighwayException Ambiguous((FareRule Rule, FeedFare Fare)[] offers, string trip)
    {
        (FareRule Rule, FeedFare Fare)[] zoned = Array.FindAll(offers, offer => offer.Rule is { Origin.Length: > 0, Destination.Length: > 0 });
        (bool Holds, string Words)[] conditions =
        [
            (DependsOn(offers, rule => rule.Time), "the time"),
            (DependsOn(offers, rule => rule.Routes), "the route taken, which -Line can settle"),
            (DependsOn(zoned, rule => (rule.Origin, rule.Destination)), "the zone that counts for a station that lies in several"),
        ];
        string[] causes = [.. conditions.Where(condition => condition.Holds).Select(condition => condition.Words)];
        return new HighwayException("AmbiguousFare", FaultKind.InvalidArgument,
            $"The feed {_source} has several fares {trip}: {List(offers.Select(offer => offer.Fare))}. "
            + (causes.Length == 0 ? "" : $"The fare depends on more than the two ends of the trip: on {string.Join(", and on ", causes)}. ")
            + $"Choose with -FareChoice: Lowest, Highest, or a {(_labels is null ? "" : "narrower ")}wildcard for their ids.");
    }
}
