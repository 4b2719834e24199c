using System.Runtime.CompilerServices;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>
/// What one row adds to its pair's curve. This is the only place where the solver learns of spreads, multipliers,
/// surcharges, floors and caps. A price here is in whole units above the row's fixed part.
/// </summary>
/// <param name="unit">In ticks, like the next two, which divide all money and all counts.</param>
internal sealed class RowCurves(PriceScale scale, TollRules rules, CurveSweep sweep, long unit, long moneyUnit, long weightUnit)
{
    private readonly Wide _ticksInOne = scale.HasSpreads ? Wide.Of(scale.Money.TicksInOne) : default;
    private readonly long _rate = unit / moneyUnit;

    [MethodImpl(Jit.Hot)]
    public void Add(in Driver driver, in RowTicks row)
    {
        long aboveFloor = scale.Floor > row.Fixed ? PlaceAfter(row, scale.Floor) : 0, aboveCap = PlaceAfter(row, scale.Cap);
        long paid = row.PaidWeight / weightUnit, count = row.Weight / weightUnit;
        long allEnd = PlaceAfter(row, row.AllUpTo);
        sweep.AddLine(aboveFloor, Math.Min(aboveCap, allEnd), count, Worth(row, row.Fixed), (Int128)paid * _rate);
        if (row.HasSpread)
        {
            long highestAllowed = Math.Min(Math.Min(scale.Cap, scale.LargestTicks), row.Most);
            AddRamp(driver, row, Math.Max(aboveFloor, allEnd), PlaceAfter(row, Math.Min(highestAllowed, row.SomeUpTo)));
        }

        if (aboveFloor > 0)
        {
            AddFlat(driver, row, 0, aboveFloor, scale.Floor);
        }

        if (aboveCap != CurveSweep.Endless)
        {
            AddFlat(driver, row, aboveCap, CurveSweep.Endless, scale.Cap);
        }
    }

    /// <summary>The first place at which the trip costs more than an amount.</summary>
    [MethodImpl(Jit.Inline)]
    private long PlaceAfter(in RowTicks row, long ticks)
    {
        if (ticks >= PriceScale.Beyond - 1)
        {
            return CurveSweep.Endless;
        }

        return ticks < row.Fixed ? 0 : (2 * ((ticks - row.Fixed) / unit)) + 1;
    }

    /// <summary>What the whole row pays at a price in ticks.</summary>
    [MethodImpl(Jit.Inline)]
    private Int128 Worth(in RowTicks row, long ticks)
    {
        if (ticks == 0 && row.Kept == 0)
        {
            return 0;
        }

        Int128 fromTolls = (Int128)(row.PaidWeight / weightUnit) * (ticks / moneyUnit);
        Int128 fromTodaysFare = (Int128)(row.Weight / weightUnit) * (row.Kept / moneyUnit);
        return fromTolls + fromTodaysFare;
    }

    /// <summary>Places at which the trip costs the same.</summary>
    private void AddFlat(in Driver driver, in RowTicks row, long from, long to, long ticks)
    {
        if (ticks <= row.AllUpTo && ticks < PriceScale.Beyond)
        {
            sweep.AddLine(from, to, row.Weight / weightUnit, Worth(row, ticks), 0);
        }
        else if (ticks <= row.SomeUpTo && ticks < PriceScale.Beyond)
        {
            (Wide count, _, Wide fare, _) = Ramp(driver, row, ticks);
            sweep.AddBend(from, to, count, default, fare, default);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void AddRamp(in Driver driver, in RowTicks row, long from, long to)
    {
        // A ramp over a price or two can be steeper than even wide numbers hold.
        if (to - from <= 4)
        {
            for (long price = (from + 1) / 2; from < to && 2 * price < to; price++)
            {
                AddFlat(driver, row, 2 * price, (2 * price) + 1, row.Fixed + (price * unit));
            }

            return;
        }

        (Wide count, Wide loss, Wide fare, Wide rise) = Ramp(driver, row, row.Fixed);
        sweep.AddBend(from, to, count, loss * unit, fare, rise * unit);
    }

    /// <summary>On the line of the row's spread: the count and the fare at a price in ticks, and how each changes with a tick.</summary>
    [MethodImpl(Jit.Hot)]
    private (Wide Count, Wide Loss, Wide Fare, Wide Rise) Ramp(in Driver driver, in RowTicks row, long ticks)
    {
        Wide rise = Wide.Of(driver.Multiplier), spread = Wide.Of(driver.Spread) * _ticksInOne;
        Wide fare = (rise * ticks) + (rules.Surcharge ? Wide.Of(rules.KeptFare(driver)) * _ticksInOne : default);
        Wide density = row.Weight / (spread + spread);
        return (density * ((Wide.Of(driver.Budget) * _ticksInOne) - fare + spread), density * rise, fare, rise);
    }
}
