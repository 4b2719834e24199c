using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Report;

/// <summary>A set of driver rows. Tariffs for the same one are options; tariffs for different ones can be compared only in per cent.</summary>
internal sealed class Audience
{
    private readonly HighwayInstance _instance;

    public Audience(HighwayInstance instance, Fares? oldFares, CancellationToken cancellation)
    {
        _instance = instance;
        HasSpreads = Array.Exists(instance.Rows, row => row.Spread > 0);
        Figures = Figures.Invariant with { IsModelled = HasSpreads };
        if (oldFares is not null)
        {
            Before = Earnings.Of(instance.Network, instance.Rows, oldFares.PaidBy);
            Uniform = new UniformChange(instance.Rows, oldFares, cancellation);
        }
    }

    public bool HasSpreads { get; }

    public Figures Figures { get; }

    /// <summary>Null where there is nothing to count against.</summary>
    public Earnings? Before { get; }

    /// <inheritdoc cref="Before"/>
    public UniformChange? Uniform { get; }

    public bool IsThatOf(HighwayInstance other) => _instance.HasRowsOf(other);
}
