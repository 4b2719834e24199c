using HighwayPricing.Model;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Report;

/// <summary>The same tariffs if travellers are less or more sensitive to fares than was assumed.</summary>
internal sealed class DemandTrial
{
    private readonly decimal _factor;
    private readonly Earnings _before;
    private readonly Dictionary<ReportedTariff, Earnings> _after = [];

    private DemandTrial(HighwayMeasurement before, decimal factor, string word)
    {
        (_factor, Word) = (factor, word);
        _before = before.EarningsAt(elasticity => factor * elasticity);
        Elasticity = factor * before.Elasticity;
    }

    /// <summary>"half" or "twice".</summary>
    public string Word { get; }

    /// <summary>Null where each row has its own.</summary>
    public decimal? Elasticity { get; }

    /// <summary>At half and at twice the elasticity, as far as the curve allows these. None where no elasticity is known.</summary>
    public static DemandTrial[] For(ReportedTariff tariff)
    {
        if (tariff is not { Result.Demand: DemandModel demand, OldFares: { } oldFares })
        {
            return [];
        }

        HighwayInstance instance = tariff.Result.Instance;
        decimal[] elasticities = [.. instance.Rows.Select(row => row.Demand!.Curve.Elasticity).Distinct()];
        var before = new HighwayMeasurement(instance, oldFares);
        (decimal Factor, string Word)[] trials = [(0.5m, "half"), (2, "twice")];
        return [.. trials
            .Where(trial => Array.TrueForAll(elasticities, elasticity => DemandCurve.Objection(demand.Curve, trial.Factor * elasticity) is null))
            .Select(trial => new DemandTrial(before, trial.Factor, trial.Word))];
    }

    public Earnings EarningsOf(ReportedTariff tariff) =>
        _after.GetValueOrDefault(tariff) ?? (_after[tariff] = tariff.Result.EarningsAt(elasticity => _factor * elasticity));

    /// <summary>In per cent, and with the decimals that keep a miss from reading as the target.</summary>
    public (double? Percent, int Places) Change(ReportedTariff tariff, bool isRevenue)
    {
        Earnings after = EarningsOf(tariff);
        double? percent = isRevenue ? TripChange.Percent(_before.Revenue, after.Revenue) : TripChange.Percent(_before.Served, after.Served);
        return (percent, tariff.Audience.PlacesFor(after, isRevenue));
    }

    public string ShowChange(ReportedTariff tariff, bool isRevenue)
    {
        (double? percent, int places) = Change(tariff, isRevenue);
        return tariff.Figures.Change(percent, places);
    }
}
