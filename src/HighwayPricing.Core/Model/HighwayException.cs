namespace HighwayPricing.Model;

/// <summary>What went wrong, in terms that map onto PowerShell's error categories.</summary>
internal enum FaultKind
{
    InvalidData,
    InvalidArgument,
    LimitsExceeded,
    NotFound,
    Exists,
    Denied,
}

/// <summary>A station's name as an input has it, and the name to use for it, which is empty where none is known.</summary>
internal sealed record Renaming(string Found, string Use);

/// <summary>A fault the user can mend. Scripts match on <see cref="Id"/>, so an id never changes.</summary>
internal sealed class HighwayException(string id, FaultKind kind, string message, Exception? cause = null)
    : Exception(message, cause)
{
    public string Id { get; } = id;

    public FaultKind Kind { get; } = kind;

    /// <summary>Where names of stations did not match: the rows of a station map that may mend it.</summary>
    public IReadOnlyList<Renaming>? Renamings { get; init; }

    /// <summary>The rows at fault, so that a caller who made them from the user's rows can name those instead.</summary>
    public IReadOnlyList<Driver> Rows { get; init; } = [];
}
