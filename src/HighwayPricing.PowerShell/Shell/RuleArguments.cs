using System.Management.Automation;
using HighwayPricing.Model;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>The rules that were given as parameters. A rule's parameter has the rule's name.</summary>
internal static class RuleArguments
{
    /// <summary>The same rules, but for those given as parameters.</summary>
    public static TollRules BoundRules(this PSCmdlet cmdlet, TollRules rules) =>
        Rule.Overlay(rules, cmdlet.BoundValue) with { Form = cmdlet.BoundForm(rules.Form) };

    public static TariffForm BoundForm(this PSCmdlet cmdlet, TariffForm form) => form.With(
        cmdlet.Bound(nameof(TariffForm.PriceBy)) as string[],
        cmdlet.Bound(nameof(TariffForm.Band)) as decimal[],
        cmdlet.Bound(nameof(TariffForm.Extra)) as string[],
        cmdlet.Bound(nameof(TariffForm.Routing)) is string routing ? Enum.Parse<RoutingKind>(routing, ignoreCase: true) : null).Checked();

    /// <summary>Null unless -Elasticity or -Curve is given.</summary>
    public static DemandModel? BoundDemand(this PSCmdlet cmdlet)
    {
        (CurveKind? curve, decimal? elasticity) = (cmdlet.BoundCurve(), cmdlet.Bound(nameof(DemandModel.Elasticity)) as decimal?);

        // A bad elasticity is refused before any row is read.
        _ = elasticity is decimal given ? new DemandCurve(curve ?? CurveKind.Linear, given) : null;
        return curve is null && elasticity is null ? null : new DemandModel(curve ?? CurveKind.Linear, elasticity);
    }

    /// <summary>An instance of today's rows gets its curves drawn again, with what the parameters change.</summary>
    public static HighwayInstance WithBoundDemand(this PSCmdlet cmdlet, HighwayInstance instance)
    {
        if (cmdlet.BoundDemand() is not DemandModel bound)
        {
            return instance;
        }

        DemandModel own = instance.Demand ?? throw ErrorRecords.Conflict(
            "-Elasticity and -Curve make budgets from today's Count and Fare, and this instance has budgets already. "
            + "Give them to the cmdlet that reads the rows.");
        var wanted = new DemandModel(cmdlet.BoundCurve() ?? own.Curve, bound.Elasticity ?? own.Elasticity);
        return wanted == own ? instance : instance.WithDemand(wanted.Curve, elasticity => wanted.Elasticity ?? elasticity);
    }

    public static HighwayInstance WithBoundRules(this PSCmdlet cmdlet, HighwayInstance instance) =>
        instance.With(cmdlet.BoundRules(instance.Rules));

    /// <summary>Null if the rule's parameter is not given.</summary>
    public static decimal? BoundValue(this PSCmdlet cmdlet, Rule rule) =>
        cmdlet.Bound(rule.Name) switch
        {
            decimal amount => amount,
            SwitchParameter given => given ? 1 : 0,
            _ => null,
        };

    private static object? Bound(this PSCmdlet cmdlet, string name) =>
        ShellValues.Unwrap(cmdlet.MyInvocation.BoundParameters.GetValueOrDefault(name));

    private static CurveKind? BoundCurve(this PSCmdlet cmdlet) =>
        cmdlet.Bound(nameof(DemandModel.Curve)) is string curve ? Enum.Parse<CurveKind>(curve, ignoreCase: true) : null;
}
