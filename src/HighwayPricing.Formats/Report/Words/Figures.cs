using System.Globalization;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Report;

/// <summary>Numbers as the report and the views show them. Whatever states a proof is rounded so that it claims no more than was proved.</summary>
internal sealed record Figures(CultureInfo Culture)
{
    /// <summary>A model is not good for more, and fewer would hide a change of a tenth of a per cent.</summary>
    public const int ForecastDigits = 4;

    private const int DifferenceDigits = 3;

    /// <summary>An amount with more decimals than this came out of a calculation, and nobody would charge it as it is.</summary>
    private const int MostExactPlaces = 4, MostPlaces = 8;

    public static Figures Invariant { get; } = new(CultureInfo.InvariantCulture);

    public static Figures Forecasts { get; } = Invariant with { IsModelled = true, Digits = ForecastDigits };

    /// <summary>Whether counts come from spread budgets, so that their fractions mean nothing.</summary>
    public bool IsModelled { get; init; }

    /// <summary>The significant digits of sums and counts; null for all that they have.</summary>
    public int? Digits { get; init; }

    /// <summary>For the difference of two figures, such as the trips that are lost.</summary>
    public Figures ForDifferences => Digits is null ? this : this with { Digits = DifferenceDigits };

    /// <summary>Today's figures were counted, so they keep every digit before the point.</summary>
    public Figures Counted(decimal figure) => Digits is int digits
        ? this with { Digits = Math.Max(digits, Math.Round(figure).ToString(CultureInfo.InvariantCulture).Length) }
        : this;

    /// <summary>To so many significant digits.</summary>
    public static decimal Round(decimal figure, int digits, MidpointRounding rounding = MidpointRounding.AwayFromZero)
    {
        int places = figure == 0 ? 0 : digits - 1 - (int)Math.Floor(Math.Log10((double)Math.Abs(figure)));
        if (places >= 0)
        {
            return Math.Round(figure, Math.Min(places, MostPlaces), rounding);
        }

        decimal unit = (decimal)Math.Pow(10, -places);
        return Math.Round(figure / unit, rounding) * unit;
    }

    /// <summary>The decimals for a set of tolls or fares: all that they have if those are few, and else the usual ones.</summary>
    public static int PlacesFor(IEnumerable<decimal> amounts)
    {
        (int exact, decimal largest) = amounts.Aggregate((0, 0m), (most, amount) => (Math.Max(most.Item1, Money.Trim(amount).Scale), Math.Max(most.Item2, Math.Abs(amount))));
        return exact <= MostExactPlaces ? (exact == 1 ? 2 : exact) : Math.Min(exact, UsualPlaces(largest));
    }

    /// <summary>Whether a gap is only the arithmetic's own margin, which rounding up would blow up to a cent or a traveller.</summary>
    public static bool IsClosed(double gap) => gap <= Tolerances.Optimality;

    public string Fixed(decimal amount, int places) => amount.ToString("N" + places.ToString(CultureInfo.InvariantCulture), Culture);

    /// <summary>One toll or fare, without others to line up with.</summary>
    public string Amount(decimal amount) => Fixed(amount, Math.Max(2, PlacesFor([amount])));

    /// <summary>A sum of money, such as a revenue.</summary>
    public string Sum(decimal amount, MidpointRounding rounding = MidpointRounding.AwayFromZero)
    {
        amount = Digits is int digits ? Round(amount, digits, rounding) : amount;
        bool isWhole = Digits is not null && amount % 1 == 0 && Math.Abs(amount) >= 100;
        int places = isWhole ? 0 : Math.Clamp(Money.Trim(amount).Scale, 2, UsualPlaces(amount));
        return Fixed(Math.Round(amount, places, rounding), places);
    }

    /// <summary>A number of travellers. It keeps a fraction only where it is small and was given so, as a weight may be.</summary>
    public string Count(decimal count, MidpointRounding rounding = MidpointRounding.AwayFromZero)
    {
        count = Digits is int digits ? Round(count, digits, rounding) : count;
        bool isWhole = IsModelled || Math.Abs(count) >= 100 || (Math.Abs(count) >= 1 && Money.Trim(count).Scale > 2);
        return Math.Round(count, isWhole ? 0 : 2, rounding).ToString("#,0.##", Culture);
    }

    public string SignedCount(decimal count) => Count(Math.Abs(count)) switch
    {
        "0" => "0",
        string size => (count < 0 ? "-" : "+") + size,
    };

    public string Share(decimal part, decimal whole) => (whole == 0 ? 0 : (double)part / (double)whole).ToString("0.0 %", Culture);

    /// <summary>A share that the user gave, in full.</summary>
    public string Percent(decimal share) => (100 * share).ToString("0.######", Culture) + " %";

    public string Change(double? percent, int places = 1)
    {
        string size = "#,0." + new string('0', places);
        return percent is double known && double.IsFinite(known) ? known.ToString($"+{size};-{size};{size}", Culture) + " %" : "n/a";
    }

    public string ProvedShare(decimal value, decimal bound) =>
        (IsClosed(SolverResult.GapOf(value, bound)) ? 1 : Math.Round(value / bound, 4, MidpointRounding.ToZero)).ToString("0.## %", Culture);

    public string Gap(double gap) => IsClosed(gap) ? 0.ToString("0.00", Culture) + " %"
        : gap < 1e-5 ? "<" + 0.001m.ToString(Culture) + " %"
        : Math.Round(100 * (decimal)gap, gap < 0.01 ? 3 : 2, MidpointRounding.ToPositiveInfinity).ToString("0.00#", Culture) + " %";

    /// <summary>Two, or as many as show two digits of a small amount. What is smaller still is a calculation's dust.</summary>
    private static int UsualPlaces(decimal amount)
    {
        int places = 2;
        for (decimal shown = Math.Abs(amount); shown < 0.1m && places <= MostPlaces; shown *= 10)
        {
            places++;
        }

        return places > MostPlaces ? 2 : places;
    }
}
