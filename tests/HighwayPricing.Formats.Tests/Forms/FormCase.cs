using System.Diagnostics;
using System.Text;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;
using static System.FormattableString;

namespace HighwayPricing.Formats.Tests.Forms;

internal enum RoadShape
{
    Line,
    Tree,
    Ring,
    TwoLoops,
}

/// <summary>A row with a value in every column that some form prices by. Stations are 0 to 3.</summary>
internal sealed record CaseRow(int From, int To, int Budget, int Spread, int Count, int Fare, int Multiplier)
{
    public int Zones { get; init; }

    public string Ticket { get; init; } = "";

    public string Period { get; init; } = "";

    public string[] Items { get; init; } = [];

    public bool Peak { get; init; }

    public int? Via { get; init; }
}

/// <summary>A tiny random study. It reaches the product as CSV text, and <see cref="FormOracle"/> as these plain values.</summary>
internal sealed class FormCase
{
    private static readonly string[] Gantries = ["g1", "g2", "g3", "g4"];

    /// <param name="isMixed">Whether to add groups, extras, rules and an aim at random.</param>
    public FormCase(int seed, string priceBy, RoadShape shape, bool isMixed)
    {
        var random = new Random(seed);
        bool Sometimes(int oneIn) => isMixed && random.Next(oneIn) == 0;
        int? Maybe(int oneIn, int least, int most) => Sometimes(oneIn) ? random.Next(least, most + 1) : null;

        // No two sets of these lengths have the same sum, so no routes tie.
        int[] lengths = [1, 2, 4, 8, 16];
        random.Shuffle(lengths);
        (int, int)[] ends = shape switch
        {
            RoadShape.Line => [(0, 1), (1, 2), (2, 3)],
            RoadShape.Tree => [(0, 1), (2, 1), (1, 3)],
            RoadShape.Ring => [(0, 1), (1, 2), (3, 2), (3, 0)],
            _ => [(0, 1), (1, 2), (3, 2), (3, 0), (0, 2)],
        };
        Segments = [.. ends.Select((pair, segment) => (pair.Item1, pair.Item2, lengths[segment]))];
        Bridge = random.Next(Segments.Length);

        bool hasSpreads = random.Next(2) == 0, hasMultipliers = Sometimes(4), hasVia = shape >= RoadShape.Ring && Sometimes(2);
        IsElastic = Sometimes(4);
        Rows = [.. Enumerable.Range(0, random.Next(3, 8)).Select(_ => DrawRow(random, hasSpreads, hasMultipliers, hasVia))];

        bool pricesSegments = priceBy == TariffForm.Segment, isLadder = priceBy is not (TariffForm.Segment or TariffForm.Items or "Ticket");
        string[] extras = [.. Sometimes(3) ? ["Peak"] : Array.Empty<string>(),
            .. priceBy != TariffForm.Items && Sometimes(3) ? ["Bridge"] : Array.Empty<string>()];
        decimal[] bands = priceBy == TariffForm.Distance ? [2, 6] : [1, 2];
        RoutingKind? routing = shape >= RoadShape.Ring ? (RoutingKind)random.Next(2) : null;
        int baseFare = Maybe(4, 1, 1) ?? 0;
        Rules = new TollRules(Step: 1, pricesSegments ? Maybe(6, 1, 1) ?? 0 : 0, pricesSegments ? Maybe(4, 1, 2) : null, baseFare)
        {
            Form = TariffForm.Plain.With(Sometimes(3) ? ["Period", priceBy] : [priceBy],
                isLadder && random.Next(2) == 0 ? bands : [], extras, routing),
            MaximumBaseFare = baseFare + Maybe(4, 1, 1),
            MinimumFare = Maybe(6, 1, 2),
            MaximumFare = Maybe(5, 2, 4),
            Surcharge = Sometimes(5),
            MaximumIncrease = Maybe(4, 1, 2),
            MaximumDecrease = Maybe(5, 0, 1) / 2m,
        };
        Aim = Maybe(2, 0, 3) switch
        {
            0 => new Aim(MinimumTraffic: random.Next(1, 12)),
            1 => new Aim(TargetRevenue: random.Next(1, 25)),
            2 => Aim.MostRevenue with { RevenueGain = 0.0625m },
            3 => Aim.MostRevenue with { TrafficLoss = 0.25m },
            _ => Aim.MostRevenue,
        };
    }

    public (int From, int To, int Length)[] Segments { get; }

    /// <summary>The segment that the network marks.</summary>
    public int Bridge { get; }

    public CaseRow[] Rows { get; }

    /// <summary>Whether the rows are today's, on a straight line of elasticity -1.</summary>
    public bool IsElastic { get; }

    public TollRules Rules { get; }

    public Aim Aim { get; }

    private string NetworkText => "From,To,Length,Bridge\n"
        + string.Concat(
            Segments.Select((each, segment) => Invariant($"S{each.From},S{each.To},{each.Length},{(segment == Bridge ? "x" : "")}\n")));

    public static SolveRequest Request(Aim aim, double epsilon = 0) =>
        new(new SolverOptions { Epsilon = epsilon, Aim = aim, ThreadCount = 1 }, null, Stopwatch.StartNew());

    public HighwayInstance Read()
    {
        RowShape[] shapes = DriverShapes.For(Rules.Form, IsElastic ? new DemandModel(CurveKind.Linear, -1) : null);
        return ((HighwayInstance)Given.File(RowsText()).ReadInstances(Given.File(NetworkText).ReadNetwork(), shapes).Single()).With(Rules);
    }

    public override string ToString() => $"{Rules.Form.Describe()}; {Rules}; {Aim}\n{NetworkText}{RowsText()}";

    private CaseRow DrawRow(Random random, bool hasSpreads, bool hasMultipliers, bool hasVia)
    {
        int from = random.Next(4), multiplier = hasMultipliers ? random.Next(1, 3) : 1, fare = multiplier * random.Next(1, IsElastic ? 3 : 4);
        return new CaseRow(from, (from + random.Next(1, 4)) % 4, random.Next(1, 4),
            hasSpreads ? random.Next(2) : 0, random.Next(1, 6), fare, multiplier)
        {
            Zones = random.Next(1, 4),
            Ticket = random.Next(2) == 0 ? "Single" : "Pass",
            Period = random.Next(2) == 0 ? "Day" : "Night",
            Items = Array.FindAll(Gantries, _ => random.Next(2) == 0),
            Peak = random.Next(2) == 0,
            Via = hasVia && random.Next(2) == 0 ? random.Next(4) : null,
        };
    }

    private string RowsText()
    {
        var text = new StringBuilder("From,To,Count,FareMultiplier,Zones,Ticket,Period,Items,Peak,Via,");
        text.Append(IsElastic ? "Fare\n" : "ReferenceFare,Budget,BudgetSpread\n");
        foreach (CaseRow row in Rows)
        {
            text.Append(Invariant(
                $"S{row.From},S{row.To},{row.Count},{row.Multiplier},{row.Zones},{row.Ticket},{row.Period},{string.Join(';', row.Items)},"))
                .Append(Invariant($"{(row.Peak ? "yes" : "")},{(row.Via is null ? "" : "S")}{row.Via},{row.Fare}"))
                .Append(IsElastic ? "\n" : Invariant($",{row.Budget},{row.Spread}\n"));
        }

        return text.ToString();
    }
}
