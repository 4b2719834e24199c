using HighwayPricing.Model;

namespace HighwayPricing.Peers;

/// <summary>Models of spreads, multipliers and the rules on fares, for rows that join two stations. The objective is the revenue.</summary>
internal static class StudyModels
{
    /// <summary>A concave programme, for rules that keep every row's fare within its spread, with no step, floor or cap.</summary>
    public static LinearModel WithinSpreads(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules)
    {
        LinearModel model = WithTariff(network, rules, unit: 1, isWhole: false, dearest: drivers.Max(row => (row.Budget + row.Spread) / row.Multiplier));
        foreach (Driver row in drivers)
        {
            (decimal? least, decimal? most) = rules.FareLimits(row);
            double density = (double)(row.Count / (2 * row.Spread));
            int fare = model.Add((double)(least ?? 0), (double)most!, isInteger: false, density * (double)(row.Budget + row.Spread), -density);
            model.Exactly(
                (double)(rules.KeptFare(row) + (row.Multiplier * rules.BaseFareRange().Lowest)),
                [new Term(fare, 1), .. Price(network, row, -(double)row.Multiplier)]);
        }

        return model;
    }

    /// <summary>With a step: each pair picks one of its allowed prices, whatever the shape of its curve.</summary>
    /// <param name="dearest">From this price on, nothing changes.</param>
    public static LinearModel OnStep(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, decimal dearest, decimal minimumTraffic)
    {
        decimal step = rules.Step!.Value;
        int last = (int)Math.Ceiling(dearest / step);
        LinearModel model = WithTariff(network, rules, step, isWhole: true, last * step);
        List<Term> lostTraffic = [];
        foreach (IGrouping<(int, int), Driver> pair in drivers.GroupBy(row => (Math.Min(row.From, row.To), Math.Max(row.From, row.To))))
        {
            List<Term> picks = [], price = [.. Price(network, pair.First(), -1)];
            for (int steps = 0; steps <= last; steps++)
            {
                decimal charged = rules.Clamp(rules.BaseFareRange().Lowest + (steps * step));
                decimal Fare(Driver row) => rules.KeptFare(row) + (row.Multiplier * charged);
                bool isAllowed = !pair.Any(row => Fare(row) < rules.FareLimits(row).Least || Fare(row) > rules.FareLimits(row).Most);
                int picked = model.Add(0, isAllowed ? 1 : 0, isInteger: true, (double)pair.Sum(row => Fare(row) * row.TrafficAt(Fare(row))));
                picks.Add(new Term(picked, 1));
                price.Add(new Term(picked, steps));
                lostTraffic.Add(new Term(picked, -(double)pair.Sum(row => row.TrafficAt(Fare(row)))));
            }

            double mostBeyond = last * network.Segments.Count;
            int beyond = model.Add(0, mostBeyond, isInteger: false);
            model.AtMost(0, new Term(beyond, 1), new Term(picks[^1].Variable, -mostBeyond));
            model.Exactly(1, [.. picks]);
            model.Exactly(0, [.. price, new Term(beyond, 1)]);
        }

        model.AtMost(-(double)minimumTraffic, [.. lostTraffic]);
        return model;
    }

    /// <summary>The first variables are the tolls, and then what the base fare adds to its lowest.</summary>
    private static LinearModel WithTariff(RoadNetwork network, TollRules rules, decimal unit, bool isWhole, decimal dearest)
    {
        var model = new LinearModel();
        foreach ((decimal lowest, decimal? highest) in network.Segments.Select((_, segment) => rules.RangeOf(network, segment)))
        {
            model.Add((double)(lowest / unit), (double)((highest ?? dearest) / unit), isWhole);
        }

        model.Add(0, (double)((rules.BaseFareRange().Highest - rules.BaseFareRange().Lowest) / unit), isWhole);
        return model;
    }

    private static IEnumerable<Term> Price(RoadNetwork network, Driver row, double factor) =>
        PeerProblem.PathOf(network, row.From, row.To).Append(network.Segments.Count).Select(variable => new Term(variable, factor));
}
