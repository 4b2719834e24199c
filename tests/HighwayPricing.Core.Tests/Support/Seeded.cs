using CsCheck;

namespace HighwayPricing.Core.Tests.Support;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case, so the cases are
    /// drawn here; a failure is handed back to CsCheck to shrink. HIGHWAY_TEST_FACTOR multiplies their number.
    /// </summary>
    public static void Check<T>(this Gen<T> cases, int count, Action<T> property)
    {
        count *= int.TryParse(Environment.GetEnvironmentVariable("HIGHWAY_TEST_FACTOR"), out int factor) ? factor : 1;
        var random = new PCG(1, 2026);
        for (int index = 0; index < count; index++)
        {
            string seed = random.ToString();
            T drawn = cases.Generate(random, null, out _);
            if (Record.Exception(() => property(drawn)) is Exception failure)
            {
                cases.Sample(property, seed: seed, iter: 200, threads: 1);
                Assert.Fail($"{drawn}: {failure}");
            }
        }
    }
}
