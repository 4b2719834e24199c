using CsCheck;
using HighwayPricing.Model;

namespace HighwayPricing.Core.Tests.Support;

/// <summary>Which of the rules on fares a random study has.</summary>
[Flags]
public enum StudyRules
{
    None = 0,
    Floor = 1,
    Cap = 2,
    BaseFare = 4,
    Surcharge = 8,
    Increase = 16,
    Decrease = 32,
    Rates = 64,
    Tolls = 128,
    All = 255,
}

/// <summary>Tiny random instances with spreads, multipliers and today's fares, whose prices stay under <see cref="HighestPrice"/>.</summary>
internal static class Studies
{
    public const decimal HighestPrice = 9;

    /// <param name="rules">Null for any mix of them.</param>
    public static Gen<PricingCase> Tiny(StudyRules? rules = null, bool? hasStep = true, bool? hasSpreads = null) =>
        Gen.Int.Uniform.Select(seed => Draw(new Random(seed), rules, hasStep, hasSpreads, mostStations: seed % 6 == 0 ? 5 : 4, rows: 7));

    /// <summary>Some rules are as high as any price that a row pays, or far higher, while a cap or the budgets may be tiny.</summary>
    public static Gen<PricingCase> OutOfProportion { get; } = Gen.Select(Tiny(hasStep: true), Gen.Int.Uniform, (study, seed) =>
    {
        var random = new Random(seed);
        decimal? Sometimes(params decimal[] choices) => random.Next(3) == 0 ? choices[random.Next(choices.Length)] : null;
        TollRules rules = study.Rules;
        decimal step = Sometimes(3, 4.5m, 9) ?? rules.Step!.Value;
        Segment[] segments = [.. study.Network.Segments.Select(segment => segment with { MinimumToll = Sometimes(3, 6, 9) })];
        return study with
        {
            Network = new RoadNetwork(study.Network.Stations, segments),
            Rules = new TollRules(step, BaseFare: Sometimes(2, 9) ?? 0)
            {
                MaximumBaseFare = rules.MaximumBaseFare is null ? null : HighestPrice,
                MaximumFare = Sometimes(0.25m, 1, 2) ?? Sometimes(4, 1000),
                MinimumFare = Sometimes(0, 0.25m),
                Surcharge = rules.Surcharge,
                MaximumIncrease = rules.MaximumIncrease * (Sometimes(1000) ?? 1),
                MaximumDecrease = rules.MaximumDecrease,
            },
        };
    });

    /// <summary>Too large for brute force, and large enough for the triples to matter.</summary>
    public static Gen<PricingCase> Small(StudyRules rules, bool? hasStep = null, bool? hasSpreads = null) =>
        Gen.Int.Uniform.Select(seed => Draw(new Random(seed), rules, hasStep, hasSpreads, mostStations: 8, rows: 30));

    /// <summary>A tree with fares by distance, and straight demand at an elasticity of -0.25.</summary>
    public static PricingCase StraightDemand(int stations, int pairs, TollRules rules)
    {
        var random = new Random(stations);
        var network = new RoadNetwork(
            [.. Enumerable.Range(0, stations).Select(station => $"S{station}")],
            [.. Enumerable.Range(1, stations - 1).Select(node => new Segment(random.Next(8) == 0 ? random.Next(node) : node - 1, node))]);
        var today = new Tariff(network, [.. network.Segments.Select(_ => random.Next(20, 200) / 100m)], baseFare: 1);
        Driver Row(int _)
        {
            int from = random.Next(stations), to = (from + random.Next(1, stations)) % stations;
            decimal fare = today.Fare(from, to) * random.Next(80, 120) / 100;
            return new Driver(from, to, 2.5m * fare, Math.Ceiling(random.Next(1, 3000) / (fare * fare)), new DriverTerms(2.5m * fare, fare, 1));
        }

        return new PricingCase(network, [.. Enumerable.Range(0, pairs).Select(Row)], rules);
    }

    private static PricingCase Draw(Random random, StudyRules? wanted, bool? hasStep, bool? hasSpreads, int mostStations, int rows)
    {
        StudyRules chosen = wanted ?? (StudyRules)(random.Next(256) & (random.Next(256) | random.Next(256)));
        int stations = random.Next(mostStations - 2, mostStations + 1);
        bool isLine = random.Next(3) == 0, isSmooth = hasSpreads ?? random.Next(2) == 0;
        var network = new RoadNetwork(
            [.. Enumerable.Range(0, stations).Select(station => $"S{station}")],
            [.. Enumerable.Range(1, stations - 1).Select(node => new Segment(node, isLine ? node - 1 : random.Next(node), Length: Pick(1, 2, 2.5m)))]);
        var today = new Tariff(network, [.. network.Segments.Select(_ => Pick(0, 1, 1, 1.5m))], Pick(0, 1));
        Driver[] drivers = [.. Enumerable.Range(0, random.Next(rows / 3, rows + 1)).Select(_ => Row())];
        return new PricingCase(network, drivers, new TollRules(hasStep ?? random.Next(2) == 0 ? Pick(1, 1, 1, 1.5m) : null)
        {
            MinimumToll = Rule(StudyRules.Tolls, 0, 0.5m) ?? 0,
            MaximumToll = Rule(StudyRules.Tolls, 2, 4.5m),
            BaseFare = Pick(0, 0, 0, 0.25m, 1),
            MaximumBaseFare = Rule(StudyRules.BaseFare, 1.5m, 3, 4),
            MinimumFare = Rule(StudyRules.Floor, 1, 1.75m, 2),
            MaximumFare = Rule(StudyRules.Cap, 2, 3.25m, 5),
            Surcharge = chosen.HasFlag(StudyRules.Surcharge),
            MaximumIncrease = Rule(StudyRules.Increase, 0.1m, 0.5m, 0.5m, 0.6m),
            MaximumDecrease = Rule(StudyRules.Decrease, 0.1m, 0.4m, 0.5m, 0.7m),
            MinimumRate = Rule(StudyRules.Rates, 0, 0.3m),
            MaximumRate = Rule(StudyRules.Rates, 1.5m, 2),
        });

        decimal Pick(params decimal[] choices) => choices[random.Next(choices.Length)];

        decimal? Rule(StudyRules rule, params decimal[] choices) => chosen.HasFlag(rule) ? Pick(choices) : null;

        Driver Row()
        {
            (int from, int to) = (random.Next(stations), random.Next(stations));
            decimal multiplier = Pick(1, 1, 1, 0.5m, 3), reference = multiplier * Math.Min(5, today.Fare(from, to) + Pick(0, 0, 0.25m, 0.5m));
            decimal budget = (multiplier * random.Next(21) / 4) + Pick(0, 0, 0.1m), spread = isSmooth ? Math.Min(3 * multiplier, budget * Pick(0, 0.01m, 0.2m, 0.5m, 1)) : 0;
            return new Driver(
                from, to, budget + (chosen.HasFlag(StudyRules.Surcharge) && random.Next(8) > 0 ? reference : 0), Pick(1, 1, 2, 3, 7, 0.5m, 0, 100),
                new DriverTerms(spread, reference, multiplier));
        }
    }
}
