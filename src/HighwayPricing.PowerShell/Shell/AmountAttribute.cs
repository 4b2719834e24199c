using System.Globalization;
using System.Management.Automation;
using HighwayPricing.Model;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Checks an amount of money. It also stops PowerShell's own cast, which would read the text "0,05" as 5.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AmountAttribute : ArgumentTransformationAttribute
{
    public bool MustBePositive { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? value = ShellValues.Unwrap(inputData);
        if (value is null)
        {
            return null;
        }

        string text = value is double real ? real.ToString("G15", CultureInfo.InvariantCulture) : Convert.ToString(value, CultureInfo.InvariantCulture)!;
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount)
            && amount <= Limits.Amount && (MustBePositive ? amount > 0 : amount >= 0)
            ? Money.Trim(amount)
            : throw new ArgumentTransformationMetadataException(
                $"'{text}' is not an amount {(MustBePositive ? "above 0" : "from 0")} up to 10^15, written with a decimal point.");
    }
}
