using System.ComponentModel;
using System.Globalization;
using System.Management.Automation;
using HighwayPricing.Formats.Report;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>The text of the module's views. It is public only because the format file calls it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ViewText
{
    private static Figures Figures => new(CultureInfo.CurrentCulture);

    /// <summary>The lines above a result's table.</summary>
    public static string Summary(PSObject result) => new ResultView(result).Summary();

    public static string Rules(PSObject instance) => new ResultView(instance).RulesAndRoad();

    /// <summary>The form of a tariff, which its bound holds for.</summary>
    public static string Form(PSObject result) => new ResultView(result).Form();

    public static string Bound(PSObject solution) => Bare(new ResultView(solution).Bound());

    /// <summary>A toll, a fare or a budget.</summary>
    public static string Amount(decimal? amount) => amount is decimal known ? Bare(Figures.Amount(known)) : "";

    public static string Sum(decimal? amount) => amount is decimal known ? Bare(Figures.Sum(known)) : "";

    /// <summary>A row cannot tell whether it is modelled, so only a count below 10 may keep a fraction.</summary>
    public static string Count(decimal? count) => count is decimal known ? Bare((Figures with { IsModelled = Math.Abs(known) >= 10 }).Count(known)) : "";

    public static string Change(double? percent) => percent is null ? "" : Figures.Change(percent);

    public static string Gap(double? gap) => gap is double known ? Figures.Gap(known) : "";

    /// <summary>A cell has no room for group separators.</summary>
    private static string Bare(string number) => CultureInfo.CurrentCulture.NumberFormat.NumberGroupSeparator is { Length: > 0 } separator
        ? number.Replace(separator, "", StringComparison.Ordinal)
        : number;
}
