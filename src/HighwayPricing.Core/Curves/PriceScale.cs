using System.Runtime.CompilerServices;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>
/// One row in ticks. Its prices are those of the trip before the row's multiplier: base fare and tolls, within the
/// floor and the cap.
/// </summary>
internal struct RowTicks
{
    /// <summary>The least that the base fare and the tolls of its path add up to.</summary>
    public long Fixed;

    /// <summary>Its count, and that times its multiplier. Both are rounded up, which keeps bounds true.</summary>
    public long Weight, PaidWeight;

    /// <summary>What it pays whatever the tariff.</summary>
    public long Kept;

    /// <summary>All of it travels up to the first price, and some of it up to the second.</summary>
    public long AllUpTo, SomeUpTo;

    /// <summary>What its limits on rises and falls leave of the sum of base fare and tolls.</summary>
    public long Least, Most;

    public bool HasSpread;

    /// <summary>False where a price was rounded to a tick.</summary>
    public bool IsExact;

    public readonly bool HasMost => Most < PriceScale.Beyond;

    public readonly bool IsLimited => Least > Fixed || HasMost;

    /// <summary>How far its tolls may rise above their minimum: negative if they are too high already, and null for any amount.</summary>
    public readonly long? Headroom => HasMost ? Most - Fixed : null;
}

/// <summary>Turns rows and rules into ticks, which are as fine as the largest price that anyone can pay allows.</summary>
internal sealed class PriceScale
{
    /// <summary>
    /// Stands for any amount above those that matter. It may be compared with a true amount, but two of them are not
    /// equal, and their difference means nothing.
    /// </summary>
    public const long Beyond = 4 * FixedPoint.MostTicks;

    /// <summary>Leaves four of a decimal's 28 digits for places after the point.</summary>
    private const double MostRevenue = 1e24;

    /// <summary>Above any sum of tolls.</summary>
    private const decimal Unbounded = 1e19m;

    private readonly RoadNetwork _network;
    private readonly TollRules _rules;
    private readonly Int128[] _lowestFromRoot;
    private readonly bool _hasMinimumTolls;
    private readonly bool _hasLimits;
    private readonly bool _keepsTraffic;

    /// <param name="keepsTraffic">Whether no row may lose any of those who travel at the lowest tariff.</param>
    public PriceScale(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, bool keepsTraffic)
    {
        (_network, _rules, _keepsTraffic) = (network, rules, keepsTraffic);
        _hasLimits = (rules.MaximumIncrease ?? rules.MaximumDecrease) is not null;
        Ranges = new (decimal, decimal?)[network.Segments.Count];
        for (int segment = 0; segment < Ranges.Length; segment++)
        {
            Ranges[segment] = rules.RangeOf(network, segment);
        }

        BaseRange = rules.BaseFareRange();
        (decimal largestKept, decimal totalCount) = Survey(drivers);
        Money = new FixedPoint(Math.Max(Largest, largestKept));
        Counts = new FixedPoint(totalCount);
        LargestTicks = Money.Ceiling(Largest, out _);
        Step = rules.Step is decimal step ? RuleTicks(step, "step") : 1;
        Floor = RuleTicks(rules.MinimumFare ?? 0, "minimum fare");
        Cap = rules.MaximumFare is decimal cap ? RuleTicks(cap, "maximum fare") : Beyond;
        _lowestFromRoot = new Int128[network.Tree.Count];
        BaseFare = RuleTicks(BaseRange.Lowest, "base fare");
        FixedDivisor = FixedPoint.CommonDivisor(FixedPoint.CommonDivisor(BaseFare, Floor), Cap == Beyond ? 0 : Cap);
        for (int node = 1; node < network.Tree.Count; node++)
        {
            long ticks = RuleTicks(Ranges[network.SegmentAbove[node]].Lowest, "minimum toll");
            _lowestFromRoot[node] = _lowestFromRoot[network.Tree.Parent[node]] + ticks;
            _hasMinimumTolls |= ticks > 0;
            FixedDivisor = FixedPoint.CommonDivisor(FixedDivisor, ticks);
        }
    }

