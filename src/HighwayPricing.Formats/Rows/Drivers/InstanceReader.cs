using System.Globalization;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>Makes instances from a settled table of driver rows or constraint rows, one for each group.</summary>
internal static class InstanceReader
{
    /// <summary>Pricing instances or MaxFS instances, as the table's shape says.</summary>
    /// <param name="network">Null to take the order from the names.</param>
    public static IEnumerable<object> Read(RowTable table, RoadNetwork? network, string? name) =>
        table.Shape!.HoldsDrivers ? DriverReader.Read(table, network, name, TollRules.None) : Constraints(table, network, name);

    public static List<HighwayFeasibilityInstance> Constraints(RowTable table, RoadNetwork? network, string? name)
    {
        NumberColumn lower = table.Column<NumberColumn>(Role.Lower), upper = table.Column<NumberColumn>(Role.Upper);
        NumberColumn weight = table.Column<NumberColumn>(Role.Weight);
        for (int row = 0; row < table.Count; row++)
        {
            if (lower[row] > upper[row])
            {
                table.Faults.Add(row, lower.Heading, lower[row]!.Value, FormattableString.Invariant($"is above the row's upper limit, {upper[row]}."));
            }
        }

        (network, int[] from, int[] to) = table.Shape == RowShape.Intervals ? LocateIntervals(table, network) : Locate(table, network);
        UnreadColumns.WarnOfCounts(table, Role.Weight, "a weight of 1");
        return RowGroup.Split(table, name).ConvertAll(group => new HighwayFeasibilityInstance(
            group.Name, network, [.. group.Rows.Select(row => new Constraint(from[row], to[row], lower[row], upper[row], weight[row] ?? 1))], Ids(table, group)));
    }

    /// <summary>The same instance on another network, or under another name, where one is given.</summary>
    public static object Relocate(object instance, RoadNetwork? network, string? name, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        if (instance is HighwayInstance priced)
        {
            // Items need no network, and their rows may have no stations, or end where they start.
            network = priced.Form.Prices(TariffForm.Items) && !priced.Network.HasRoad ? null : network;
            RoadNetwork own = NetworkReader.Rename(priced.Network, options.StationMap);
            int[] moved = Places(own, network ?? own, priced.Rows.SelectMany(row => (int[])[row.From, row.To]), options);
            Driver[] drivers = network is null
                ? priced.Rows
                : Array.ConvertAll(priced.Rows, row => row with { From = moved[row.From], To = moved[row.To] });
            return new HighwayInstance(name ?? priced.Name, network ?? own, drivers, priced.Ids, priced.Rules, priced.Demand)
            {
                Columns = ViaStations.Respell(priced.Columns, network ?? own, options.StationMap),
            };
        }

        var other = (HighwayFeasibilityInstance)instance;
        RoadNetwork road = NetworkReader.Rename(other.Network, options.StationMap);
        int[] places = Places(road, network ?? road, other.Rows.SelectMany(row => (int[])[row.From, row.To]), options);
        Constraint[] constraints = Array.ConvertAll(other.Rows, row => row with { From = places[row.From], To = places[row.To] });
        return new HighwayFeasibilityInstance(name ?? other.Name, network ?? road, constraints, other.Ids);
    }

    /// <summary>For each station of one network, its number in the other, which must have all that are used.</summary>
    private static int[] Places(RoadNetwork from, RoadNetwork to, IEnumerable<int> used, ReadOptions options)
    {
        NameList wanted = NameList.Of(from.Stations), known = NameList.Of(to.Stations);
        int[] places = NameMatching.Match(wanted, known);
        var unmatched = new UnmatchedNames(wanted, known, places, places.Contains(-1) ? used : [], options);
        return unmatched.Any
            ? throw unmatched.Explain("UnknownStation", FaultKind.InvalidData, "The instance does not fit the network.", "the network")
            : places;
    }

    public static string?[]? Ids(RowTable table, RowGroup group) =>
        table.Column<TextColumn>(Role.Id) is { HasText: true } ids ? [.. group.Rows.Select(row => ids[row])] : null;

    public static (RoadNetwork Network, int[] From, int[] To) Locate(RowTable table, RoadNetwork? network)
    {
        if (network is null)
        {
            table.Faults.ThrowIfAny();
            network = StationOrder.Infer(table.Stations.Names);
        }

        (int[] from, int[] to) = NetworkReader.Locate(table, network, table.Faults);
        table.Faults.ThrowIfAny();
        int idle = 0;
        for (int row = 0; row < from.Length; row++)
        {
            idle += from[row] == to[row] ? 1 : 0;
        }

        if (idle > 0)
        {
            string ownCost = table.Shape!.Description == RowShape.Drivers.Description
                ? "which costs nothing, or under -Surcharge what it costs today."
                : "which costs nothing.";
            table.Options.Warn?.Invoke($"{idle} of the rows in {table.Source} {(idle == 1 ? "goes" : "go")} from a station to itself, "
                + (table.Shape.Model is null ? ownCost : "which no tariff can price. Their trips are left out."));
        }

        return (network, from, to);
    }

    /// <summary>Column c is the segment from station c - 1 to station c. With a network, it is its c-th segment in road order.</summary>
    private static (RoadNetwork Network, int[] From, int[] To) LocateIntervals(RowTable table, RoadNetwork? network)
    {
        NumberColumn first = table.Column<NumberColumn>(Role.First), last = table.Column<NumberColumn>(Role.Last);
        if (network?.RequireTree(offersRouting: false).Tree.IsLine == false)
        {
            throw new HighwayException("NetworkNotALine", FaultKind.InvalidArgument, "First and Last number the segments of a line. On a tree, give From and To.");
        }

        int lowest = network is null ? 0 : 1, highest = network?.Segments.Count ?? (Limits.Stations - 2);
        for (int row = 0; row < table.Count; row++)
        {
            foreach (NumberColumn column in (NumberColumn[])[first, last])
            {
                if (column[row] is decimal number && (number % 1 != 0 || number < lowest || number > highest))
                {
                    table.Faults.Add(row, column.Heading, number, $"is not a whole number from {lowest} to {highest}.");
                }
            }

            if (first[row] > last[row])
            {
                table.Faults.Add(row, first.Heading, first[row]!.Value, "comes after the row's last column.");
            }
        }

        table.Faults.ThrowIfAny();
        int[] starts = [.. Enumerable.Range(0, table.Count).Select(row => (int)first[row]! - 1)], ends = [.. Enumerable.Range(0, table.Count).Select(row => (int)last[row]!)];
        int origin = Math.Min(0, starts.Min());
        network ??= RoadNetwork.Line([.. Enumerable.Range(origin, ends.Max() - origin + 1).Select(station => station.ToString(CultureInfo.InvariantCulture))]);
        return (network, Array.ConvertAll(starts, node => network.StationOf[node - origin]), Array.ConvertAll(ends, node => network.StationOf[node - origin]));
    }
}
