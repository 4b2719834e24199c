using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HighwayPricing.Peers;

/// <summary>HiGHS through the C library that ships in Google.OrTools, whose own wrapper drops the incumbent at a time limit.</summary>
internal static partial class Highs
{
    private const string Library = "highs";
    private const int Error = -1, RowWise = 2, Triangular = 1, Maximise = -1, Optimal = 7, Feasible = 2;

    // HiGHS has one pool of threads for the process, and a run's thread count must match it.
    private static readonly object OneAtATime = new();

    static Highs() => NativeLibrary.SetDllImportResolver(typeof(Highs).Assembly, (_, assembly, paths) =>
        NativeLibrary.Load(OperatingSystem.IsWindows() ? "highs.dll" : OperatingSystem.IsMacOS() ? "libhighs.1.dylib" : "libhighs.so.1", assembly, paths));

    public static Outcome Solve(LinearModel model, TimeSpan limit, int threads)
    {
        lock (OneAtATime)
        {
            nint highs = Create();
            try
            {
                Check(SetBool(highs, "output_flag", 0));
                Check(SetInt(highs, "threads", threads));
                Check(SetDouble(highs, "time_limit", limit.TotalSeconds));
                Check(SetDouble(highs, "mip_rel_gap", 0));
                Pass(highs, model);
                Check(Run(highs));
                Check(GetInt(highs, "primal_solution_status", out int found));
                Check(GetDouble(highs, "mip_dual_bound", out double bound));
                double[] values = new double[model.Variables.Count];
                Check(GetSolution(highs, values, 0, 0, 0));
                bool isOptimal = GetStatus(highs) == Optimal;
                return new Outcome(found == Feasible ? values : null, GetObjective(highs), isOptimal ? GetObjective(highs) : bound, isOptimal);
            }
            finally
            {
                Destroy(highs);
                ResetScheduler(1);
            }
        }
    }

    private static void Pass(nint highs, LinearModel model)
    {
        Term[] terms = [.. model.Inequalities.SelectMany(row => row.Terms)];
        int[] starts = new int[model.Inequalities.Count + 1];
        for (int row = 0; row < model.Inequalities.Count; row++)
        {
            starts[row + 1] = starts[row] + model.Inequalities[row].Terms.Length;
        }

        Check(PassMip(
            highs, model.Variables.Count, model.Inequalities.Count, terms.Length, RowWise, Maximise, 0,
            [.. model.Variables.Select(column => column.Gain)], [.. model.Variables.Select(column => column.Lower)], [.. model.Variables.Select(column => column.Upper)],
            [.. model.Inequalities.Select(row => row.Lower)], [.. model.Inequalities.Select(row => row.Upper)],
            starts, [.. terms.Select(term => term.Variable)], [.. terms.Select(term => term.Factor)],
            [.. model.Variables.Select(column => column.IsInteger ? 1 : 0)]));
        if (model.Variables.Exists(column => column.Curvature != 0))
        {
            int[] diagonal = [.. Enumerable.Range(0, model.Variables.Count)];
            Check(PassHessian(highs, diagonal.Length, diagonal.Length, Triangular, diagonal, diagonal, [.. model.Variables.Select(column => 2 * column.Curvature)]));
        }
    }

    private static void Check(int status, [CallerArgumentExpression(nameof(status))] string call = "")
    {
        if (status == Error)
        {
            throw new InvalidOperationException($"HiGHS failed in {call}.");
        }
    }

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    private static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    private static partial void Destroy(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_resetGlobalScheduler")]
    private static partial void ResetScheduler(int blocking);

    [LibraryImport(Library, EntryPoint = "Highs_setBoolOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetBool(nint highs, string option, int value);

    [LibraryImport(Library, EntryPoint = "Highs_setIntOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetInt(nint highs, string option, int value);

    [LibraryImport(Library, EntryPoint = "Highs_setDoubleOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetDouble(nint highs, string option, double value);

    [LibraryImport(Library, EntryPoint = "Highs_passMip")]
    private static partial int PassMip(
        nint highs, int columns, int rows, int terms, int format, int sense, double offset, double[] gains, double[] columnLower, double[] columnUpper,
        double[] rowLower, double[] rowUpper, int[] starts, int[] variables, double[] factors, int[] integrality);

    [LibraryImport(Library, EntryPoint = "Highs_passHessian")]
    private static partial int PassHessian(nint highs, int columns, int terms, int format, int[] starts, int[] variables, double[] factors);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    private static partial int Run(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    private static partial int GetStatus(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getObjectiveValue")]
    private static partial double GetObjective(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getIntInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int GetInt(nint highs, string info, out int value);

    [LibraryImport(Library, EntryPoint = "Highs_getDoubleInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int GetDouble(nint highs, string info, out double value);

    [LibraryImport(Library, EntryPoint = "Highs_getSolution")]
    private static partial int GetSolution(nint highs, [Out] double[] values, nint columnDuals, nint rowValues, nint rowDuals);
}
