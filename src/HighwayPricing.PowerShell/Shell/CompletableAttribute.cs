using System.Diagnostics;
using System.Management.Automation;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>
/// For a parameter that refuses null. To complete a line, PowerShell binds what is typed so far, with null for a variable that has no
/// value yet. If that fails it never asks for the dynamic parameters, so a stand-in takes the null's place, during completion only.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class CompletableAttribute(string standIn = "unset") : ArgumentTransformationAttribute
{
    /// <summary>PowerShell tells this only by its call stack. Should it rename that class, completion only offers less.</summary>
    public static bool IsCompleting =>
        Array.Exists(new StackTrace().GetFrames(), frame => frame.GetMethod()?.DeclaringType?.Name == "PseudoParameterBinder");

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        inputData is null && IsCompleting ? standIn : inputData;
}
