using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Core.Tests.Support;

internal static class CheckedInvariants
{
    [ModuleInitializer]
    public static void TurnOn() => AppContext.SetSwitch(Invariants.Switch, true);
}
