namespace HighwayPricing.Formats.Report;

/// <summary>The answer for one audience: which options meet the target, which is best, and what a simple rise would do instead.</summary>
internal sealed class Verdict
{
    public Verdict(IReadOnlyList<ReportedTariff> options, ReportOptions settings)
    {
        Options = options;
        Best = BestOf(options);
        Leading = Best ?? options.MaxBy(option => Target?.FigureOf(option.Earnings) ?? option.Earnings.Revenue)!;

        // Without a target, the fair yardstick is the rise that keeps as many travellers.
        SimpleRise = SimpleRise.Meeting(Target ?? new Target(IsRevenue: false, Leading.Earnings.Served), Leading, settings);
        Trials = DemandTrial.For(Leading);
    }

    public IReadOnlyList<ReportedTariff> Options { get; }

    public Audience Audience => Options[0].Audience;

    public Target? Target => Audience.Target;

    /// <summary>Null if every option misses the target or breaks its rules.</summary>
    public ReportedTariff? Best { get; }

    /// <summary>The best option, or else the one that comes nearest.</summary>
    public ReportedTariff Leading { get; }

    public SimpleRise? SimpleRise { get; }

    public DemandTrial[] Trials { get; }

    /// <summary>With a target of revenue, the one that keeps the most travellers. Otherwise the one that earns the most.</summary>
    public ReportedTariff? BestOf(IEnumerable<ReportedTariff> options) => options
        .Where(option => option.MeetsTarget != false && option.Breach is null)
        .MaxBy(option => Target is { IsRevenue: true }
            ? (option.Earnings.Served, option.Earnings.Revenue)
            : (option.Earnings.Revenue, option.Earnings.Served));
}
