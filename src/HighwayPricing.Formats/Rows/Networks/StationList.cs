using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>Makes a road of a list of stations, and warns where the list's order does not seem to be the road's.</summary>
/// <param name="isOrderSure">Whether to spare the warnings.</param>
internal sealed class StationList(RowTable table, bool isOrderSure)
{
    private const string Remedy = $"Put the list in road order, give rows From, To for the segments, or order it with -PositionProperty of {ReadOptions.NetworkReader}.";

    private static readonly string[] LineWords = ["LINE", "LINES", "ROUTE", "BRANCH", "ROAD", "CORRIDOR", "HIGHWAY", "MOTORWAY", "LINIE", "LIGNE", "LINEA"];
    private static readonly string[] DirectionWords = ["DIRECTION", "DIRECTIONID", "DIR", "BOUND", "RICHTUNG", "SENS", "SENTIDO"];
    private static readonly string[] OrderWords = ["ORDER", "SEQ", "SEQUENCE", "STOPSEQUENCE", "STOPORDER", "STATIONORDER"];
    private static readonly string[] HeadingWords = ["EXIT", "EXITS", "STOPS", "JUNCTIONS", "INTERCHANGE", "NODE", "NODES", "ID", "CODE", "STATIONID", "STOPID", "NAMES"];

    private readonly NameColumn _names = table.Column<NameColumn>(Role.Station);
    private readonly NumberColumn _positions = table.Column<NumberColumn>(Role.Position);
    private readonly bool _isSorted = table.Options.Headings.ContainsKey(Role.Position.Name);

    public RoadNetwork ToNetwork()
    {
        // Lines can be joined only at stations that they share. Where some are listed twice, a heading such as Metroline will do.
        bool areLinesJoined = table.Stations.Names.Count < table.Count;
        OtherColumn[] varied = [.. table.Others.Where(other => other.Texts.Where(text => text.Length > 0).Distinct().Skip(1).Any())];
        OtherColumn? lines = Array.Find(varied, IsHeadedAsLines) ?? Array.Find(varied, other => areLinesJoined && CouldBeLines(other));
        OtherColumn? directions = Array.Find(varied, other => DirectionWords.Contains(other.Key) && IsClass(other));
        List<int>[] runs = [.. Enumerable.Range(0, table.Count - (EndsInTotals() ? 1 : 0))
            .GroupBy(row => areLinesJoined ? (lines?.TextAt(row), _isSorted ? null : directions?.TextAt(row)) : default).Select(InRoadOrder)];
        table.Faults.ThrowIfAny();
        if (lines is not null)
        {
            Warn($"In {table.Source}, the column {RowFaults.Quote(lines.Heading)} shows several lines: {RowFaults.Quote(lines.Texts.Where(line => line.Length > 0).Distinct(), 4)}. " + (areLinesJoined
                ? "Each is taken in its own order, and they are joined at the stations that they share."
                : "All their stations are taken as one road. If it branches, give rows From, To for the segments."));
        }

        if (!_isSorted && !isOrderSure && runs.Select(Doubt).FirstOrDefault(doubt => doubt is not null) is string doubt)
        {
            Warn(doubt);
        }

        // Stations are numbered along the road, as in a list that was in order from the start.
        int[] order = [.. runs.SelectMany(run => run).Select(row => _names[row]).Distinct()], numbers = new int[table.Stations.Names.Count];
        for (int number = 0; number < order.Length; number++)
        {
            numbers[order[number]] = number;
        }

        return NetworkReader.Join(
            table.Stations.Pick(order),
            runs.SelectMany(run => Lengths(run).Select((length, at) => new Segment(numbers[_names[run[at]]], numbers[_names[run[at + 1]]], Length: length))), table.Source, table.Options);
    }

    private static bool IsMonotone<T>(IEnumerable<T> values) => values.SequenceEqual(values.Order()) || values.SequenceEqual(values.OrderDescending());

    private static bool IsHeadedAsLines(OtherColumn column) =>
        LineWords.Any(word => column.Key == word || column.Key == word + "ID" || column.Key == word + "NAME");

    private static bool CouldBeLines(OtherColumn column) =>
        LineWords.Any(word => column.Key.Contains(word, StringComparison.Ordinal)) && IsClass(column);

    /// <summary>Whether each of its values has several rows, as a line has stations.</summary>
    private static bool IsClass(OtherColumn column) => column.Texts.GroupBy(text => text).All(rows => rows.Count() > 1);

    /// <summary>In words, where the names are sorted as text. Numbered names are in order on purpose.</summary>
    private static string? Sorting(string[] names)
    {
        bool isNumbered = StationOrder.TryInfer(names) is string[] inferred
            ? inferred.SequenceEqual(names) || inferred.Reverse().SequenceEqual(names)
            : names.All(name => char.IsAsciiDigit(name[0]));
        if (names.Length < 3 || isNumbered)
        {
            return null;
        }

        string[] keys = Array.ConvertAll(names, Spelling.WithoutAccents);
        if (keys.SequenceEqual(keys.Order(StringComparer.Ordinal)) || names.SequenceEqual(names.Order(StringComparer.Ordinal))
            || names.SequenceEqual(names.Order(StringComparer.InvariantCultureIgnoreCase))
            || (keys.Length > 4 && keys.SequenceEqual(keys.OrderDescending(StringComparer.Ordinal))))
        {
            return "alphabetical order";
        }

        // So a sorted list is left when some stations are added or renamed. Names with numbers may run on from one line to the next.
        int descents = keys.Zip(keys.Skip(1)).Count(pair => string.CompareOrdinal(pair.First, pair.Second) > 0);
        return keys.Length >= 12 && 10 * descents <= keys.Length && !names.Any(name => name.Any(char.IsAsciiDigit))
            ? "nearly alphabetical order"
            : null;
    }

