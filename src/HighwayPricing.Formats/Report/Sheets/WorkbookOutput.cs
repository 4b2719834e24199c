using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Report;

/// <summary>The report as a workbook: the summary, each option's prices and pairs, and last the tables that read back as input.</summary>
internal sealed class WorkbookOutput(IReadOnlyList<object> results, FareStudy study)
{
    private ReportOptions Options => study.Options;

    /// <param name="piped">Solutions, measurements and comparison rows.</param>
    public static void Write(Stream stream, IReadOnlyList<object> piped, ReportOptions options)
    {
        object[] results = [.. piped.Where(item => item is not ComparisonRow)];
        ResultTables.CheckAlike(results);
        SheetWriter.Write(stream, new WorkbookOutput(results, new FareStudy(piped, options)).Sheets(), options.Cancellation);
    }

    private static IEnumerable<object?[]> Table(IEnumerable<Map> rows) =>
        rows.SelectMany<Map, object?[]>((row, index) => index == 0 ? [[.. row.Keys], row.Values] : [row.Values]);

    /// <summary>At a multiplier of 1. A cell is empty where a pair has no such fare, or several.</summary>
    private static IEnumerable<object?[]> Matrix(PairFares fares)
    {
        object? FareOf(int from, int to) =>
            fares.Between(from, to).Select(fare => fare.Fare / fare.FareMultiplier).Distinct().ToArray() is [decimal only] ? only : null;
        int[] stations = fares.Network.StationOf;
        yield return [null, .. stations.Select(station => fares.Network.Stations[station])];
        foreach (int from in stations)
        {
            yield return [fares.Network.Stations[from], .. stations.Select(to => FareOf(from, to))];
        }
    }

    private IEnumerable<SheetContent> Sheets()
    {
        if (results.Count > 0)
        {
            yield return new SummarySheet(results, study).Content();
        }

        yield return new SheetContent("Comparisons", Comparisons());
        if (results.Count == 0)
        {
            yield break;
        }

        bool isPricing = study.Tariffs.Length > 0;
        string tolls = isPricing ? "Tolls" : "Values";
        for (int index = 0; index < results.Count; index++)
        {
            yield return new SheetContent(NameOf(tolls, index), Table(ResultTables.Of([results[index]], ResultTable.Tolls)));
            yield return new SheetContent(NameOf("Prices", index), Table(ResultTables.Of([results[index]], ResultTable.Prices)));
            if (results[index] is not HighwayMeasurement { Network.HasStations: false })
            {
                yield return new SheetContent(NameOf("Pairs", index), isPricing ? Pairs(study.Tariffs[index]) : []);
                yield return new SheetContent(NameOf("Fares", index), Matrix(ResultTables.FaresOf(results[index]))) { HasRowHeadings = true };
            }
        }

        // All the tolls in one table, by name, read back for groups of the same names.
        if (results.Count > 1 && Array.TrueForAll(study.Tariffs, tariff => tariff.Result.Fares.Form is null))
        {
            yield return new SheetContent(tolls, Table(ResultTables.Of(results, ResultTable.Tolls))) { IsHidden = true };
        }

        yield return isPricing ? Trips() : new SheetContent("Constraints", Table(ResultTables.Of(results, ResultTable.Constraints)));
    }

    /// <summary>Such as "Fares 2 (Capped)". The number keeps it unique, however the name is cut to what Excel allows.</summary>
    private string NameOf(string kind, int index)
    {
        string numbered = FormattableString.Invariant($"{kind} {index + 1}");
        string name = string.Concat(ResultTables.NameOf(results[index])?.Select(Allowed) ?? []).Trim();
        int length = Math.Min(name.Length, SheetWriter.LongestName - numbered.Length - " ()".Length);
        length -= length > 0 && char.IsHighSurrogate(name[length - 1]) ? 1 : 0;
        return (results.Count, length) switch
        {
            (1, _) => kind,
            (_, 0) => numbered,
            _ => $"{numbered} ({name[..length].TrimEnd()})",
        };

        static char Allowed(char letter) => char.IsControl(letter) || @"\/?*[]:".Contains(letter) ? ' ' : letter;
    }

    /// <summary>The driver rows. Where they are a model of today's trips, the pairs say more, so they are kept only to read back.</summary>
    private SheetContent Trips()
    {
        bool isModel = Array.TrueForAll(study.Verdicts, verdict => verdict.Audience is { IsModelled: true, Before: not null });
        IReadOnlyList<object> owners = isModel && results.Count > 1 && study.Verdicts.Length == 1
            ? [study.Tariffs[0].Result.Instance]
            : results;
        return new SheetContent("Trips", Table(ResultTables.Of(owners, ResultTable.Drivers))) { IsHidden = isModel };
    }

    /// <summary>Each trip before and after. None where there is nothing to count against.</summary>
    private IEnumerable<object?[]> Pairs(ReportedTariff tariff)
    {
        bool hasGroups = tariff.Result.Form.PriceBy.Count > 1;
        object?[] Group(string? group) => hasGroups ? [group] : [];
        yield return
        [
            "From", "To", .. Group("Group"), Options.Old("fare"), "Fare after", "Change in fare", Options.Old(Options.Travellers!),
            $"{Options.TravellersHeading} after", Options.Old("revenue"), "Revenue after",
        ];
        object Count(decimal count) => tariff.Audience.IsModelled ? new ShownNumber((double)count, "#,##0.0") : count;
        object Fare(decimal fare) => new ShownNumber((double)fare, "0.00##");
        foreach (HighwayTripChange trip in tariff.Change?.Trips.AsEnumerable() ?? [])
        {
            yield return
            [
                trip.From, trip.To, .. Group(trip.Group),
                Fare(trip.ReferenceFare), Fare(trip.DifferenceFare), ShownNumber.Change(trip.FareChangePercent),
                Count(trip.ReferenceTraffic), Count(trip.DifferenceTraffic),
                ShownNumber.Sum(trip.ReferenceRevenue, isWhole: false), ShownNumber.Sum(trip.DifferenceRevenue, isWhole: false),
            ];
        }
    }

    private IEnumerable<object?[]> Comparisons()
    {
        string travellers = Options.TravellersHeading;
        yield return
        [
            "Comparison", "Group", $"{travellers} before", $"{travellers} after", $"Change in {Options.Travellers}",
            "Revenue before", "Revenue after", "Change in revenue", "Average change in fare", "Largest rise", "Largest fall",
        ];
        foreach (IGrouping<string?, ComparisonRow> table in study.Comparisons)
        {
            foreach (ComparisonRow row in table)
            {
                yield return
                [
                    ComparisonTables.HeadingOf(table), ComparisonTables.NameOf(row),
                    ShownNumber.Sum(row.OldTraffic, isWhole: true), ShownNumber.Sum(row.NewTraffic, isWhole: true),
                    ShownNumber.Change(TripChange.Percent(row.OldTraffic, row.NewTraffic)),
                    ShownNumber.Sum(row.OldRevenue, isWhole: false), ShownNumber.Sum(row.NewRevenue, isWhole: false),
                    ShownNumber.Change(TripChange.Percent(row.OldRevenue, row.NewRevenue)),
                    ShownNumber.Change(row.FareChange), ShownNumber.Change(row.LargestRise), ShownNumber.Change(row.LargestFall),
                ];
            }
        }
    }
}
