using HighwayPricing.Model;
using static HighwayPricing.Formats.Report.Figures;

namespace HighwayPricing.Formats.Report;

/// <summary>The parts of a pricing report that add the drivers up by trip.</summary>
internal sealed class TripSections
{
    private const int PricedOutRows = 10, BusiestRows = 100;

    private readonly HtmlPage _page;
    private readonly Tariff _tariff;
    private readonly Func<decimal, string> _show;
    private readonly Dictionary<(int From, int To), (decimal All, decimal Out)> _trips = [];

    public TripSections(HtmlPage page, Tariff tariff, IReadOnlyList<Driver> drivers)
    {
        (_page, _tariff, _show) = (page, tariff, AmountsOf(tariff));
        foreach (Driver driver in drivers)
        {
            (int, int) trip = (Math.Min(driver.From, driver.To), Math.Max(driver.From, driver.To));
            (decimal all, decimal left) = _trips.GetValueOrDefault(trip);
            _trips[trip] = (all + driver.Count, left + (tariff.Fare(driver.From, driver.To) > driver.Budget ? driver.Count : 0));
        }
    }

    public void WritePricedOut(Earnings earnings)
    {
        _page.Write($"<h2>Who is priced out</h2>");
        if (earnings.PricedOut == 0)
        {
            _page.Write($"<p>Nobody: every driver's fare is within their budget.</p>\n");
            return;
        }

        _page.Write($"<p>{Count(earnings.PricedOut)} drivers, {Share(earnings.PricedOut, earnings.PricedOut + earnings.Served)} of all, find the fare above their budget and stay away. These trips lose the most.</p>\n");
        WriteTrips(_trips.Where(trip => trip.Value.Out > 0).OrderByDescending(trip => trip.Value.Out).Take(PricedOutRows));
    }

    public void WriteFares()
    {
        _page.Write($"<h2>Fares</h2>");
        if (_tariff.Network.Stations.Count <= FareTable.MostStations)
        {
            _page.Write($"<p>The whole price of each trip, in either direction.</p>\n");
            FareTable.Write(_page, _tariff);
        }
        else
        {
            _page.Write($"<p>The busiest trips. The road has too many stations to list every fare here.</p>\n");
            WriteTrips(_trips.OrderByDescending(trip => trip.Value.All).Take(BusiestRows));
        }
    }

    private void WriteTrips(IEnumerable<KeyValuePair<(int From, int To), (decimal All, decimal Out)>> trips) => _page.Trips(
        ["Fare", "Drivers", "Priced out", "Share"],
        trips.Select(trip => (_tariff.Network.Stations[trip.Key.From], _tariff.Network.Stations[trip.Key.To], (FormattableString)
            $"<td>{_show(_tariff.Fare(trip.Key.From, trip.Key.To))}</td><td>{Count(trip.Value.All)}</td><td>{Count(trip.Value.Out)}</td><td>{Share(trip.Value.Out, trip.Value.All)}</td>")));
}
