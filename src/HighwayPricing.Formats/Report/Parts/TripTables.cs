using HighwayPricing.Model;
using HighwayPricing.Results;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>The parts of a pricing report that list trips and their fares.</summary>
/// <param name="isBrief">Whether they are printed among other options, which long lists would bury.</param>
internal sealed class TripTables(HtmlPage page, ReportOptions options, ReportedTariff tariff, bool isBrief)
{
    private const int LongList = 100, MostClasses = 12;

    private int ShortList => isBrief ? 5 : 10;

    private Figures Figures => tariff.Figures;

    /// <summary>Only where some pay a multiple of what others pay.</summary>
    public void WriteClasses()
    {
        IGrouping<decimal, TripChange>[] classes = [.. tariff.Trips.GroupBy(trip => trip.Multiplier).OrderBy(group => group.Key)];
        if (classes.Length is > 1 and <= MostClasses)
        {
            page.Write($"<h3>By fare class</h3>");
            page.Table(
                "trips stack",
                ["Class", options.Old(options.Travellers!), options.TravellersHeading, "Change", options.InCurrency("Revenue"), "Change"],
                [.. classes.Select(group => (Unbroken(Multiple(group.Key)), ClassCells(group)))]);
        }
    }

    public void WriteMostAffected()
    {
        if (!tariff.Layout.Network.HasStations)
        {
            return;
        }

        if (tariff.Change is not null)
        {
            page.Write($"<h2>Fares that change the most <small>Both directions count together</small></h2>\n");
            WriteTrips("The largest rises", TripChange.Largest(tariff.Trips, 1, ShortList), "No fare rises.");
            WriteTrips("The largest falls", TripChange.Largest(tariff.Trips, -1, ShortList), "No fare falls.");
            return;
        }

        (decimal served, decimal left) = (tariff.Result.Served, tariff.Result.PricedOut);
        page.Write($"<h2>Who is priced out</h2>");
        page.Write(left == 0 ? Markup($"<p>Nobody: every fare is within the budget.</p>\n")
            : $"<p>{Figures.Count(left)} {options.Travellers}, {Unbroken(Figures.Share(left, left + served))} of all, find the fare above their budget and stay away.</p>\n");
        WriteTrips("The trips that lose the most", tariff.Trips.Where(trip => trip.NewTraffic < trip.Count).OrderByDescending(trip => trip.Count - trip.NewTraffic).Take(ShortList));
    }

    public void WriteFares()
    {
        if (!tariff.Layout.Network.HasStations)
        {
            return;
        }

        int stations = tariff.Layout.Stations.Length;
        IEnumerable<TripChange> busiest = tariff.Trips.OrderByDescending(trip => tariff.Change is null ? trip.Count : trip.OldTraffic);
        page.Write($"<h2>Fares</h2>");
        if (stations > FareTable.MostStations)
        {
            page.Write($"<p>There are too many stations to list every fare here.</p>\n");
            WriteTrips("The busiest trips", busiest.Take(LongList));
            return;
        }

        WriteTrips("The busiest trips", busiest.Take(tariff.Change is null ? 0 : ShortList));
        page.Write($"<h3>Every fare</h3>");
        WriteEveryFare(busiest);
    }

    private string Multiple(decimal multiplier) => multiplier == 1 ? "Standard fare" : $"{Figures.Fixed(multiplier, Money.Trim(multiplier).Scale)} × the fare";

    private object?[] ClassCells(IEnumerable<TripChange> trips)
    {
        (decimal before, decimal after) = (trips.Sum(trip => trip.OldTraffic), trips.Sum(trip => trip.NewTraffic));
        (decimal earned, decimal earns) = (trips.Sum(trip => trip.OldTraffic * trip.OldFare), trips.Sum(trip => trip.NewTraffic * trip.NewFare));
        return [Figures.Count(before), Figures.Count(after), Figures.Change(TripChange.Percent(before, after)), Figures.Sum(earns), Figures.Change(TripChange.Percent(earned, earns))];
    }