    /// <summary>The allowed tolls of each segment, in the network's order.</summary>
    public (decimal Lowest, decimal? Highest)[] Ranges { get; }

    public (decimal Lowest, decimal Highest) BaseRange { get; }

    public FixedPoint Money { get; }

    public FixedPoint Counts { get; }

    /// <summary>No row pays a higher price, or needs one.</summary>
    public decimal Largest { get; private set; }

    public long LargestTicks { get; }

    public bool HasSpreads { get; private set; }

    public long Step { get; }

    public long Floor { get; }

    public long Cap { get; }

    /// <summary>Divides every amount that a price can hold besides its tolls above their minimum.</summary>
    public long FixedDivisor { get; }

    private long BaseFare { get; }

    /// <summary>Whether a row has trips that go somewhere. The others are worth the same under any tariff.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsPriced(in Driver driver) => driver.From != driver.To && driver.Count != 0;

    /// <summary>Only for a row that <see cref="IsPriced"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public RowTicks Measure(in Driver driver)
    {
        Int128 lowestPrice = BaseFare + LowestAlong(new Leg(driver.From, driver.To));
        foreach (Leg leg in driver.MoreLegs)
        {
            lowestPrice += LowestAlong(leg);
        }

        var row = new RowTicks
        {
            Fixed = (long)Int128.Min(Beyond, lowestPrice),
            Weight = Math.Max(1, Counts.Ceiling(driver.Count, out _)),
            Most = Beyond,
        };
        row.PaidWeight = row.Weight;
        if (driver.Terms is null)
        {
            row.AllUpTo = row.SomeUpTo = FloorTicks(driver.Budget, out row.IsExact);
        }
        else
        {
            MeasureTerms(driver, ref row);
        }

        if (_keepsTraffic && LowestPrice(row) is long lowest && row.SomeUpTo >= lowest)
        {
            // All of a spread row still travel at the lower edge of its band.
            long most = Math.Max(lowest, row.HasSpread ? TicksAt(driver, driver.Budget - driver.Spread, out _) : row.AllUpTo);
            row.Most = most < Cap ? Math.Min(row.Most, most) : row.Most;
        }

        return row;
    }

    [MethodImpl(Jit.Inline)]
    public long LowestPrice(in RowTicks row) => Math.Max(Floor, Math.Min(Cap, row.Fixed));

    [MethodImpl(Jit.Inline)]
    private Int128 LowestAlong(Leg leg) => _hasMinimumTolls ? _network.PathOf(leg).Along(_lowestFromRoot) : 0;

    /// <summary>The price at which a row pays an amount.</summary>
    private decimal PriceAt(in Driver driver, decimal amount)
    {
        decimal rest = amount - _rules.KeptFare(driver), multiplier = driver.Multiplier;
        return multiplier == 1 ? rest : (double)Math.Abs(rest) > (double)multiplier * (double)Unbounded ? Math.Sign(rest) * Unbounded : rest / multiplier;
    }

    private void MeasureTerms(in Driver driver, ref RowTicks row)
    {
        row.Kept = _rules.Surcharge ? Money.Ceiling(_rules.KeptFare(driver), out _) : 0;
        row.PaidWeight = driver.Multiplier == 1 ? row.Weight : Math.Max(1, Counts.Ceiling(driver.Count * driver.Multiplier, out _));
        row.HasSpread = driver.Spread > 0;
        row.AllUpTo = row.SomeUpTo = TicksAt(driver, driver.Budget - driver.Spread, out row.IsExact);
        if (row.HasSpread)
        {
            // A band owns its lower edge and not its upper one, so bands that tile leave no price between them.
            row.AllUpTo -= row.IsExact ? 1 : 0;
            row.SomeUpTo = TicksAt(driver, driver.Budget + driver.Spread, out bool isExact) - (isExact ? 1 : 0);
        }

        (decimal? least, decimal? most) = _hasLimits ? _rules.FareLimits(driver) : default;
        if (least is decimal lowest && TicksAt(driver, lowest, out bool isLeastExact) + (isLeastExact ? 0 : 1) is long low && low > LowestPrice(row))
        {
            row.Least = low > Cap || low >= Beyond ? 2 * Beyond : low;
            row.IsExact &= isLeastExact;
        }

        if (most is decimal highest && TicksAt(driver, highest, out bool isMostExact) is long high && high < Cap)
        {
            row.Most = high < Floor ? -1 : high;
            row.IsExact &= isMostExact;
        }
    }

