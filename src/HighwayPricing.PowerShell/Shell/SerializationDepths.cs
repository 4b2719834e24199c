using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Runtime.CompilerServices;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>
/// Jobs and remoting serialise one level by default, which would turn a result's rows into text. A types file could say
/// otherwise, but a second copy of the module would then fail to load, and every import would pay for it.
/// </summary>
internal static class SerializationDepths
{
    private static readonly ConditionalWeakTable<Runspace, object?> Done = [];

    private static readonly Type[] WithRows =
        [typeof(HighwayInstance), typeof(HighwayFeasibilityInstance), typeof(HighwayMeasurement), typeof(HighwayFeasibilitySolution), typeof(HighwayComparison)];

    /// <summary>Once for each runspace, on its pipeline's thread.</summary>
    public static void Register()
    {
        if (Runspace.DefaultRunspace is not Runspace runspace || !Done.TryAdd(runspace, null)
            || Type.GetType("Microsoft.PowerShell.Commands.UpdateTypeDataCommand, Microsoft.PowerShell.Commands.Utility") is not Type update)
        {
            return;
        }

        // Naming the cmdlet by its class spares the search for its module.
        using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
        shell.AddCommand(new CmdletInfo("Update-TypeData", update))
            .AddParameter("TypeData", Array.ConvertAll(WithRows, type => new TypeData(type) { SerializationDepth = 2 }))
            .AddParameter("Force").AddParameter("WhatIf", false).AddParameter("Confirm", false).AddParameter("Verbose", false);
        try
        {
            shell.Invoke();
        }
        catch (RuntimeException)
        {
            // A host may share its type table and forbid changes. Rows then travel as text, which the cmdlets read too.
        }
    }
}
