using HighwayPricing.Curves;

namespace HighwayPricing.Branching;

/// <summary>The measured choices of the triple bound's descent at the root.</summary>
internal sealed record DescentTuning
{
    /// <summary>For exact budgets, whose curves are saw teeth that the messages must first smooth.</summary>
    public static DescentTuning Jagged { get; } = new();

    /// <summary>Smooth curves need no smoothing, lose little on a grid, and gain most from long runs of momentum.</summary>
    public static DescentTuning Smooth { get; } = new()
    {
        FirstEntries = 36,
        FirstTemperature = 0.0003,
        FirstTrips = 12,
        FirstHubs = 5,
        TripGrowth = 1.4,
        RoundingShare = 0.4,
        FirstHeadroom = 0.3,
        ShortStages = int.MaxValue,
    };

    /// <summary>Several spreads on a pair give it several humps, which take more triples to tell apart.</summary>
    public static DescentTuning Humped { get; } = Smooth with { FirstHubs = 9 };

    /// <summary>A first descent splits each pair at only this many stations, which is quicker and often proves enough. Null for none.</summary>
    public int? FirstHubs { get; init; }

    /// <summary>The mean length of a table on the first grid.</summary>
    public int FirstEntries { get; init; } = 24;

    public int MostEntries { get; init; } = 400;

    /// <summary>As a share of a pair's mean value. A start ten times as hot was worse than none.</summary>
    public double FirstTemperature { get; init; } = 0.004;

    /// <summary>The forward and backward sweeps of the first stage.</summary>
    public double FirstTrips { get; init; } = 4;

    public double TripGrowth { get; init; } = 1.35;

    public int MostTrips { get; init; } = 40;

    /// <summary>The grid is halved once its rounding is this share of the gap.</summary>
    public double RoundingShare { get; init; } = 0.2;

    /// <summary>How far the first tables reach above the best tariff's prices, as a share of those. It grows with each grid.</summary>
    public double FirstHeadroom { get; init; } = double.PositiveInfinity;

    /// <summary>Up to here, a descent that has become slow doubles it before it gives up.</summary>
    public double MostHeadroom { get; init; } = 1;

    /// <summary>The stages after these are anneals.</summary>
    public int ShortStages { get; init; } = 4;

    /// <summary>With fewer triples, branching gains more for the work.</summary>
    public int FewestTriplesToAnneal { get; init; } = 4_000;

    public int FirstAnnealTrips { get; init; } = 45;

    public int MostAnnealTrips { get; init; } = 90;

    /// <summary>An anneal's first temperature, as a share of the gap for each pair.</summary>
    public double AnnealHeat { get; init; } = 0.07;

    /// <summary>The later anneals each start at least this many times colder than the last.</summary>
    public double AnnealDecay { get; init; } = 3;

    /// <summary>It ends this many times colder than it starts.</summary>
    public double AnnealCooling { get; init; } = 20;

    public int FewestStages { get; init; } = 5;

    /// <summary>A gap as small as the tables' own rounding would never look slow.</summary>
    public int MostStages { get; init; } = 30;

    /// <summary>A stage is slow if it gains less than this share of what is left to prove.</summary>
    public double SlowGain { get; init; } = 0.05;

    public static DescentTuning For(Problem problem)
    {
        if (!problem.IsSmooth)
        {
            return Jagged;
        }

        return problem.FirstPiece[^1] > 3 * problem.Pairs.Length ? Humped : Smooth;
    }
}
