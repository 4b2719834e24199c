namespace HighwayPricing.Model;

/// <summary>The largest inputs accepted. Readers check them as rows arrive, so a refusal is quick.</summary>
internal static class Limits
{
    public const int Stations = 2_500;

    /// <summary>The rungs, items and extras of one tariff.</summary>
    public const int Prices = 2_500;

    /// <summary>Those and the tolls of one tariff, over all its groups.</summary>
    public const int Items = 10_000;

    public const int Rows = 5_000_000;

    /// <summary>The largest budget, toll, limit, count or weight.</summary>
    public const decimal Amount = 1_000_000_000_000_000m;
}
