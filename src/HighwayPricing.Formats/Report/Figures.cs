using System.Globalization;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>Numbers as the report shows them.</summary>
internal static class Figures
{
    /// <summary>Shows every toll and fare of a tariff in full, with the same decimals.</summary>
    public static Func<decimal, string> AmountsOf(Tariff tariff)
    {
        int decimals = tariff.Tolls.Append(tariff.BaseFare).Max(toll => Money.Trim(toll).Scale);
        string format = "N" + (decimals == 1 ? 2 : decimals).ToString(CultureInfo.InvariantCulture);
        return amount => amount.ToString(format, CultureInfo.InvariantCulture);
    }

    public static string Count(decimal count) =>
        count.ToString(Math.Abs(count) < 100 ? "0.##" : "N0", CultureInfo.InvariantCulture);

    public static string Share(decimal part, decimal whole) =>
        (whole == 0 ? 0 : (double)part / (double)whole).ToString("0.0 %", CultureInfo.InvariantCulture);

    public static string Change(decimal before, decimal after) =>
        before == 0 ? "n/a" : ((double)(after - before) / (double)before).ToString("+0.0 %;−0.0 %;0.0 %", CultureInfo.InvariantCulture);

    /// <summary>Rounded down, so that the page never claims more than was proved.</summary>
    public static string ProvedShare(decimal value, decimal bound) =>
        (value >= bound ? 1 : Math.Round(value / bound, 4, MidpointRounding.ToZero)).ToString("0.## %", CultureInfo.InvariantCulture);
}
