using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace HighwayPricing.PowerShell;

/// <summary>
/// Holds the formats assembly and its packages, so that another module's YamlDotNet, of any version, is never met. The
/// cmdlets and the public types stay in the default context, where scripts can name them.
/// </summary>
internal sealed class PrivateLoadContext() : AssemblyLoadContext("HighwayPricing")
{
    private readonly string _folder = Path.Combine(Path.GetDirectoryName(typeof(PrivateLoadContext).Assembly.Location)!, "private");

    /// <summary>Once for the process: the assemblies cannot be unloaded, and other runspaces may be using them.</summary>
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "PowerShell inspects the cmdlets before it would call an initializer of its own kind.")]
    internal static void Attach()
    {
        var context = new PrivateLoadContext();
        Default.Resolving += (_, name) => name.Name == "HighwayPricing.Formats" ? context.LoadFromAssemblyName(name) : null;
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        Path.Combine(_folder, assemblyName.Name + ".dll") is string path && File.Exists(path) ? LoadFromAssemblyPath(path) : null;
}
