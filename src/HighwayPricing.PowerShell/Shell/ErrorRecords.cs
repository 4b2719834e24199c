using System.Management.Automation;
using HighwayPricing.Model;

namespace HighwayPricing.PowerShell.Shell;

internal static class ErrorRecords
{
    /// <summary>Null for an exception that is no fault of the input or of the file system.</summary>
    public static ErrorRecord? From(Exception exception, object? target = null, string prefix = "")
    {
        if (exception is OutOfMemoryException)
        {
            exception = new HighwayException("NotEnoughMemory", FaultKind.LimitsExceeded,
                "There is not enough memory for this input. Read a CSV file with Import-HighwayInstance, which needs the least, join rows with the same "
                + "stations and budget into one with a Count, or give the process more memory.", exception);
        }

        (string? id, ErrorCategory category) = exception switch
        {
            HighwayException fault => (fault.Id, fault.Kind switch
            {
                FaultKind.InvalidArgument => ErrorCategory.InvalidArgument,
                FaultKind.LimitsExceeded => ErrorCategory.LimitsExceeded,
                FaultKind.NotFound => ErrorCategory.ObjectNotFound,
                FaultKind.Exists => ErrorCategory.ResourceExists,
                FaultKind.Denied => ErrorCategory.PermissionDenied,
                _ => ErrorCategory.InvalidData,
            }),
            UnauthorizedAccessException => ("AccessDenied", ErrorCategory.PermissionDenied),
            IOException => ("FileError", ErrorCategory.OpenError),
            _ => (null, default),
        };
        if (exception is HighwayException { Renamings: { } renamings })
        {
            target = renamings.Select(row => ShellValues.NewRow([(nameof(row.Found), row.Found), (nameof(row.Use), row.Use)])).ToArray();
        }

        return id is null ? null : new ErrorRecord(prefix.Length == 0 ? exception : new InvalidDataException(prefix + exception.Message, exception), id, category, target);
    }

    public static HighwayException Conflict(string message) => new("ParameterConflict", FaultKind.InvalidArgument, message);

    public static HighwayException BaseFareWithoutReference() => Conflict("-ReferenceBaseFare goes with -Reference.");

    public static HighwayException UnsupportedFormat(string message) => new("UnsupportedFormat", FaultKind.InvalidArgument, message);

    public static HighwayException WrongInput(string message) => new("InvalidInput", FaultKind.InvalidArgument, message);

    public static HighwayException PathNotFound(string message) => new("PathNotFound", FaultKind.NotFound, message);
}
