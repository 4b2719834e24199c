namespace HighwayPricing.Formats.Report;

/// <summary>What a report shows of a comparison. These figures also survive a job, which a comparison's type does not.</summary>
internal sealed record ComparisonRow(string? Name, decimal OldRevenue, decimal NewRevenue, decimal OldTraffic, decimal NewTraffic)
{
    /// <summary>What was compared, as a heading. Comparisons that share one make a table.</summary>
    public string? Subject { get; init; }

    /// <summary>In per cent, like the next two.</summary>
    public double? FareChange { get; init; }

    /// <inheritdoc cref="ReportedTariff.LargestRise"/>
    public double? LargestRise { get; init; }

    /// <inheritdoc cref="ReportedTariff.LargestFall"/>
    public double? LargestFall { get; init; }
}