    /// <summary>A cell has room for one class and one direction: the standard class if anyone is in it, and the busier direction.</summary>
    private void WriteEveryFare(IEnumerable<TripChange> busiest)
    {
        decimal multiplier = tariff.Trips.TrueForAll(trip => trip.Multiplier != 1) ? busiest.Select(trip => trip.Multiplier).FirstOrDefault(1) : 1;
        ILookup<(int, int), TripChange> pairs = busiest.Where(trip => trip.Multiplier == multiplier).ToLookup(trip => (trip.From, trip.To));
        var listed = new PairFares(tariff.Result);
        decimal? Uncounted(int from, int to)
        {
            List<HighwayFare> fares = listed.CoversEveryPair && from != to ? listed.Between(from, to) : [];
            return fares.Select(fare => fare.Fare / fare.FareMultiplier).Distinct().ToArray() is [decimal only] ? multiplier * only : null;
        }

        page.Write($"<p>The whole price of each trip{(options.Currency is null ? "" : $" in {options.Currency}")}, in either direction");
        page.Write($"{(tariff.Trips.Exists(trip => trip.Multiplier != 1) ? $", for those who pay {(multiplier == 1 ? "the standard fare" : Multiple(multiplier))}" : "")}.");
        if (tariff.Change is not null)
        {
            page.Write($" Beneath it stands {(options.Reference is null ? "today's" : "the reference")} fare; <mark class=\"up\">rises</mark> and <mark class=\"down\">falls</mark> are shaded.");
        }

        int stations = tariff.Layout.Stations.Length;
        bool hasGaps = !listed.CoversEveryPair && 2 * pairs.Count < stations * (stations - 1);
        page.Write($"{(hasGaps ? " A cell is empty where no such trip was counted." : "")}");
        page.Write($"{(pairs.Any(pair => pair.Count() > 1) ? " Where a trip has several fares, the cell shows the one that most people pay." : "")}</p>\n");
        FareTable.Write(
            page,
            tariff.Layout,
            (from, to) => pairs.Contains((from, to)) && pairs[(from, to)].First() is TripChange trip
                ? (trip.NewFare, tariff.Change is null ? null : trip.OldFare)
                : (Uncounted(from, to), multiplier * tariff.OldFares?.Tariff?.Fare(from, to)),
            tariff.Show);
    }

    private void WriteTrips(string heading, IEnumerable<TripChange> trips, string? ifNone = null)
    {
        (FormattableString, object?[])[] rows = [.. trips.Select(trip => (Name(trip), Cells(trip)))];
        if (rows.Length == 0)
        {
            page.Write(ifNone is null ? Markup($"") : $"<p>{ifNone}</p>\n");
            return;
        }

        page.Write($"<h3>{heading}</h3>");
        page.Table("trips stack", tariff.Change is null
            ? ["Trip", options.InCurrency("Fare"), options.TravellersHeading, "Priced out", "Share"]
            : ["Trip", options.InCurrency(options.Old("fare")), options.InCurrency("New fare"), "Change",
                options.Old(options.Travellers!), $"{options.TravellersHeading} after"], rows);
    }

    private FormattableString Name(TripChange trip)
    {
        string[] classes = [.. new[] { trip.Group, trip.Multiplier == 1 ? null : Multiple(trip.Multiplier) }.OfType<string>()];
        FormattableString between = tariff.Layout.Between(trip.From, trip.To);
        return classes.Length == 0 ? between : $"{between} <small>{Unbroken(string.Join(", ", classes))}</small>";
    }

    private object?[] Cells(TripChange trip) => tariff.Change is null
        ? [tariff.Show(trip.NewFare), Figures.Count(trip.Count), Figures.Count(trip.Count - trip.NewTraffic), Figures.Share(trip.Count - trip.NewTraffic, trip.Count)]
        : [tariff.Show(trip.OldFare), tariff.Show(trip.NewFare), ReportedTariff.Describe(trip.Rise),
            Figures.Count(trip.OldTraffic), Figures.Count(trip.NewTraffic)];
}