    /// <summary>The last tick at which a row pays no more than an amount. A quotient may have been rounded up onto a tick.</summary>
    private long TicksAt(in Driver driver, decimal amount, out bool isExact)
    {
        decimal price = PriceAt(driver, amount);
        long ticks = FloorTicks(price, out isExact);
        int excess = isExact && driver.Multiplier != 1 && ticks < Beyond ? Math.Sign((price * driver.Multiplier) + _rules.KeptFare(driver) - amount) : 0;
        isExact &= excess == 0;
        return ticks - (excess > 0 ? 1 : 0);
    }

    /// <summary>Any price below 0 acts alike, and so does any above the largest.</summary>
    [MethodImpl(Jit.Inline)]
    private long FloorTicks(decimal price, out bool isExact)
    {
        isExact = true;
        return price > Largest ? Beyond : decimal.IsNegative(price) && price != 0 ? -2 : Money.Floor(price, out isExact);
    }

    /// <summary>An amount that every price may contain.</summary>
    private long RuleTicks(decimal amount, string name)
    {
        long ticks = FloorTicks(amount, out bool isExact);
        return isExact ? ticks : throw new HighwayException("TooManyDigits", FaultKind.LimitsExceeded, FormattableString.Invariant(
            $"The {name} {amount} has too many decimal places beside a budget of {Largest}: together they may span 16 digits."));
    }

    /// <summary>A budget that the rules keep far out of reach must not make the ticks coarse.</summary>
    private (decimal LargestKept, decimal TotalCount) Survey(IReadOnlyList<Driver> drivers)
    {
        var dearest = new Tariff(_network, Array.ConvertAll(Ranges, range => range.Highest ?? Unbounded), BaseRange.Highest, _rules);
        double totalCount = 0, totalBudget = 0;
        decimal largestKept = 0;
        for (int index = 0; index < drivers.Count; index++)
        {
            Driver driver = drivers[index];
            decimal top = driver.Terms is null ? driver.Budget : driver.Budget + driver.Spread;
            totalBudget += (double)driver.Count * (double)top;
            if (!IsPriced(driver))
            {
                continue;
            }

            totalCount += (double)driver.Count * (driver.Terms is null ? 1 : Math.Max(1, (double)driver.Multiplier));
            if (driver.Terms is not null)
            {
                HasSpreads |= driver.Spread > 0;
                largestKept = Math.Max(largestKept, _rules.KeptFare(driver));
                (decimal? least, decimal? most) = _hasLimits ? _rules.FareLimits(driver) : default;
                top = PriceAt(driver, most ?? Math.Max(top, least ?? 0));
            }

            Largest = top > Largest ? Math.Max(Largest, Math.Min(top, dearest.Fare(driver.From, driver.To, driver.MoreLegs))) : Largest;
        }

        // A toll of one step can be needed to reach a cap or a least fare, however far above them it is.
        Largest = (_rules.MaximumFare ?? _rules.MaximumDecrease) is null ? Largest : Math.Max(Largest, _rules.Step ?? 0);
        return Math.Max(totalBudget, totalCount) > MostRevenue ? throw Tariff.RevenueOverflow() : (largestKept, (decimal)totalCount);
    }
}
