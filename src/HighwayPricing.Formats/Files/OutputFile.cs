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
            if (table == ResultTable.Tolls && items.Any(item => item is HighwayMeasurement { Fares.IsTable: true }))
            {
                throw new HighwayException("NothingToExport", FaultKind.InvalidData, "A table of fares has no tolls to export. Give -Table Fares or -Table Drivers.");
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
}
