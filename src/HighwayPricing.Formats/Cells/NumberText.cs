using System.Globalization;
using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Cells;

/// <summary>What a cell shows of the way its writer marks decimals.</summary>
internal enum Marking : byte
{
    /// <summary>No mark, or a value that never was text.</summary>
    None,
    DecimalPoint,
    DecimalComma,

    /// <summary>Like 2.500: a decimal point, or thousands where decimals take a comma.</summary>
    UnclearPoint,

    /// <summary>Like 2,500.</summary>
    UnclearComma,
}

/// <summary>A number as people write it. The value of an unclear one takes its mark as the decimal mark.</summary>
internal readonly record struct NumberText(decimal Value, Marking Marking, string? Currency = null)
{
    private const int Longest = 80;

    private static readonly string[] CurrencyWords = ["kr", "kr.", "zł", "Kč", "Ft", "Fr.", "Rs", "Rs.", "R", "lei", "円", "元"];

    private static readonly string[] LengthUnits = ["km", "m", "mi", "mile", "miles", "ft", "км"];

    private static readonly string[][] SameCurrencies = [["€", "EUR"], ["£", "GBP"], ["$", "US$", "USD"], ["¥", "￥", "円", "JPY"]];

    public static bool IsSameUnit(string first, string second) =>
        first == second || Array.Exists(SameCurrencies, signs => signs.Contains(first) && signs.Contains(second));

    public static bool IsNumber(string cell) => TryParse(cell, out _);

    /// <summary>A dash is how accounts write zero.</summary>
    public static bool IsDash(string cell) => cell.Length is > 0 and < 6 && cell.AsSpan().TrimStart("$€£ ").TrimEnd("€ ") is "-" or "–" or "—" or "--";

    /// <summary>Whether a cell says that there is no value.</summary>
    public static bool MeansNone(string cell) => IsDash(cell) || cell.ToUpperInvariant() is "X" or "NA" or "N/A" or "N.A." or "#N/A" or "NULL" or "." or "..";

    /// <summary>What to say of a cell that is no number.</summary>
    public static string WhyNot(string cell) => cell switch
    {
        "" => "is empty, and an empty cell is never taken for a number.",
        "#UNCALCULATED" => "is a formula that has no value yet. Open the workbook in a spreadsheet, and save it.",
        _ => "is not a number.",
    };

    /// <summary>A number with a unit of length before or after it. The unit is given as its currency.</summary>
    public static bool TryParseDistance(ReadOnlySpan<char> text, out NumberText number)
    {
        foreach (string unit in LengthUnits)
        {
            ReadOnlySpan<char> rest = text.EndsWith(unit, StringComparison.OrdinalIgnoreCase) ? text[..^unit.Length]
                : text.StartsWith(unit, StringComparison.OrdinalIgnoreCase) ? text[unit.Length..] : [];
            if (TryParse(rest.Trim(), out number))
            {
                number = number with { Currency = unit.StartsWith("mi", StringComparison.Ordinal) ? "mi" : unit };
                return true;
            }
        }

        number = default;
        return false;
    }

    public static Marking AsDecimalMark(Marking marking) =>
        marking == Marking.UnclearPoint ? Marking.DecimalPoint : marking == Marking.UnclearComma ? Marking.DecimalComma : marking;

    [MethodImpl(Jit.Hot)]
    public static bool TryParse(ReadOnlySpan<char> text, out NumberText number)
    {
        // Nearly every cell is a few digits with at most a point.
        long digits = 0;
        int point = -1, at = 0;
        for (; at < text.Length && text.Length <= 18; at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                digits = (10 * digits) + (text[at] - '0');
            }
            else if (text[at] != '.' || point >= 0 || at == 0)
            {
                break;
            }
            else
            {
                point = at;
            }
        }

        if (at < text.Length || at == 0)
        {
            return TryParseDressed(text, out number);
        }

        int places = point < 0 ? 0 : text.Length - point - 1;
        Marking marking = point < 0 ? Marking.None : places == 3 && point <= 3 && text[0] != '0' ? Marking.UnclearPoint : Marking.DecimalPoint;
        for (; places > 0 && digits % 10 == 0; places--)
        {
            digits /= 10;
        }

        number = new NumberText(new decimal((int)digits, (int)(digits >> 32), 0, false, (byte)places), marking);
        return true;
    }

    private static bool TryParseDressed(ReadOnlySpan<char> text, out NumberText number)
    {
        number = default;
        if (text.Length <= Longest && text.ContainsAnyInRange('０', '９'))
        {
            // Full-width forms, as East Asian keyboards type them, lie at one distance from ASCII.
            return TryParse(string.Concat(text.ToString().Select(wide => wide is >= '！' and <= '～' ? (char)(wide - '！' + '!') : wide)), out number);
        }

        int first = text.IndexOfAnyInRange('0', '9'), last = text.LastIndexOfAnyInRange('0', '9');
        if (first < 0 || text.Length > Longest)
        {
            return false;
        }

        first -= first > 0 && text[first - 1] is '.' or ',' && (first == 1 || !char.IsLetter(text[first - 2])) ? 1 : 0;
        string after = text[(last + 1)..].ToString();
        after = after.StartsWith(".-", StringComparison.Ordinal) || after.StartsWith(",-", StringComparison.Ordinal) ? after[2..] : after;
        string dress = string.Concat(text[..first].ToString().Concat(after).Where(character => !char.IsWhiteSpace(character))).Replace('−', '-');
        bool isNegative = dress.Contains('-') || (dress.StartsWith('(') && dress.EndsWith(')'));
        string currency = isNegative ? dress.Trim('(', ')').Replace("-", "") : dress.Trim('+');
        ReadOnlySpan<char> body = text[first..(last + 1)];
        int exponent = body.IndexOfAny('e', 'E') is int found and >= 0 ? found : body.Length;
        if ((currency.Length > 0 && !IsCurrency(currency)) || Undress(body[..exponent].ToString(), out Marking marking) is not string plain
            || !decimal.TryParse(string.Concat(plain, body[exponent..]), NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out decimal value))
        {
            return false;
        }

        marking = exponent == body.Length ? marking : AsDecimalMark(marking);
        number = new NumberText(Model.Money.Trim(isNegative ? -value : value), marking, currency.Length > 0 ? currency : null);
        return true;
    }

    /// <summary>A sign such as $ or US$, a code such as EUR, or a usual short word. A sign for cents would change the value.</summary>
    private static bool IsCurrency(string text) => CurrencyWords.Contains(text)
        || (text.Length == 3 && text.All(char.IsAsciiLetterUpper))
        || (text.Length <= 3 && text[^1] != '¢' && char.GetUnicodeCategory(text[^1]) == UnicodeCategory.CurrencySymbol && text[..^1].All(char.IsAsciiLetterUpper));

    /// <summary>Takes out the marks between groups of digits, and leaves a point for the decimal mark. Null if the groups are not thousands.</summary>
    private static string? Undress(string body, out Marking marking)
    {
        int mark = body.LastIndexOfAny(['.', ',']);
        bool isComma = mark >= 0 && body[mark] == ',', isRepeated = mark >= 0 && body.IndexOf(body[mark]) < mark;
        string whole = mark < 0 || isRepeated ? body : body[..mark], fraction = mark < 0 || isRepeated ? "" : body[(mark + 1)..];
        string[] groups = whole.Split(['.', ',', ' ', '\u00A0', '\u202F', '\u2009', '\'', '’']);
        bool couldBeThousands = groups[0].Length is >= 1 and <= 3 && groups[0][0] != '0';
        marking = mark < 0 ? Marking.None
            : groups.Length == 1 && fraction.Length == 3 && couldBeThousands ? isComma ? Marking.UnclearComma : Marking.UnclearPoint
            : isComma != isRepeated ? Marking.DecimalComma : Marking.DecimalPoint;

        // Indian figures have groups of two before the last.
        bool isGrouped = groups.Length == 1 || (couldBeThousands && groups[^1].Length == 3
            && groups[1..^1].All(group => group.Length == 3 || (group.Length == 2 && whole[groups[0].Length] == ',')));
        return isGrouped && whole.Where(character => !char.IsAsciiDigit(character)).Distinct().Count() <= 1 ? $"{string.Concat(groups)}.{fraction}" : null;
    }
}
