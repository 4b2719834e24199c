using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests.Forms;

/// <summary>
/// Tries every tariff of a case in whole prices, straight from the manual's definitions. It shares no code with the product.
/// </summary>
internal sealed class FormOracle
{
    /// <summary>No row pays more than 4, and no limit on falls asks for more, so any higher price acts as this one does.</summary>
    private const int HighestPrice = 5;

    private readonly FormCase _case;
    private readonly TollRules _rules;
    private readonly (string Kind, string Group, double Value)[] _items;
    private readonly int[][] _bundles;

    public FormOracle(FormCase study)
    {
        (_case, _rules) = (study, study.Rules);
        (string, string, double)[][] bundles = Array.ConvertAll(study.Rows, row => ItemsOf(row).Distinct().ToArray());
        _items = [.. bundles.SelectMany(bundle => bundle).Distinct()];
        _bundles = Array.ConvertAll(bundles, bundle => Array.ConvertAll(bundle, item => Array.IndexOf(_items, item)));
    }

    public int ItemCount => _items.Length;

    public (double Revenue, double Served) Today => Earn(row => _case.Rows[row].Fare);

    public (double Revenue, double Served) Earn(Func<int, double> fareOf)
    {
        (double revenue, double served) = (0, 0);
        for (int index = 0; index < _case.Rows.Length; index++)
        {
            (CaseRow row, double fare) = (_case.Rows[index], fareOf(index));
            double share = (_case.IsElastic, row.Spread) switch
            {
                (true, _) => Math.Max(0, 2 - (fare / row.Fare)),
                (_, 0) => fare <= row.Budget ? 1 : 0,
                _ => Math.Clamp((row.Budget + row.Spread - fare) / (2 * row.Spread), 0, 1),
            };
            (revenue, served) = (revenue + (fare * share * row.Count), served + (share * row.Count));
        }

        return (revenue, served);
    }

    /// <summary>What each allowed tariff earns and serves.</summary>
    public HashSet<(double Revenue, double Served)> Outcomes()
    {
        HashSet<(double, double)> outcomes = [];
        int[] prices = new int[_items.Length];
        for (int baseFare = (int)_rules.BaseFare; baseFare <= (_rules.MaximumBaseFare ?? _rules.BaseFare); baseFare++)
        {
            Choose(0, baseFare);
        }

        return outcomes;

        void Choose(int item, int baseFare)
        {
            if (item == prices.Length)
            {
                double[] fares = [.. _case.Rows.Select((row, index) => Fare(row, baseFare + _bundles[index].Sum(used => prices[used])))];
                if (_case.Rows.Zip(fares).All(each => IsWithinLimits(each.First, each.Second)))
                {
                    outcomes.Add(Earn(row => fares[row]));
                }

                return;
            }

            bool isToll = _items[item].Kind == TariffForm.Segment;
            (int lowest, decimal highest) = isToll ? ((int)_rules.MinimumToll, _rules.MaximumToll ?? HighestPrice) : (0, HighestPrice);
            for (prices[item] = lowest; prices[item] <= highest; prices[item]++)
            {
                if (Enumerable.Range(0, item).All(other => KeepsLadder(prices, item, other)))
                {
                    Choose(item + 1, baseFare);
                }
            }
        }
    }

    private bool KeepsLadder(int[] prices, int item, int other) => _items[item].Kind != "Rung" || _items[other].Kind != "Rung"
        || _items[item].Group != _items[other].Group || (_items[item].Value - _items[other].Value) * (prices[item] - prices[other]) >= 0;

    private double Fare(CaseRow row, int price) =>
        (row.Multiplier * Math.Clamp(price, (double)(_rules.MinimumFare ?? 0), (double)(_rules.MaximumFare ?? 99)))
            + (_rules.Surcharge ? row.Fare : 0);

    private bool IsWithinLimits(CaseRow row, double fare) =>
        !(fare > row.Fare * (1 + (double?)_rules.MaximumIncrease)) && !(fare < row.Fare * (1 - (double?)_rules.MaximumDecrease));

    private IEnumerable<(string, string, double)> ItemsOf(CaseRow row)
    {
        TariffForm form = _rules.Form;
        string group = form.PriceBy.Count > 1 ? row.Period : "";
        int[] route = row.Via is int via ? [.. Route(row.From, via), .. Route(via, row.To)] : Route(row.From, row.To);
        (string, string, double)[] Rung(double number) =>
            [("Rung", group, form.Band.Count == 0 ? number : form.Band.Count(end => (double)end < number))];
        IEnumerable<(string, string, double)> own = form.Priced switch
        {
            TariffForm.Segment => route.Select(segment => (TariffForm.Segment, group, (double)segment)),
            TariffForm.ReferenceFare => Rung(row.Fare / row.Multiplier),
            TariffForm.Distance => Rung(route.Sum(segment => _case.Segments[segment].Length)),
            TariffForm.Stops => Rung(route.Length),
            TariffForm.Items => row.Items.Select(name => (name, group, 0.0)),
            "Zones" => Rung(row.Zones),
            _ => [(row.Ticket, group, 0)],
        };
        return own.Concat(
            form.Extra.Where(extra => extra == "Peak" ? row.Peak : route.Contains(_case.Bridge)).Select(extra => (extra, "", 0.0)));
    }

    private int[] Route(int from, int to) => Paths(from, to, [from])
        .MinBy(path => (_rules.Form.Routing == RoutingKind.FewestStops ? path.Length : 0,
            path.Sum(segment => _case.Segments[segment].Length)))!;

    private IEnumerable<int[]> Paths(int start, int to, int[] visited) => start == to ? [[]] :
        from segment in Enumerable.Range(0, _case.Segments.Length)
        let ends = _case.Segments[segment]
        let next = ends.From + ends.To - start
        where (ends.From == start || ends.To == start) && !visited.Contains(next)
        from rest in Paths(next, to, [.. visited, next])
        select (int[])[segment, .. rest];
}
