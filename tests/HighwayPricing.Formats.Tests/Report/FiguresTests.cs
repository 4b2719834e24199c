using HighwayPricing.Formats.Report;

namespace HighwayPricing.Formats.Tests.Report;

public class FiguresTests
{
    private static readonly Figures Figures = Figures.Invariant;

    [Theory]
    [InlineData(3, "3.00")]
    [InlineData(0.125, "0.125")]
    [InlineData(0.7312345678901, "0.73")]
    [InlineData(0.0012345678901, "0.0012")]
    [InlineData(1e-13, "0.00")]
    public void An_amount_is_exact_unless_it_is_long(decimal amount, string shown) => Assert.Equal(shown, Figures.Amount(amount));

    [Theory]
    [InlineData(3992749.80854425, "3,992,749.81")]
    [InlineData(0.0004, "0.0004")]
    public void A_sum_has_the_usual_decimals(decimal sum, string shown) => Assert.Equal(shown, Figures.Sum(sum));

    [Theory]
    [InlineData(0, "0.00 %")]
    [InlineData(5e-10, "0.00 %")]
    [InlineData(2e-9, "<0.001 %")]
    [InlineData(0.0001001, "0.011 %")]
    [InlineData(0.05, "5.00 %")]
    [InlineData(0.050001, "5.01 %")]
    public void A_gap_is_rounded_up(double gap, string shown) => Assert.Equal(shown, Figures.Gap(gap));

    [Fact]
    public void A_proved_share_is_rounded_down() => Assert.Equal("99.99 %", Figures.ProvedShare(999_999, 1_000_000));

    [Fact]
    public void Only_a_small_count_that_was_given_keeps_its_fraction() =>
        Assert.Equal(["2.5", "12", "1,235", "3"], [Figures.Count(2.5m), Figures.Count(12.3456m), Figures.Count(1234.5m), (Figures with { IsModelled = true }).Count(2.5m)]);
}
