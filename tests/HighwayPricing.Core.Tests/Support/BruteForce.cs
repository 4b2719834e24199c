using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Search;

namespace HighwayPricing.Core.Tests.Support;

/// <summary>
/// Optima by enumeration, sharing no code with the solver. With a step it tries every tariff. Without one it tries
/// every point where as many limits are met exactly as there are segments, since some optimum is such a point.
/// </summary>
internal static class BruteForce
{
    /// <summary>Makes whole the halves, thirds and quarters that a tiny tree can need.</summary>
    private const decimal Whole = 12;

    public static decimal Optimum(PricingCase instance)
    {
        (RoadNetwork network, Driver[] drivers, TollRules rules) = instance;
        int[][] paths = [.. drivers.Select(driver => Items(network, driver))];
        decimal[] lowest = [.. network.Segments.Select(segment => segment.MinimumToll ?? rules.MinimumToll)];
        decimal top = drivers.Max(driver => driver.Budget) + lowest.Max() + (rules.Step ?? 0);
        decimal[] highest = [.. network.Segments.Select(segment => segment.MaximumToll ?? rules.MaximumToll ?? top)];
        IEnumerable<decimal[]> tariffs = rules.Step is decimal step
            ? Multiples(lowest.Length, step, top)
            : Corners(lowest.Length, [
                .. drivers.Select((driver, row) => (paths[row], driver.Budget - rules.BaseFare)),
                .. lowest.Select((toll, segment) => (new[] { segment }, toll)),
                .. highest.Select((toll, segment) => (new[] { segment }, toll))]);
        return tariffs
            .Where(tolls => tolls.Index().All(toll => toll.Item >= Whole * lowest[toll.Index] && toll.Item <= Whole * highest[toll.Index]))
            .Max(tolls => Revenue(drivers, paths, tolls, rules.BaseFare, Whole));
    }

    public static decimal Optimum(FeasibilityCase instance)
    {
        (RoadNetwork network, Constraint[] rows) = instance;
        int[][] paths = [.. rows.Select(row => Path(network, row.From, row.To))];
        return Corners(network.Segments.Count, [
                .. rows.SelectMany((row, index) => new[] { (paths[index], row.Lower ?? 0), (paths[index], row.Upper ?? 0) }).Distinct(),
                .. network.Segments.Select((_, segment) => (new[] { segment }, 0m))])
            .Where(values => values.All(value => value >= 0))
            .Max(values => Weight(rows, paths, values, Whole));
    }

    public static decimal Revenue(PricingCase instance, decimal[] tolls) => Revenue(
        instance.Drivers, [.. instance.Drivers.Select(driver => Items(instance.Network, driver))], tolls, instance.Rules.BaseFare, 1);

    public static decimal Weight(FeasibilityCase instance, decimal[] values) =>
        Weight(instance.Constraints, [.. instance.Constraints.Select(row => Path(instance.Network, row.From, row.To))], values, 1);

    public static int[] Items(RoadNetwork network, Driver row) =>
        [.. Path(network, row.From, row.To), .. row.MoreLegs.ToArray().SelectMany(leg => Path(network, leg.From, leg.To))];

    public static int[] Path(RoadNetwork network, int from, int to) => Walk(network, from, to, -1)!;

    private static int[]? Walk(RoadNetwork network, int from, int to, int cameBy) => from == to
        ? []
        : network.Segments.Index()
            .Where(segment => segment.Index != cameBy && (segment.Item.From == from || segment.Item.To == from))
            .Select(segment => Walk(network, segment.Item.From + segment.Item.To - from, to, segment.Index)?.Append(segment.Index).ToArray())
            .FirstOrDefault(path => path is not null);

    private static decimal Revenue(Driver[] drivers, int[][] paths, decimal[] tolls, decimal baseFare, decimal scale) => drivers
        .Select((driver, row) => (driver, Fare: paths[row].Length == 0 ? 0 : (scale * baseFare) + paths[row].Sum(segment => tolls[segment])))
        .Sum(trip => trip.Fare <= scale * trip.driver.Budget ? trip.Fare * trip.driver.Count : 0) / scale;

    private static decimal Weight(Constraint[] rows, int[][] paths, decimal[] values, decimal scale) => rows
        .Select((row, index) => (row, Sum: paths[index].Sum(segment => values[segment])))
        .Sum(sum => sum.Sum < scale * sum.row.Lower || sum.Sum > scale * sum.row.Upper ? 0 : sum.row.Weight);

    private static IEnumerable<decimal[]> Multiples(int segments, decimal step, decimal top) => segments == 0
        ? [[]]
        : Multiples(segments - 1, step, top).SelectMany(
            tolls => Enumerable.Range(0, (int)(top / step) + 1).Select(steps => (decimal[])[.. tolls, Whole * steps * step]));

    /// <summary>By Cramer's rule, in units of 1 / <see cref="Whole"/>.</summary>
    private static IEnumerable<decimal[]> Corners(int segments, (int[] Path, decimal Sum)[] limits) =>
        from chosen in Subsets(limits.Length, segments)
        let matrix = chosen.Select(limit => Enumerable.Range(0, segments).Select(segment => limits[limit].Path.Contains(segment) ? 1m : 0m).ToArray()).ToArray()
        let determinant = Determinant(matrix)
        where determinant != 0
        select Enumerable.Range(0, segments).Select(column => Whole / determinant * Determinant(
            [.. matrix.Select((row, index) => (decimal[])[.. row[..column], limits[chosen[index]].Sum, .. row[(column + 1)..]])])).ToArray();

    private static IEnumerable<int[]> Subsets(int count, int size) => size == 0
        ? [[]]
        : Enumerable.Range(0, count).SelectMany(last => Subsets(last, size - 1).Select(subset => (int[])[.. subset, last]));

    private static decimal Determinant(decimal[][] matrix, int row = 0, int usedColumns = 0)
    {
        decimal sum = row == matrix.Length ? 1 : 0;
        for (int column = 0, sign = 1; row < matrix.Length && column < matrix.Length; column++)
        {
            if ((usedColumns & (1 << column)) == 0)
            {
                sum += matrix[row][column] == 0 ? 0 : sign * matrix[row][column] * Determinant(matrix, row + 1, usedColumns | (1 << column));
                sign = -sign;
            }
        }

        return sum;
    }
}
