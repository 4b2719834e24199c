using HighwayPricing.Model;

namespace HighwayPricing.Dissection;

/// <summary>The reduction to a well-rounded instance: Lemma 1 for drivers, section 4.2 for constraints.</summary>
internal static class Rounding
{
    /// <summary>The most units in a limit, so that the length of the longest road still fits in 64 bits.</summary>
    private const long MostUnits = 1_000_000_000_000_000;

    private const double FinestUnit = 1e-26;

    /// <summary>
    /// Makes the largest budget m/ε² units, drops budgets under 1/ε units and rounds the rest down. The proof needs
    /// only that the optimum is at least the largest budget times those who have it on one route, so m is the total
    /// count in multiples of theirs.
    /// </summary>
    public static RoundedInstance OfDrivers(RoadNetwork network, IReadOnlyList<Driver> drivers, SchemeConstants constants)
    {
        decimal largest = 0;
        double total = 0;
        for (int row = 0; row < drivers.Count; row++)
        {
            Driver driver = drivers[row];
            if (driver.From != driver.To && driver.Count > 0)
            {
                largest = Math.Max(largest, driver.Budget);
                total += (double)driver.Count;
            }
        }

        // A unit that is a short decimal times the scaling's denominator makes the scaled tolls exact.
        decimal denominator = ScalingS.LongestSpan(network.Tree, constants);
        double units = largest == 0 ? 1 : total / CountOnOneRoute(network, drivers, largest) * Math.Pow(constants.InverseEpsilon, 2);
        double wanted = (largest == 0 ? 1 : (double)largest) / (double)denominator / units;
        double possible = Math.Max(wanted * Math.Max(1, 2 * units / MostUnits), FinestUnit);
        decimal share = TwoDigitsAtMost(possible);
        decimal unit = share * denominator;

        var rows = new RoundedRow[drivers.Count];
        int kept = 0;
        for (int row = 0; row < drivers.Count; row++)
        {
            Driver driver = drivers[row];
            long budget = driver.From != driver.To && driver.Count > 0 ? (long)Money.FloorUnits(driver.Budget, unit) : 0;
            if (budget >= constants.InverseEpsilon)
            {
                rows[kept++] = Row(network, row, driver.From, driver.To, 0, budget, driver.Count);
            }
        }

        long largestUnits = (long)Money.FloorUnits(largest, unit);
        return new RoundedInstance
        {
            Tree = network.Tree,
            Rows = new ArraySegment<RoundedRow>(rows, 0, kept),
            ScoresLength = true,
            Unit = unit,
            ScaledUnit = share * constants.Delta,
            LargestLimit = largestUnits,
            LongestRow = largestUnits,
            KeepsGuarantee = possible == wanted,
        };
    }

    /// <summary>
    /// Counts limits in their greatest common divisor, which loses nothing on a line, and divides the lower ones by
    /// 1 + 4ε. Weights need no rounding, since the table adds them as they are.
    /// </summary>
    public static RoundedInstance OfConstraints(RoadNetwork network, IReadOnlyList<Constraint> constraints, SchemeConstants constants)
    {
        decimal divisor = 0, largest = 0, largestLower = 0;
        for (int row = 0; row < constraints.Count; row++)
        {
            Constraint constraint = constraints[row];
            if (CanScore(constraint))
            {
                decimal lower = Math.Max(0, constraint.Lower ?? 0);
                divisor = Money.CommonUnit(divisor, Money.CommonUnit(constraint.Upper ?? 0, lower));
                largest = Math.Max(largest, constraint.Upper ?? lower);
                largestLower = Math.Max(largestLower, lower);
            }
        }

        decimal unit = divisor == 0 ? 1 : divisor;
        while (largest / MostUnits > unit)
        {
            unit *= 10;
        }

        // No segment of some optimum exceeds the largest lower limit.
        long longestSegment = (long)Money.CeilingUnits(largestLower, unit);
        decimal span = ScalingS.LongestSpan(network.Tree, constants);
        var rows = new RoundedRow[constraints.Count];
        int kept = 0;
        long longestRow = 0;
        for (int row = 0; row < constraints.Count; row++)
        {
            Constraint constraint = constraints[row];
            if (CanScore(constraint))
            {
                decimal lower = Money.CeilingUnits(Math.Max(0, constraint.Lower ?? 0), unit);
                long relaxed = (long)Money.CeilingUnits(lower * constants.Delta, span);
                long upper = constraint.Upper is decimal limit ? (long)Money.FloorUnits(limit, unit) : long.MaxValue;
                RoundedRow rounded = rows[kept++] = Row(network, row, constraint.From, constraint.To, relaxed, upper, constraint.Weight);
                longestRow = Math.Max(longestRow, Math.Min(upper, longestSegment * network.Tree.Distance(rounded.First, rounded.Last)));
            }
        }

        return new RoundedInstance
        {
            Tree = network.Tree,
            Rows = new ArraySegment<RoundedRow>(rows, 0, kept),
            ScoresLength = false,
            Unit = unit,
            ScaledUnit = unit * Math.Round(span / constants.Delta, 6, MidpointRounding.ToPositiveInfinity),
            LargestLimit = (long)Money.CeilingUnits(largest, unit),
            LongestRow = longestRow,
            KeepsGuarantee = divisor == 0 || unit == divisor,
        };
    }

    private static bool CanScore(Constraint constraint) =>
        constraint.From != constraint.To && constraint.Weight > 0 && !(constraint.Upper < Math.Max(0, constraint.Lower ?? 0));

    private static RoundedRow Row(RoadNetwork network, int source, int from, int to, long lower, long upper, decimal weight)
    {
        int first = network.NodeOf[from];
        int second = network.NodeOf[to];
        return new RoundedRow(source, Math.Min(first, second), Math.Max(first, second), lower, upper, (double)weight);
    }

    /// <summary>The most drivers who share both a route and the given budget.</summary>
    private static double CountOnOneRoute(RoadNetwork network, IReadOnlyList<Driver> drivers, decimal budget)
    {
        var counts = new double[network.Stations.Count][];
        double most = 0;
        for (int row = 0; row < drivers.Count; row++)
        {
            Driver driver = drivers[row];
            if (driver.Budget == budget && driver.From != driver.To)
            {
                int far = Math.Max(driver.From, driver.To);
                most = Math.Max(most, (counts[far] ??= new double[far])[Math.Min(driver.From, driver.To)] += (double)driver.Count);
            }
        }

        return most;
    }

    private static decimal TwoDigitsAtMost(double amount)
    {
        decimal place = 1_000_000_000_000_000m;
        while ((double)place * 10 > amount)
        {
            place /= 10;
        }

        // The allowance keeps noise in the last bits of a sum of counts from changing the unit.
        return Money.Trim((long)((amount / (double)place) + 1e-9) * place);
    }
}
