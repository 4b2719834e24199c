using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace HighwayPricing.Running;

/// <summary>Checks of what the solver takes for granted. Some cost as much as the work that they check, so only the tests run them.</summary>
internal static class Invariants
{
    public const string Switch = "HighwayPricing.CheckInvariants";

    /// <summary>Read once, so that the compiler drops the checks where they are off.</summary>
    public static readonly bool AreChecked = AppContext.TryGetSwitch(Switch, out bool isOn) && isOn;

    [MethodImpl(Jit.Inline)]
    public static void Require(bool holds, string claim)
    {
        if (AreChecked && !holds)
        {
            throw new UnreachableException($"An invariant is broken: {claim}.");
        }
    }
}
