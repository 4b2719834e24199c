using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;
using HighwayPricing.Running;
using HighwayPricing.Solving.Targets;

namespace HighwayPricing.Solving;

/// <summary>An instance as the solver takes it, whatever its form and its demand, and the way back for the solver's answers.</summary>
internal sealed class SolverInput
{
    private readonly HighwayInstance _instance;

    // Null in the plain form, whose items are the network's own segments.
    private readonly ItemMap? _map;

    /// <param name="options">Its initial tolls are a price for each of the form's items.</param>
    public SolverInput(HighwayInstance instance, SolverOptions options)
    {
        (_instance, _map) = (instance, instance.Form.IsPlain ? null : instance.Items);
        LoweredForm lowered = _map is null
            ? new LoweredForm(instance.Network, instance.Rows, instance.Rules)
            : LoweredForm.Of(_map, instance.Rows, instance.Rules, keepsBaseFree: options.InitialBaseFare > instance.BaseFare);
        (Tree, Rows, Rules) = (lowered.Tree, DemandBands.Of(lowered.Rows, lowered.Rules), lowered.Rules);
        Options = options with { InitialTolls = InitialTolls(options.InitialTolls) };
    }

    public RoadNetwork Tree { get; }

    public IReadOnlyList<Driver> Rows { get; }

    public TollRules Rules { get; }

    public SolverOptions Options { get; }

    /// <summary>A price for each of the form's items.</summary>
    public decimal[] PricesOf(SolverResult result)
    {
        decimal[] prices = _map?.PricesOf(result.Tolls) ?? result.Tolls;
        foreach (LadderEncoder ladder in _map?.Ladders ?? [])
        {
            ladder.FillUnused(prices.AsSpan(ladder.FirstItem, ladder.RungCount), Rules.Step);
        }

        return prices;
    }

    /// <summary>Runs the solver, and puts its refusals into the words of the user's trips and form.</summary>
    public T Explaining<T>(Func<T> solve)
    {
        try
        {
            return solve();
        }
        catch (HighwayException fault) when (fault.Id is TargetFaults.OutOfReachId or RuleChecks.ImpossibleId)
        {
            IEnumerable<Driver> rows = _map is null ? fault.Rows : fault.Rows.Select(row => _instance.Rows[row.Row]);
            string problem = fault.Rows.Count == 0
                ? fault.Message
                : RuleChecks.Conflict(_instance.Network, [.. rows], _instance.Rules).Message;
            throw new HighwayException(fault.Id, fault.Kind,
                $"{problem}\nThat is for this form of tariff: {_instance.Form.Describe()}. {FormAdvice.For(_instance)}");
        }
    }

    private IReadOnlyList<decimal>? InitialTolls(IReadOnlyList<decimal>? prices)
    {
        if (_map is null || prices is null)
        {
            return prices;
        }

        return new FormTariff(_map, prices, 0, _instance.Rules).FindPriceBreach(_instance.Rules) is string breach
            ? throw RuleChecks.InitialNotAllowed(breach)
            : _map.TollsOf(prices);
    }
}
