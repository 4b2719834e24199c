using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>
/// Turns a given tariff into fares. Its base fare, floor, cap and surcharge are those given as parameters, else its own
/// if it was solved or measured, and else the instance's.
/// </summary>
internal static class TariffRules
{
    /// <param name="bound">Lays the cmdlet's parameters over rules.</param>
    public static Fares Lay(this GivenTariff given, HighwayInstance instance, decimal? baseFare, Func<TollRules, TollRules> bound)
    {
        TollRules rules = bound(given.Rules ?? instance.Rules);
        new TollRules { MinimumFare = rules.MinimumFare, MaximumFare = rules.MaximumFare }.Check(instance.Network, []);
        Fares fares = given.FaresOn(instance, baseFare ?? given.BaseFare ?? instance.BaseFare, rules).Checked(instance);

        // Under a surcharge, the floor and the cap are about the surcharge alone, which a table does not state.
        return fares.IsTable && !rules.Surcharge ? fares.Within(rules) : fares;
    }

    public static bool IsSurcharge(this GivenTariff given, HighwayInstance instance, Func<TollRules, TollRules> bound) =>
        !given.IsTableOn(instance.Network) && bound(given.Rules ?? instance.Rules).Surcharge;

    /// <summary>Refuses a surcharge on rows without today's fares, which would be taken for the whole fare.</summary>
    public static Fares Checked(this Fares fares, HighwayInstance instance)
    {
        new TollRules { Surcharge = fares.Rules?.Surcharge ?? false }.Check(instance.Network, instance.Rows);
        return fares;
    }

    public static void WarnIfSurchargeIsIdle(this GivenTariff given, TollRules parameters, Action<string> warn)
    {
        // On loops, what seems to be a table may be the tolls.
        if (given.IsFareTable && parameters is { Surcharge: true, Form.Routing: null })
        {
            warn("A table of fares holds whole prices, so -Surcharge does not put it on top of today's fares.");
        }
    }
}
