using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Tests.Dissection;

internal static class PaperResults
{
    /// <summary>The scheme's result before the best common factor, which is what the paper's lemmas are about.</summary>
    public static DissectionResult Price(RoadNetwork network, IReadOnlyList<Driver> drivers, SchemeConstants constants, SolverOptions options)
    {
        DissectionResult scaled = DissectionSolver.Price(network, drivers, constants, options);
        decimal[] tolls = Array.ConvertAll(scaled.Result.Tolls, toll => toll / scaled.Scale);
        decimal revenue = new Tariff(network, tolls).Earn(drivers).Revenue;
        Assert.InRange(scaled.Result.Value, revenue, scaled.Result.UpperBound);
        return scaled with { Result = scaled.Result with { Tolls = tolls, Value = revenue }, Scale = 1 };
    }
}
