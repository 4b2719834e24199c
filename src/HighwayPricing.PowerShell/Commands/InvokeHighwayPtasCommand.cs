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
    private static readonly string[] Targets =
    [
        nameof(AimParameters.MinimumTraffic), nameof(AimParameters.TargetRevenue),
        nameof(AimParameters.RevenueGain), nameof(AimParameters.TrafficLoss),
    ];

    private readonly AimParameters _parameters = new();
    private SolverRun? _solver;
    private InstanceInput? _input;
    private GivenTariff? _initial;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? BudgetProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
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
    [Completable]
    public object[]? InitialToll { get; set; }

    internal override object Parameters => _parameters;

    private protected override void Begin()
    {
        RefuseConflicts();
        _solver = new SolverRun(this);
        _input = InstanceInput.OfDrivers(this, Price);
        _initial = this.ReadTariff(InitialToll, "-InitialToll", CreateReadOptions(GroupBy));
    }

    private protected override void Process() => _input!.Add(InputObject);

    private protected override void End() => _input!.Finish();

    /// <summary>One solution, or the options of a frontier.</summary>
    private List<HighwaySolution> Price(HighwayInstance given)
    {
        HighwayInstance instance = this.WithBoundRules(given);
        var aim = new Aim(_parameters.MinimumTraffic, _parameters.TargetRevenue)
        {
            RevenueGain = _parameters.RevenueGain,
            TrafficLoss = _parameters.TrafficLoss,
        };
        SolverOptions options = _solver!.Options with
        {
            Aim = instance.WithTotals(aim),
            InitialTolls = _initial?.PricesOn(instance, mayLackExtras: true),
            InitialBaseFare = instance.MaximumBaseFare is null ? null : _initial?.BaseFare,
        };
        Warn(instance.Name, Cautions.TargetLikeARatio(instance, aim));
        string valueName = options.Aim.MaximisesTraffic ? nameof(HighwaySolution.Served) : nameof(HighwaySolution.Revenue);
        List<HighwaySolution> solutions = _solver.Solve(instance.Name, valueName, options, _input!.Clock,
            request => _parameters.FrontierCount is int count ? request.Frontier(instance, count) : [request.Price(instance)]);
        solutions.ForEach(solution => _solver.WarnIfOutOfTime(solution.Name, solution.Run, solution.Gap));
        WarnOnce(solutions, Cautions.FarRise);
        WarnOnce(solutions, Cautions.FarFall);
        WarnOnce(solutions, Cautions.CheaperRoute);

        // A frontier gives up revenue on purpose, so only its richest option is set against today.
        WarnOnce([solutions.MaxBy(solution => solution.Revenue)!], Cautions.BelowToday);
        return solutions;
    }

    /// <summary>Of a frontier's options, the first that a caution is true of speaks for the rest.</summary>
    private void WarnOnce(List<HighwaySolution> solutions, Func<HighwaySolution, string?> caution)
    {
        (string? name, string? warning) = solutions.Select(solution => (solution.Name, Text: caution(solution)))
            .FirstOrDefault(each => each.Text is not null);
        Warn(name, warning);
    }

    private void RefuseConflicts()
    {
        string[] targets = Array.FindAll(Targets, IsBound);
        if (targets.Length > 1)
        {
            throw ErrorRecords.Conflict($"-{targets[0]} and -{targets[1]} each say what to aim for. Give one of them.");
        }

        string? notForDissection = Rule.All.FirstOrDefault(IsAskedFor)?.Name ?? this.BoundForm(TariffForm.Plain).Stated.FirstOrDefault().Name
            ?? Array.Find([.. targets, nameof(AimParameters.FrontierCount), nameof(InitialToll)], IsBound);
        if (SolverRun.IsDissection(this) && notForDissection is not null)
        {
            throw SolveRequest.NoPlaceFor("-Method Dissection", $"-{notForDissection}", "Leave it out, or use -Method Auto.");
        }
    }

    private bool IsAskedFor(Rule rule) => this.BoundValue(rule) is decimal value && (rule.Kind != RuleKind.Switch || value > 0);
}