    /// <summary>As in a matrix, the word alone is not enough: a column must add up.</summary>
    private bool EndsInTotals()
    {
        int last = table.Count - 1;
        string name = table.Stations.Names[_names[last]];
        if (last < 2 || isOrderSure || !TotalWords.IsOne(name))
        {
            return false;
        }

        Func<int, decimal?>[] columns = [row => _positions[row], row => table.Column<NumberColumn>(Role.Length)[row], .. table.Others.Select(other => (Func<int, decimal?>)other.NumberAt)];
        bool addsUp = Array.Exists(columns, at => at(last) > 0 && at(last) == Enumerable.Range(0, last).Sum(at));
        (addsUp ? table.Options.Note : table.Options.Warn)?.Invoke($"In {table.Source}, the last row, {RowFaults.Quote(name)}, is {(addsUp ? "left out as totals" : "taken as a station")}.");
        return addsUp;
    }

    private List<int> InRoadOrder(IEnumerable<int> listed)
    {
        List<int> rows = [];
        HashSet<int> seen = [];
        foreach (int row in _isSorted && !IsMonotone(listed.Select(row => _positions[row])) ? listed.OrderBy(row => _positions[row]) : listed)
        {
            if (seen.Add(_names[row]))
            {
                rows.Add(row);
            }
            else if (!_isSorted || _names[rows[^1]] != _names[row])
            {
                table.Faults.Add(row, _names.Heading, table.Stations.Names[_names[row]], "is listed twice, which would make the road a cycle. For a road that branches, give rows From, To.", "NetworkCycle");
            }
            else if (_positions[rows[^1]] != _positions[row])
            {
                Warn($"In {table.Source}, {RowFaults.Quote(table.Stations.Names[_names[row]])} is listed at two positions. The first is taken.");
            }
        }

        if (_isSorted && rows.Skip(1).Where((row, before) => _positions[row] == _positions[rows[before]]).Take(1).ToArray() is [int tied])
        {
            Warn($"In {table.Source}, {RowFaults.Quote(table.Stations.Names[_names[tied]])} has the same position as the station before it, so these keep the list's order.");
        }

        return rows;
    }

    private string? Doubt(List<int> rows)
    {
        string[] names = [.. rows.Select(row => table.Stations.Names[_names[row]])];
        string? contrary = table.Has(Role.Position) && !IsMonotone(rows.Select(row => _positions[row])) ? _positions.Heading
            : table.Others.FirstOrDefault(other => (OrderWords.Contains(other.Key) || other.Key is "KM" or "MILE") && other.HoldsNumbers && !IsMonotone(rows.Select(other.NumberAt)))?.Heading;
        if (contrary is not null)
        {
            return $"The stations in {table.Source} are taken in the order of the list, which is not that of its column {RowFaults.Quote(contrary)}. {Remedy}";
        }

        if (HeadingWords.Contains(PlainText.HeadingKey(names[0])))
        {
            return $"In {table.Source}, {RowFaults.Quote(names[0])} is taken as the first station. If it is a heading, change it to Station.";
        }

        if (table.Has(Role.Position))
        {
            return null;
        }

        string? sorting = Sorting(names);
        if (StationPlaces.Of(table, rows) is StationPlaces places)
        {
            return places.Objection(names) is string objection
                ? $"The stations in {table.Source} are taken in the list's {sorting ?? "order"}, "
                    + $"which their coordinates contradict: {objection}. {Remedy}"
                : null;
        }

        return sorting is null ? null
            : $"The stations in {table.Source} are in {sorting} ({RowFaults.Quote(names, 3)}), "
                + $"and that is taken as their order on the road. {Remedy}";
    }

    /// <summary>One for each segment of a run: from a column of lengths, which leaves out its first or last row, or else from the positions.</summary>
    private IEnumerable<decimal?> Lengths(List<int> rows)
    {
        NumberColumn lengths = table.Column<NumberColumn>(Role.Length);
        if (table.Has(Role.Length) && (lengths[rows[0]] > 0) != (lengths[rows[^1]] > 0))
        {
            return (lengths[rows[0]] > 0 ? rows.SkipLast(1) : rows.Skip(1)).Select(row => lengths[row]);
        }

        if (table.Has(Role.Length))
        {
            Warn($"The column {RowFaults.Quote(lengths.Heading)} of {table.Source} is not read. It must be empty or 0 for either the first or the last station, to show which segment each length is of.");
        }

        // Unless the user named the column, 1, 2, 3 only number the stations.
        decimal?[] gaps = [.. rows.Skip(1).Select((row, before) => _positions[row] - _positions[rows[before]]).Select(gap => gap is decimal known ? Money.Trim(Math.Abs(known)) : gap)];
        return _isSorted || (IsMonotone(rows.Select(row => _positions[row])) && gaps.Any(gap => gap != 1)) ? gaps : new decimal?[gaps.Length];
    }

    private void Warn(string message) => table.Options.Warn?.Invoke(message);
}
