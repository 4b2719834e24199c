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
    private static readonly string[] Aims =
        [nameof(AimParameters.MinimumTraffic), nameof(AimParameters.TargetRevenue), nameof(AimParameters.FrontierCount)];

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
        SolverOptions options = _solver!.Options with
        {
            Aim = new Aim(_parameters.MinimumTraffic, _parameters.TargetRevenue),
            InitialTolls = _initial?.TollsOn(instance.Network, instance.Name),
            InitialBaseFare = instance.MaximumBaseFare is null ? null : _initial?.BaseFare,
        };
        string valueName = options.Aim.MaximisesTraffic ? nameof(HighwaySolution.Served) : nameof(HighwaySolution.Revenue);
        List<HighwaySolution> solutions = _solver.Solve(instance.Name, valueName, options, _input!.Clock,
            request => _parameters.FrontierCount is int count ? request.Frontier(instance, count) : [request.Price(instance)]);
        solutions.ForEach(solution => _solver.WarnIfOutOfTime(solution.Name, solution.Run, solution.Gap));

        // A frontier's first option has the most revenue, and speaks for the rest.
        Warn(solutions[0].Name, Cautions.FarFromToday(solutions[0]));
        Warn(solutions[0].Name, Cautions.BelowToday(solutions[0]));
        return solutions;
    }

    private void RefuseConflicts()
    {
        string[] aims = Array.FindAll(Aims, IsBound);
        if (aims.Length > 1)
        {
            throw ErrorRecords.Conflict($"-{aims[0]} and -{aims[1]} each say what to aim for. Give one of them.");
        }

        string? notForDissection = Rule.All.FirstOrDefault(IsAskedFor)?.Name ?? Array.Find([.. aims, nameof(InitialToll)], IsBound);
        if (SolverRun.IsDissection(this) && notForDissection is not null)
        {
            throw SolveRequest.NoPlaceFor("-Method Dissection", $"-{notForDissection}", "Leave it out, or use -Method Auto.");
        }
    }

    private bool IsAskedFor(Rule rule) => this.BoundValue(rule) is decimal value && (rule.Kind != RuleKind.Switch || value > 0);
}
