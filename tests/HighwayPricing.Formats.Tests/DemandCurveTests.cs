using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.Formats.Tests;

public sealed class DemandCurveTests
{
    private const decimal Count = 1234.5m;
    private const decimal Fare = 3.35m;

    public static TheoryData<string, double> Curves
    {
        get
        {
            TheoryData<string, double> curves = [];
            foreach (string kind in Enum.GetNames<CurveKind>())
            {
                Array.ForEach([-0.001, -0.05, -0.3, -0.8, -1, -1.7, -3, -7], elasticity => curves.Add(kind, elasticity));
            }

            return curves;
        }
    }

    [Theory]
    [MemberData(nameof(Curves))]
    public void Each_curve_keeps_the_trips_that_its_formula_says(string kind, double elasticity)
    {
        Driver[] bands = Bands(kind, (decimal)elasticity, null);
        IEnumerable<double> everywhere = Enumerable.Range(0, 1500).Select(step => step / 500.0).Concat(Enumerable.Range(1, 500).Select(step => 1 - (step / 50.0 / elasticity)));

        Assert.All([1.01, 1.05, 1.10, .. everywhere], (double times) => Assert.Equal(
            Formula(kind, elasticity, times), (double)(TrafficAt(bands, Fare * (decimal)times) / Count), kind == "Linear" ? 1e-12 : 0.001));
    }

    [Theory]
    [MemberData(nameof(Curves))]
    public void Bands_tile_and_keep_todays_count_exactly(string kind, double elasticity)
    {
        foreach (int? bandCount in (int?[])[null, 4, 7, 1000])
        {
            Driver[] bands = Bands(kind, (decimal)elasticity, bandCount);

            Assert.Equal(bandCount ?? bands.Length, bands.Length);
            Assert.Equal([0, .. bands[..^1].Select(band => band.Budget + band.Spread)], bands.Select(band => band.Budget - band.Spread));
            Assert.All(bands, band => Assert.True(band.Spread > 0 && band.Count >= 0));
            Assert.Equal(Count, TrafficAt(bands, Fare));
        }
    }

    [Theory]
    [InlineData(-0.3, 2)]
    [InlineData(-0.3, 10)]
    [InlineData(-0.7654321, 13)]
    [InlineData(-0.001, 1000)]
    [InlineData(-999, 1000)]
    public void A_straight_lines_bands_have_one_slope(double elasticity, int bandCount) => Assert.All(
        Bands("Linear", (decimal)elasticity, bandCount), band => Assert.Equal(1, (double)(band.Count / (2 * band.Spread) / (Count / Fare)) / -elasticity, 1e-13));

    [Fact]
    public void One_class_is_those_who_travel_today() => Assert.Equal([new Driver(0, 1, 2 * Fare, Count, DriverTerms.Of(Fare))], Bands("Linear", -0.5m, 1));

    [Theory]
    [InlineData("Exponential")]
    [InlineData("ConstantElasticity")]
    public void A_usual_bent_curve_needs_few_bands(string kind) => Assert.InRange(Bands(kind, -0.3m, null).Length, 4, 27);

    private static Driver[] Bands(string kind, decimal elasticity, int? bandCount)
    {
        var curve = new DemandCurve(Enum.Parse<CurveKind>(kind), elasticity, bandCount);
        return [.. Enumerable.Range(0, curve.BandCount).Select(band => curve.Band(band, Count, Fare)).Select(band => new Driver(0, 1, band.Budget, band.Count, DriverTerms.Of(band.Spread)))];
    }

    private static decimal TrafficAt(Driver[] bands, decimal fare) => bands.Sum(band => band.TrafficAt(fare));

    private static double Formula(string kind, double elasticity, double times) => Math.Max(0, kind switch
    {
        "Linear" => 1 + (elasticity * (times - 1)),
        "Exponential" => Math.Exp(elasticity * (times - 1)),
        _ when times < 0.5 => Math.Pow(0.5, elasticity) + (elasticity * Math.Pow(0.5, elasticity - 1) * (times - 0.5)),
        _ when times > 2 => Math.Pow(2, elasticity) + (elasticity * Math.Pow(2, elasticity - 1) * (times - 2)),
        _ => Math.Pow(times, elasticity),
    });
}
