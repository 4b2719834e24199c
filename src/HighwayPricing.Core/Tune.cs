namespace HighwayPricing;

internal static class Tune
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> Values = new();

    public static double D(string name, double value) => Values.GetOrAdd(name, n => double.TryParse(Environment.GetEnvironmentVariable(n), out double v) ? v : double.NaN) is double found && !double.IsNaN(found) ? found : value;

    public static int I(string name, int value) => (int)D(name, value);
}
