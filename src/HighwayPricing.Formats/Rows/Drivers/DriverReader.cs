using System.Runtime.CompilerServices;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Rows;

/// <summary>Makes instances from a settled table of driver rows, one for each group.</summary>
internal static class DriverReader
{
    /// <param name="network">Null to take the order from the names, if the table's form needs a road.</param>
    [MethodImpl(Jit.Hot)]
    public static List<HighwayInstance> Read(RowTable table, RoadNetwork? network, string? name, TollRules rules)
    {
        var formColumns = new FormColumns(table);
        RowColumns columns = formColumns.All;
        TodaysRows? today = table.Shape!.Model is null ? null : new TodaysRows(table, columns);
        Func<Driver, int, Driver> complete = today is null ? WithBudgets(table) : today.Complete;
        (network, int[] from, int[] to) = Locate(table, network, columns);
        columns = ViaStations.Respell(columns, network, table.Options.StationMap);
        UnreadColumns.WarnOfLimits(table);
        UnreadColumns.WarnOfCounts(table, Role.Count, "one driver");

        List<HighwayInstance> instances = [];
        OtherColumn? fares = table.Others.FirstOrDefault(other => Role.Fare.IsHeading(other.Heading));
        bool isOrderInDoubt = network.IsOrderInferred && (today is not null || fares is not null || table.Has(Role.ReferenceFare));
        foreach (RowGroup group in RowGroup.Split(table, name))
        {
            var drivers = new Driver[group.Rows.Count];
            for (int index = 0; index < drivers.Length; index++)
            {
                int row = group.Rows[index];
                drivers[index] = complete(new Driver(from[row], to[row], 0, 0) { Row = columns.All.Count > 0 ? row : 0 }, row);
            }

            isOrderInDoubt = isOrderInDoubt && !FareOrder.Check(network, TodaysFares(drivers, group, fares), table.Options);
            instances.Add(new HighwayInstance(group.Name, network, drivers, InstanceReader.Ids(table, group), rules, DemandModel.Of(drivers))
            {
                Columns = formColumns.ForGroup(columns, group.Rows),
            });
        }

        today?.WarnOfRowsLeftOut();
        return instances;
    }

    /// <summary>Adds a fault for each multiplier of 0.</summary>
    public static NumberColumn Multipliers(RowTable table)
    {
        NumberColumn multiplier = table.Column<NumberColumn>(Role.FareMultiplier);
        for (int row = 0, count = table.Has(Role.FareMultiplier) ? table.Count : 0; row < count; row++)
        {
            if (multiplier[row] == 0)
            {
                table.Faults.Add(row, multiplier.Heading, 0, "is not above 0. Leave out the rows that travel free.");
            }
        }

        return multiplier;
    }

    /// <summary>Gives a row its budget, count and terms. Faults are added at once, and are thrown before any row is asked for.</summary>
    private static Func<Driver, int, Driver> WithBudgets(RowTable table)
    {
        NumberColumn budget = table.Column<NumberColumn>(Role.Budget), count = table.Column<NumberColumn>(Role.Count);
        NumberColumn spread = table.Column<NumberColumn>(Role.BudgetSpread), fare = table.Column<NumberColumn>(Role.ReferenceFare);
        NumberColumn multiplier = Multipliers(table);
        for (int row = 0, spreads = table.Has(Role.BudgetSpread) ? table.Count : 0; row < spreads; row++)
        {
            if (spread[row] > budget[row])
            {
                table.Faults.Add(row, spread.Heading, spread[row]!.Value,
                    FormattableString.Invariant($"is above the row's budget, {budget[row]}, so some budgets would be negative."));
            }
        }

        if (table.Others.Any(other => Role.Elasticity.IsHeading(other.Heading) && other.NumberAt(0) < 0)
            && Enumerable.Range(0, table.Count).All(row => spread[row] == budget[row]))
        {
            table.Options.Warn?.Invoke(
                $"The rows of {table.Source} seem to be a result's, whose Count is today's and whose budgets only span "
                + "a demand curve. They are read as budgets. Give -Elasticity or -Curve to draw the curves again.");
        }

        bool hasTerms = table.Has(Role.BudgetSpread) || table.Has(Role.ReferenceFare) || table.Has(Role.FareMultiplier);
        return [MethodImpl(Jit.Hot)] (driver, row) => driver with
        {
            Budget = budget[row]!.Value,
            Count = count[row] ?? 1,
            Terms = hasTerms ? DriverTerms.Of(spread[row] ?? 0, fare[row], multiplier[row] ?? 1) : null,
        };
    }

    private static (RoadNetwork Network, int[] From, int[] To) Locate(RowTable table, RoadNetwork? network, RowColumns columns)
    {
        if (!DriverShapes.HasEnds(table.Shape!))
        {
            table.Faults.ThrowIfAny();
            return (RoadNetwork.Nowhere, new int[table.Count], [.. Enumerable.Repeat(1, table.Count)]);
        }

        if (table.Shape!.Form!.Prices(TariffForm.Items) && columns.Find(TariffForm.Items) is not null && RoundTrips(table) is { } located)
        {
            return located;
        }

        if (network is null && GoesWithoutRoad(table, columns))
        {
            table.Faults.ThrowIfAny();
            network = RoadNetwork.WithoutRoad(table.Stations.Names);
        }

        return InstanceReader.Locate(table, network);
    }

    private static bool GoesWithoutRoad(RowTable table, RowColumns columns) => !table.Shape!.Form!.NeedsRoad(columns)
        || (table.Shape.MayLackRoad && StationOrder.TryInfer(table.Stations.Names) is null);

    /// <summary>
    /// A trip that passes gantries and comes back still pays for them. Since a row from a station to itself is free, such a row
    /// ends at a second station of the same name. Null if there is none.
    /// </summary>
    private static (RoadNetwork Network, int[] From, int[] To)? RoundTrips(RowTable table)
    {
        table.Faults.ThrowIfAny();
        NameColumn starts = table.Column<NameColumn>(Role.From), ends = table.Column<NameColumn>(Role.To);
        int[] from = [.. Enumerable.Range(0, table.Count).Select(row => starts[row])];
        int[] to = [.. Enumerable.Range(0, table.Count).Select(row => ends[row])];
        List<string> stations = [.. table.Stations.Names];
        foreach (IGrouping<int, int> rows in Enumerable.Range(0, table.Count).Where(row => from[row] == to[row]).GroupBy(row => from[row]))
        {
            stations.Add(stations[rows.Key]);
            foreach (int row in rows)
            {
                to[row] = stations.Count - 1;
            }
        }

        return stations.Count == table.Stations.Names.Count ? null : (RoadNetwork.WithoutRoad(stations), from, to);
    }

    private static IEnumerable<(int From, int To, decimal? Fare)> TodaysFares(Driver[] drivers, RowGroup group, OtherColumn? fares) =>
        drivers.Select(
            (driver, index) => (driver.From, driver.To, (driver.ReferenceFare ?? fares?.NumberAt(group.Rows[index])) / driver.Multiplier));
}
