using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Core.Tests.Support;

/// <summary>The fare formula and the rules, written again from their definition, and every tariff on a grid.</summary>
internal sealed class StudyOracle(PricingCase study)
{
    /// <summary>For the rounding of shares such as a third.</summary>
    public const decimal LastDigits = 1e-12m;

    private readonly int[][] _paths = [.. study.Drivers.Select(driver => BruteForce.Items(study.Network, driver))];
    private readonly TollRules _rules = study.Rules;

    /// <summary>Of each allowed tariff on the step. Without one, a grid gives some of them.</summary>
    public List<(decimal Revenue, decimal Traffic)> Outcomes()
    {
        decimal step = _rules.Step ?? (study.Network.Segments.Count < 3 ? 0.25m : study.Network.Segments.Count == 3 ? 0.75m : 1.5m);
        decimal[] grid = [.. Enumerable.Range(0, (int)(Studies.HighestPrice / step) + 1).Select(steps => steps * step)];
        IEnumerable<decimal[]> tariffs = [[]];
        foreach (Segment segment in study.Network.Segments)
        {
            tariffs = tariffs.SelectMany(tolls => grid.Where(toll => Allows(segment, toll)).Select(toll => (decimal[])[.. tolls, toll]));
        }

        decimal[] baseFares = [.. grid.Append(_rules.BaseFare).Distinct().Where(AllowsBase)];
        return [.. tariffs.SelectMany(tolls => baseFares.Select(baseFare => Value(tolls, baseFare))).OfType<(decimal, decimal)>()];
    }

    /// <summary>Fails unless the result's tariff is allowed, meets its target and is worth what the result says.</summary>
    public (decimal Revenue, decimal Traffic) Verify(SolverResult result)
    {
        Assert.All(result.Tolls.Index(), toll => Assert.True(Allows(study.Network.Segments[toll.Index], toll.Item)));
        Assert.True(AllowsBase(result.BaseFare));
        (decimal revenue, decimal traffic) = Assert.NotNull(Value(result.Tolls, result.BaseFare));
        Assert.InRange(result.Value - (result.Aim.MaximisesTraffic ? traffic : revenue), -LastDigits, LastDigits);
        Assert.True(Meets(result.Aim, (revenue + LastDigits, traffic + LastDigits)));
        return (revenue, traffic);
    }

    public static bool Meets(Aim aim, (decimal Revenue, decimal Traffic) outcome) => !(outcome.Revenue < aim.TargetRevenue || outcome.Traffic < aim.MinimumTraffic);

    private bool Allows(Segment segment, decimal toll) => toll >= (segment.MinimumToll ?? _rules.MinimumToll)
        && !(toll > _rules.MaximumToll || toll % _rules.Step > 0 || toll < segment.Length * _rules.MinimumRate || toll > segment.Length * _rules.MaximumRate);

    private bool AllowsBase(decimal baseFare) => _rules.MaximumBaseFare is null
        ? baseFare == _rules.BaseFare
        : baseFare >= _rules.BaseFare && baseFare <= _rules.MaximumBaseFare && !(baseFare % _rules.Step > 0);

    private (decimal Revenue, decimal Traffic)? Value(decimal[] tolls, decimal baseFare)
    {
        decimal revenue = 0, traffic = 0;
        foreach ((int index, Driver row) in study.Drivers.Index())
        {
            decimal price = baseFare, today = row.ReferenceFare ?? 0;
            foreach (int segment in _paths[index])
            {
                price += tolls[segment];
            }

            price = row.From == row.To ? 0 : Math.Min(Math.Max(price, _rules.MinimumFare ?? 0), _rules.MaximumFare ?? decimal.MaxValue);
            decimal fare = (row.Multiplier * price) + (_rules.Surcharge ? today : 0);
            if (row.Count > 0 && row.From != row.To && (fare - today > today * _rules.MaximumIncrease || today - fare > today * _rules.MaximumDecrease))
            {
                return null;
            }

            decimal share = row.Spread == 0 ? fare <= row.Budget ? 1 : 0 : Math.Clamp(0.5m + ((row.Budget - fare) / (2 * row.Spread)), 0, 1);
            (revenue, traffic) = (revenue + (fare * share * row.Count), traffic + (share * row.Count));
        }

        return (revenue, traffic);
    }
}
