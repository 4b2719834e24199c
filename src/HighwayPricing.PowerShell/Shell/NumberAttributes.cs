using System.Globalization;
using System.Management.Automation;
using HighwayPricing.Model;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Checks a number option. It stops PowerShell's own cast, which would read the text "0,05" as 5.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal abstract class StrictNumberAttribute : ArgumentTransformationAttribute
{
    /// <summary>What is allowed, as words to follow "is not".</summary>
    protected abstract string Allowed { get; }

    /// <summary>A value that every parameter of the kind allows. See <see cref="CompletableAttribute"/>.</summary>
    protected virtual int StandIn => 1;

    public sealed override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? value = ShellValues.Unwrap(inputData);
        if (value is null)
        {
            return CompletableAttribute.IsCompleting ? StandIn : null;
        }

        // Without quotes, 0,05 arrives as a list.
        string text = string.Join(',', ShellValues.Items(value).Select(item => Spell(ShellValues.Unwrap(item))));
        return Read(text)
            ?? (CompletableAttribute.IsCompleting ? StandIn : throw new ArgumentTransformationMetadataException($"'{text}' is not {Allowed}."));
    }

    protected static decimal? ReadDecimal(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? Money.Trim(number) : null;

    /// <summary>Null if it is not allowed.</summary>
    protected abstract object? Read(string text);

    /// <summary>A double's last two digits are noise, as in 0.1 + 0.2.</summary>
    protected virtual string? Spell(object? value) =>
        value is double real ? real.ToString("G15", CultureInfo.InvariantCulture) : Convert.ToString(value, CultureInfo.InvariantCulture);
}

/// <summary>Money, or a number of drivers.</summary>
internal sealed class AmountAttribute : StrictNumberAttribute
{
    public bool MustBePositive { get; set; }

    /// <summary>For sums over all rows, which may pass the limit on one amount.</summary>
    public bool IsTotal { get; set; }

    protected override string Allowed => $"an amount {(MustBePositive ? "above 0" : "from 0")}{(IsTotal ? "" : " up to 10^15")}, written with a decimal point";

    protected override object? Read(string text) =>
        ReadDecimal(text) is decimal amount && (IsTotal || amount <= Limits.Amount) && (MustBePositive ? amount > 0 : amount >= 0) ? amount : null;
}

/// <summary>The upper ends of bands. Each is read by itself, so that the text "5,10" is not taken for 510.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class BandsAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        ShellValues.Unwrap(inputData) is null ? null : ShellValues.Items(inputData).Select(ShellValues.Unwrap).Select(Read).ToArray();

    private static decimal Read(object? value)
    {
        string? text = value is double real
            ? real.ToString("G15", CultureInfo.InvariantCulture)
            : Convert.ToString(value, CultureInfo.InvariantCulture);
        bool isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal end)
            && Math.Abs(end) <= Limits.Amount;
        return isNumber || CompletableAttribute.IsCompleting ? end : throw new ArgumentTransformationMetadataException(
            $"'{text}' is not a number written with a decimal point. Give the bands' upper ends as a list, such as 5, 10, 20.");
    }
}

internal sealed class ShareAttribute : StrictNumberAttribute
{
    public int Most { get; set; } = 1;

    protected override string Allowed => $"a share from 0 to {Most}, written with a decimal point: 10 % is 0.1";

    protected override object? Read(string text) => ReadDecimal(text) is decimal share and >= 0 && share <= Most ? share : null;
}

/// <summary>For a parameter of type double or decimal.</summary>
internal sealed class NumberAttribute : StrictNumberAttribute
{
    protected override string Allowed => "a number written with a decimal point";

    protected override object? Read(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && !double.IsNaN(number) ? number : null;

    protected override string? Spell(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture);
}

internal sealed class WholeNumberAttribute : StrictNumberAttribute
{
    protected override string Allowed => "a whole number written without separators";

    protected override int StandIn => 2;

    protected override object? Read(string text) => ReadDecimal(text) is decimal number and >= int.MinValue and <= int.MaxValue && number % 1 == 0 ? (int)number : null;
}

/// <summary>A range without an upper end. ValidateRange would put the word Infinity into proxy commands and mocks, which then fail.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ValidateAtLeastAttribute(double least) : ValidateArgumentsAttribute
{
    protected override void Validate(object arguments, EngineIntrinsics engineIntrinsics)
    {
        if (ShellValues.Unwrap(arguments) is double number && number < least)
        {
            throw new ValidationMetadataException(FormattableString.Invariant($"{number} is less than the least allowed, {least}."));
        }
    }
}
