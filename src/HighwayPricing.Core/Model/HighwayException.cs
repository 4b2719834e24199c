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

/// <summary>A fault the user can mend. Scripts match on <see cref="Id"/>, so an id never changes.</summary>
internal sealed class HighwayException(string id, FaultKind kind, string message, Exception? cause = null)
    : Exception(message, cause)
{
    public string Id { get; } = id;

    public FaultKind Kind { get; } = kind;
}
