using HighwayPricing.Model;

namespace HighwayPricing.Formats.Syntax;

/// <summary>What keeps a small file from costing a lot of time or memory.</summary>
internal static class DocumentLimits
{
    public const int Depth = 16;

    /// <summary>The values that all of a file's aliases may stand for, beyond ten for each of its characters.</summary>
    public const int AliasedValues = 10_000;

    public static HighwayException TooDeep(string source) =>
        new("NestingTooDeep", FaultKind.LimitsExceeded, $"The file {source} is nested more than {Depth} levels deep. An instance needs three.");

    public static HighwayException RepeatedKey(string source, string key) =>
        new("DuplicateKey", FaultKind.InvalidData, $"The file {source} has the key '{key}' twice in one place.");
}
