using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Cells;

/// <summary>What a column of numbers allows.</summary>
[Flags]
internal enum NumberKinds
{
    Money = 0,

    /// <summary>Mostly whole numbers, so that 1,200 beside 300 can be taken for thousands.</summary>
    Counts = 1,
    MayBeEmpty = 2,
    MayBeNegative = 4,

    /// <summary>A lower limit, for which minus infinity means none. For other limits, infinity does.</summary>
    FromBelow = 8,

    /// <summary>A mark such as a dash or n/a is as good as an empty cell.</summary>
    MayBeMarkedEmpty = 16 | MayBeEmpty,

    /// <summary>Cells may name a unit of length, as long as it is the same.</summary>
    Distance = 32,

    /// <summary>No amount of anything, so a worksheet may show it as a percentage.</summary>
    Ratio = 64,
}

/// <summary>A column of numbers. Its decimal mark is decided once, when all its cells have been seen.</summary>
internal sealed class NumberColumn(string heading, RowFaults faults, NumberKinds kinds) : CellColumn(heading, faults)
{
    private const Marking Empty = (Marking)byte.MaxValue;

    // The first cell of each marking.
    private readonly string?[] _samples = new string[5];
    private readonly int[] _firstRows = new int[5];
    private readonly int[] _tally = new int[5];
    private readonly Chunks<decimal> _values = new();
    private readonly Chunks<Marking> _markings = new();
    private string? _currency;
    private bool _hasBareNumber;

    /// <summary>The mark that this column's own cells show, the more common one if they disagree.</summary>
    public Marking Evidence => _tally[(int)Marking.DecimalComma] > _tally[(int)Marking.DecimalPoint] ? Marking.DecimalComma
        : _tally[(int)Marking.DecimalPoint] > 0 ? Marking.DecimalPoint : Marking.None;

    /// <summary>The first fault, where the column keeps its faults to itself.</summary>
    public string? FirstFault => Faults.First;

    /// <summary>For the cells of a whole matrix, whose heading changes from one to the next.</summary>
    public Func<int, string>? HeadingAt { get; init; }

    /// <summary>Null where the cell is empty, absent or bad.</summary>
    public decimal? this[int row] => row >= _values.Count || _markings[row] == Empty ? null : _values[row];

    public override void AddAbsent() => Append(0, Empty);

