using System.Management.Automation;
using HighwayPricing.Model;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>The rules that were given as parameters. A rule's parameter has the rule's name.</summary>
internal static class RuleArguments
{
    /// <summary>The same rules, but for those given as parameters.</summary>
    public static TollRules BoundRules(this PSCmdlet cmdlet, TollRules rules) => Rule.Overlay(rules, cmdlet.BoundValue);

    public static HighwayInstance WithBoundRules(this PSCmdlet cmdlet, HighwayInstance instance) =>
        instance.With(cmdlet.BoundRules(instance.Rules));

    /// <summary>Null if the rule's parameter is not given.</summary>
    public static decimal? BoundValue(this PSCmdlet cmdlet, Rule rule) =>
        ShellValues.Unwrap(cmdlet.MyInvocation.BoundParameters.GetValueOrDefault(rule.Name)) switch
        {
            decimal amount => amount,
            SwitchParameter given => given ? 1 : 0,
            _ => null,
        };
}
