using HighwayPricing.Formats.Documents;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>Writes instances or solutions as CSV, TSV, JSON or YAML.</summary>
internal static class OutputFile
{
    public static void Write(TextWriter writer, IReadOnlyList<object> items, FileFormat format, ResultTable table = ResultTable.Tolls)
    {
        if (format is FileFormat.Csv or FileFormat.Tsv)
        {
            if (items.FirstOrDefault(item => !ResultTables.Has(item, table)) is object lacking)
            {
                throw NoSuchTable(lacking, table);
            }

            CsvOutput.Write(writer, ResultTables.Of(items, table), format == FileFormat.Csv ? ',' : '\t');
            return;
        }

        object document = items.Count == 1 ? DocumentWriter.Of(items[0]) : items.Select(DocumentWriter.Of).ToList<object?>();
        if (format == FileFormat.Json)
        {
            JsonFormat.Write(writer, document);
        }
        else
        {
            YamlFormat.Write(writer, document);
        }
    }

    /// <summary>Whether an instance's rows alone, as CSV holds them, give the same instance again.</summary>
    public static bool FitsInRows(object item)
    {
        (RoadNetwork network, IEnumerable<int> used, TollRules rules) = item is HighwayInstance priced
            ? (priced.Network, priced.Rows.SelectMany(row => new[] { row.From, row.To }), priced.Rules)
            : (((HighwayFeasibilityInstance)item).Network, ((HighwayFeasibilityInstance)item).Rows.SelectMany(row => new[] { row.From, row.To }), new TollRules());
        return rules == new TollRules() && item is not HighwayInstance { Demand: not null }
            && StationOrder.TryInfer([.. used.Distinct().Select(station => network.Stations[station])]) is string[] order
            && order.SequenceEqual(network.Stations) && RoadNetwork.Line(order).Segments.SequenceEqual(network.Segments);
    }

    private static HighwayException NoSuchTable(object item, ResultTable table)
    {
        string what = item switch
        {
            HighwayMeasurement { Fares.IsTable: true } => "A table of fares",
            HighwayMeasurement priced => $"A tariff with {priced.Form.Describe()}",
            _ => "A MaxFS solution",
        };
        ResultTable other = table == ResultTable.Tolls ? ResultTable.Prices : ResultTable.Tolls;
        string own = ResultTables.Has(item, other) ? $"-Table {(other == ResultTable.Prices ? "Prices" : "Tolls")}, " : "";
        return new HighwayException("NothingToExport", FaultKind.InvalidData,
            $"{what} has no {(table == ResultTable.Prices ? "rungs, items or extras" : "tolls")} to export. "
            + $"Give {own}-Table Fares or -Table Drivers. A workbook holds tariffs of any forms together.");
    }
}
