namespace HighwayPricing.Branching;

/// <summary>The measured choices of the pooled bound.</summary>
internal sealed record PoolingTuning
{
    public static PoolingTuning Default { get; } = new();

    /// <summary>On a smaller road the triples of the stations themselves prove more.</summary>
    public int FewestPairs { get; init; } = 8_000;

    /// <summary>Beside the branches and ends, which are always hubs.</summary>
    public int FirstHubs { get; init; } = 40;

    /// <summary>With more than this share of the stations as hubs, their own triples prove more.</summary>
    public double MostHubShare { get; init; } = 0.6;

    /// <summary>Each try has this many times the hubs of the last.</summary>
    public double Growth { get; init; } = 1.4;

    /// <summary>More hubs are taken at once, while they promise a lower bound and make no more pairs than this.</summary>
    public int ReadyPairs { get; init; } = 13_000;

    public int MostPairs { get; init; } = 60_000;

    /// <summary>The share of the pooled peaks' excess that the triples leave.</summary>
    public double ShareLeft { get; init; } = 0.25;

    /// <summary>Hubs are not tried if pooling alone loses this share of the gap.</summary>
    public double MostLoss { get; init; } = 0.7;

    /// <summary>In the mean price between two hubs.</summary>
    public int CellsInAPrice { get; init; } = 70;

    /// <summary>The triples that each pooled pair is the whole of.</summary>
    public int HubsForAPair { get; init; } = 14;

    /// <summary>See <see cref="DescentTuning.FirstHeadroom"/>.</summary>
    public double Headroom { get; init; } = 0.25;

    /// <summary>As a share of a pair's mean value. It halves with each of the first stages.</summary>
    public double FirstTemperature { get; init; } = 0.001;

    /// <summary>The forward and backward sweeps of the first stage, which is on cells of twice the size.</summary>
    public int FirstTrips { get; init; } = 16;

    public int Trips { get; init; } = 30;

    /// <summary>More hubs are tried once a stage gains less than this share of the gap.</summary>
    public double SlowGain { get; init; } = 0.01;
}