    [MethodImpl(Jit.Hot)]
    public override void Add(ReadOnlySpan<char> text)
    {
        text = PlainText.Trim(text);
        if (!NumberText.TryParse(text, out NumberText number) && !(kinds.HasFlag(NumberKinds.Distance) && NumberText.TryParseDistance(text, out number)))
        {
            string cell = text.ToString();
            Reject(kinds.HasFlag(NumberKinds.MayBeMarkedEmpty) && NumberText.MeansNone(cell) ? "" : cell, NumberText.WhyNot(cell));
        }
        else if (((number.Currency is null ? null : UnitProblem(number.Currency)) ?? Problem(number.Value)) is string problem)
        {
            Reject(text.ToString(), problem);
        }
        else
        {
            _hasBareNumber |= number.Marking == Marking.None;
            if (_tally[(int)number.Marking]++ == 0)
            {
                (_samples[(int)number.Marking], _firstRows[(int)number.Marking]) = (text.ToString(), _values.Count);
            }

            Append(number.Value, number.Marking);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Add(object? value)
    {
        if (value is string text)
        {
            Add(text.AsSpan());
        }
        else if (value is Nested nested)
        {
            Reject(nested.Text, $"is {nested.Kind}, where a number belongs.");
        }
        else if (value is ShownNumber shown)
        {
            AddShown(shown);
        }
        else
        {
            AddTyped(value);
        }
    }

    private void AddShown(ShownNumber shown)
    {
        // Counts may be shares, and a currency on them is a slip that changes nothing.
        bool isAmount = (kinds & (NumberKinds.Counts | NumberKinds.Ratio)) == 0;
        if (isAmount && shown.IsPercentage)
        {
            Reject(shown.ToString(), "is a percentage, where an amount belongs.");
        }
        else if (isAmount && shown is { Unit: string unit, Value: not 0 } && UnitProblem(unit) is string problem)
        {
            Reject(shown.ToString(), problem);
        }
        else
        {
            AddTyped(shown.Value);
        }
    }

    private string? UnitProblem(string unit) => NumberText.IsSameUnit(unit, _currency ??= unit) ? null
        : $"is in another {(kinds.HasFlag(NumberKinds.Distance) ? "unit" : "currency")} than the {_currency} before it.";

    private void AddTyped(object? value)
    {
        decimal? number = value switch
        {
            decimal exact => exact,
            Literal literal => literal.Value,
            double real => Math.Abs(real) < 1e28 ? (decimal)real : null,
            float real => Math.Abs(real) < 1e28 ? (decimal)real : null,
            BigInteger whole => BigInteger.Abs(whole).GetBitLength() < 96 ? (decimal)whole : null,
            int or long or short or byte or uint or ulong or ushort or sbyte => Convert.ToDecimal(value, CultureInfo.InvariantCulture),
            _ => null,
        };
        if (number is not decimal known)
        {
            bool isNoLimit = value is double real && double.IsInfinity(real) && real < 0 == kinds.HasFlag(NumberKinds.FromBelow);
            base.Add(isNoLimit && kinds.HasFlag(NumberKinds.MayBeNegative) ? null : value);
        }
        else if (Problem(known) is string problem)
        {
            Reject(PlainText.Of(value), problem);
        }
        else
        {
            known = Money.Trim(known);
            _hasBareNumber |= known.Scale == 0;
            Append(known, Marking.None);
        }
    }

    /// <summary>Reads the unclear cells by the culture, or else by this column's other cells, or else by the other columns.</summary>
    /// <param name="isSemicolonFile">Such files come mostly from where decimals take a comma, so a point is no safe guess.</param>
    [MethodImpl(Jit.Hot)]
    public void Settle(CultureInfo? culture, Marking elsewhere, bool isSemicolonFile)
    {
        Marking mark = culture is not null ? culture.NumberFormat.NumberDecimalSeparator == "," ? Marking.DecimalComma : Marking.DecimalPoint
            : Evidence != Marking.None ? Evidence
            : elsewhere != Marking.None || isSemicolonFile ? elsewhere
            : Guess();
        for (int row = 0; row < _values.Count; row++)
        {
            Marking marking = _markings[row];
            if (marking is not (Marking.None or Empty) && NumberText.AsDecimalMark(marking) != mark)
            {
                Reconcile(row, marking, mark, culture);
            }
        }
    }

    /// <summary>A lone point is a decimal point, unless bare numbers stand beside one like 1.200, whose zeros no program would write.</summary>
    private Marking Guess()
    {
        if (_tally[(int)Marking.UnclearComma] > 0)
        {
            return kinds.HasFlag(NumberKinds.Counts) && _hasBareNumber && _tally[(int)Marking.UnclearPoint] == 0 ? Marking.DecimalPoint : Marking.None;
        }

        for (int row = 0; row < _values.Count && _hasBareNumber; row++)
        {
            if (_markings[row] == Marking.UnclearPoint && _values[row].Scale < 3)
            {
                return Marking.None;
            }
        }

        return Marking.DecimalPoint;
    }

    private void Reconcile(int row, Marking marking, Marking mark, CultureInfo? culture)
    {
        decimal value = _values[row];
        if (marking >= Marking.UnclearPoint && mark != Marking.None)
        {
            _values[row] = Money.Trim(1000 * value);
            return;
        }

        string text = value.ToString(marking >= Marking.UnclearPoint ? "0.000" : "0.0###########", CultureInfo.InvariantCulture)
            .Replace('.', marking is Marking.UnclearComma or Marking.DecimalComma ? ',' : '.');
        text = _firstRows[(int)marking] == row ? _samples[(int)marking]! : text;
        if (mark == Marking.None)
        {
            Faults.Add(row, HeadingAt?.Invoke(row) ?? Heading, text, () => FormattableString.Invariant(
                $"could be {value} or {Money.Trim(1000 * value)}, and nothing else tells. Say which with -Culture, such as en-US or de-DE."), "AmbiguousNumber");
        }
        else
        {
            Faults.Add(row, HeadingAt?.Invoke(row) ?? Heading, text, () => $"has another decimal mark than {(culture is null ? RowFaults.Quote(_samples[(int)mark]!) + " in the same column" : "-Culture " + culture.Name)}.");
        }
    }

    [MethodImpl(Jit.Inline)]
    private string? Problem(decimal value) =>
        decimal.IsNegative(value) && value != 0 && !kinds.HasFlag(NumberKinds.MayBeNegative) ? "is negative."
        : Math.Abs(value) > Limits.Amount ? "is too large; the limit is 10^15."
        : null;

    private void Reject(string text, string problem)
    {
        if (text.Length > 0 || !kinds.HasFlag(NumberKinds.MayBeEmpty))
        {
            Faults.Add(_values.Count, HeadingAt?.Invoke(_values.Count) ?? Heading, text, problem);
        }

        AddAbsent();
    }

    [MethodImpl(Jit.Inline)]
    private void Append(decimal value, Marking marking)
    {
        _values.Add(value);
        _markings.Add(marking);
    }
}
