using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Results;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "HighwayPtas")]
[OutputType(typeof(HighwaySolution))]
public sealed class InvokeHighwayPtasCommand : SolveCommand
{
    private static readonly string[] Aims = [nameof(AimParameters.MinimumTraffic), nameof(AimParameters.TargetRevenue), nameof(AimParameters.FrontierCount)];

    private readonly AimParameters _parameters = new();
    private GivenTariff? _initial;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? BudgetProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CountProperty { get; set; }

    [Parameter]
    [Amount(MustBePositive = true)]
    public decimal? Step { get; set; }

    [Parameter]
    [Amount]
    public decimal? MinimumToll { get; set; }

    [Parameter]
    [Amount]
    public decimal? MaximumToll { get; set; }

    [Parameter]
    [Amount]
    public decimal? BaseFare { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? InitialToll { get; set; }

    private protected override DriverParameters Parameters => _parameters;

    private protected override void Begin()
    {
        string[] aims = Array.FindAll(Aims, IsBound);
        if (aims.Length > 1)
        {
            throw ErrorRecords.Conflict($"-{aims[0]} and -{aims[1]} each say what to aim for. Give one of them.");
        }

        if (IsDissection && (Rule.All.FirstOrDefault(IsAskedFor)?.Name ?? Array.Find([.. aims, nameof(InitialToll)], IsBound)) is string unwanted)
        {
            throw SolveRequest.NoPlaceFor("-Method Dissection", $"-{unwanted}", "Leave it out, or use -Method Auto.");
        }

        base.Begin();
        _initial = this.ReadTariff(InitialToll, "-InitialToll", CreateReadOptions(GroupBy));
    }

    private protected override object Handle(object instance)
    {
        HighwayInstance priced = Pricing(instance).With(BoundRules(Pricing(instance).Rules));
        SolverOptions options = Options with
        {
            Aim = new Aim(_parameters.MinimumTraffic, _parameters.TargetRevenue),
            InitialTolls = _initial?.TollsOn(priced.Network, priced.Name),
            InitialBaseFare = priced.MaximumBaseFare is null ? null : _initial?.BaseFare,
        };
        List<HighwaySolution> solutions = Solve(
            priced.Name, options.Aim.MaximisesTraffic ? nameof(HighwaySolution.Served) : nameof(HighwaySolution.Revenue), options,
            request => _parameters.FrontierCount is int count ? request.Frontier(priced, count) : [request.Price(priced)]);
        solutions.ForEach(solution => WarnIfOutOfTime(solution.Name, solution.Run, solution.Gap));

        // A frontier's first option has the most revenue, and speaks for the rest.
        Warn(solutions[0].Name, Cautions.FarFromToday(solutions[0]));
        Warn(solutions[0].Name, Cautions.BelowToday(solutions[0]));
        return solutions;
    }

    private bool IsAskedFor(Rule rule) => BoundValue(rule) is decimal value && (rule.Kind != RuleKind.Switch || value > 0);
}
