using System.Globalization;
using ExcelNumberFormat;
using HighwayPricing.Formats.Cells;

namespace HighwayPricing.Formats.Workbooks;

/// <summary>What a number format says of the numbers under it: that they are dates, codes, percentages, or in some unit.</summary>
internal sealed class CellFormat
{
    private const double LastDay = 2_958_465;

    private readonly NumberFormat? _format;
    private readonly string? _unit;
    private readonly bool _isPercentage;
    private readonly bool _isDate;
    private readonly bool _isDuration;

    private CellFormat()
    {
    }

    /// <summary>A format is known by what it makes of the number 1.</summary>
    private CellFormat(string code)
    {
        _format = new NumberFormat(code);
        (_isDate, _isDuration) = (_format.IsDateTimeFormat, _format.IsTimeSpanFormat);
        string sample = _isDate || _isDuration ? "" : Show(1);
        bool isNumber = NumberText.TryParse(sample, out NumberText number) || NumberText.TryParseDistance(sample, out number);
        _unit = isNumber ? number.Currency : null;
        _isPercentage = sample.Contains('%') && sample.Contains("100", StringComparison.Ordinal);

        bool isPadded = sample is ['0', not ('.' or ','), ..] && sample.Contains('1');
        bool hasPrefix = !isNumber && sample is [char first, .., '1'] && char.IsLetter(first);
        IsForCodes = isPadded || hasPrefix;
    }

    public static CellFormat General { get; } = new();

    /// <summary>Whether it makes names of numbers, as 000 and "Exit "0 do.</summary>
    public bool IsForCodes { get; }

    public static CellFormat Of(string? code) => code is null or "" or "General" or "@" ? General : new CellFormat(code);

    /// <summary>The formats that a workbook need not spell out, as far as they matter here. The rest are plain numbers.</summary>
    public static string? BuiltIn(int id) => id switch
    {
        2 => "0.00",
        3 => "#,##0",
        9 or 10 or 67 or 68 => "0%",
        46 => "[h]:mm:ss",
        (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) or (>= 71 and <= 81) => "yyyy-mm-dd",
        _ => null,
    };

    /// <summary>A time of day without a date is on day 0.</summary>
    public static string TextOf(DateTime time)
    {
        string date = time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm";
        return time.ToString(time.Year < 1900 ? "HH:mm" : date, CultureInfo.InvariantCulture);
    }

    /// <param name="countsFrom1904">As old workbooks from the Macintosh do.</param>
    public SheetCell CellOf(double number, bool countsFrom1904 = false)
    {
        if (!(_isDate || _isDuration) || number is not (>= 0 and < LastDay - 1462))
        {
            return new SheetCell(null, number, this);
        }

        if (_isDuration)
        {
            return new SheetCell(TimeSpan.FromMilliseconds(Math.Round(number * 86_400_000)).ToString());
        }

        // Excel counts a 29 February 1900, which never was.
        int shift = number switch
        {
            < 1 => 0,
            _ when countsFrom1904 => 1462,
            < 60 => 1,
            _ => 0,
        };
        return new SheetCell(TextOf(DateTime.FromOADate(number + shift)));
    }

    public object ValueOf(SheetCell cell) => _unit is null && !_isPercentage && !cell.IsRepeated
        ? cell.Number
        : new ShownNumber(cell.Number) { Unit = _unit, IsPercentage = _isPercentage, IsRepeated = cell.IsRepeated };

    public string Show(double number) =>
        _format?.Format(number, CultureInfo.InvariantCulture).Trim() ?? number.ToString("G15", CultureInfo.InvariantCulture);
}
