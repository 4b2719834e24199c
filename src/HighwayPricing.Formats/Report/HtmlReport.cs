using HighwayPricing.Model;
using static HighwayPricing.Formats.Report.Figures;

namespace HighwayPricing.Formats.Report;

/// <summary>What a report says of a run beyond its tolls.</summary>
internal sealed record ReportFacts(string? Name, decimal UpperBound, SolutionStatus Status);

/// <summary>One self-contained page for a reader who will not run anything: no script, and nothing to fetch.</summary>
internal static class HtmlReport
{
    private const int UnmetRows = 25;

    /// <param name="reference">Today's tariff on the same network, to compare with.</param>
    public static void Write(TextWriter writer, ReportFacts facts, Tariff tariff, IReadOnlyList<Driver> drivers, Tariff? reference)
    {
        var page = new HtmlPage(writer);
        Earnings earnings = tariff.Earn(drivers);
        page.Open("Toll report", facts.Name);
        page.Write($"<p class=\"lead\">These tolls earn <b>{earnings.Revenue:N2}</b> from {Count(earnings.Served)} drivers. ");
        WriteProof(page, facts, earnings.Revenue, "No allowed tariff can earn more");
        page.Cards(
            ("Revenue", $"{earnings.Revenue:N2}"), ("Proved share of best", $"{ProvedShare(earnings.Revenue, facts.UpperBound)}"),
            ("Drivers who travel", $"{Count(earnings.Served)}"), ("Drivers priced out", $"{Count(earnings.PricedOut)}"));

        List<RoadColumn> columns = [new("Toll", tariff.Tolls, AmountsOf(tariff), HasBar: true), new("Traffic", earnings.Traffic, Count, HasBar: true)];
        if (reference is not null)
        {
            Earnings before = reference.Earn(drivers);
            WriteComparison(page, drivers, (reference, before), (tariff, earnings));
            columns.Insert(1, new("Reference traffic", before.Traffic, Count));
            columns.Insert(0, new("Reference toll", reference.Tolls, AmountsOf(reference)));
        }

        page.Write($"<h2>Tolls and traffic</h2><p>Each row is the segment that leads to its station.");
        if (tariff.BaseFare > 0)
        {
            page.Write($" Every trip also pays a base fare of {AmountsOf(tariff)(tariff.BaseFare)}.");
        }

        page.Write($"</p>\n");
        RoadDiagram.Write(page, tariff.Network, [.. columns]);
        var trips = new TripSections(page, tariff, drivers);
        trips.WritePricedOut(earnings);
        trips.WriteFares();
        page.Write($"<p class=\"note\">A driver travels when the fare is at most their budget. Every figure, the proof included, rests on the budgets and counts given.</p>\n");
        page.Close();
    }

    /// <param name="satisfied">For each constraint, whether the solution counts it.</param>
    /// <param name="violation">The largest share by which a satisfied row exceeds its upper limit.</param>
    public static void Write(
        TextWriter writer, ReportFacts facts, Tariff values, IReadOnlyList<Constraint> constraints, IReadOnlyList<bool> satisfied, decimal violation)
    {
        var page = new HtmlPage(writer);
        Constraint[] unmet = [.. constraints.Where((_, row) => !satisfied[row])];
        decimal missed = unmet.Sum(row => row.Weight), met = constraints.Sum(row => row.Weight) - missed;
        page.Open("Constraint report", facts.Name);
        page.Write($"<p class=\"lead\">These values meet <b>{constraints.Count - unmet.Length:N0}</b> of {constraints.Count:N0} constraints, with a weight of {Count(met)}. ");
        if (violation > 0)
        {
            page.Write($"They exceed the upper limits of those by up to {violation:0.## %}.</p>\n");
        }
        else
        {
            WriteProof(page, facts, met, "No values can meet a greater weight");
        }

        page.Cards(("Weight met", $"{Count(met)}"), ("Of all weight", $"{Share(met, met + missed)}"), ("Constraints not met", $"{unmet.Length:N0}"));
        page.Write($"<h2>Values</h2><p>Each row is the segment that leads to its station.</p>\n");
        Func<decimal, string> show = AmountsOf(values);
        RoadDiagram.Write(page, values.Network, new RoadColumn("Value", values.Tolls, show, HasBar: true));
        if (unmet.Length > 0)
        {
            page.Write($"<h2>The heaviest constraints not met</h2>\n");
            page.Trips(["Lower", "Upper", "Sum", "Weight"], unmet.OrderByDescending(row => row.Weight).Take(UnmetRows).Select(row => (
                values.Network.Stations[row.From], values.Network.Stations[row.To],
                (FormattableString)$"<td>{row.Lower}</td><td>{row.Upper}</td><td>{show(values.Fare(row.From, row.To))}</td><td>{Count(row.Weight)}</td>")));
        }

        if (values.Network.Stations.Count <= FareTable.MostStations)
        {
            page.Write($"<h2>Sums</h2><p>The sum of the values between each two stations.</p>\n");
            FareTable.Write(page, values);
        }

        page.Close();
    }

    private static void WriteProof(HtmlPage page, ReportFacts facts, decimal value, string claim)
    {
        if (value >= facts.UpperBound || facts.Status == SolutionStatus.Optimal)
        {
            page.Write($"{claim}: this is proved to be the best.</p>\n");
            return;
        }

        decimal bound = Math.Round(facts.UpperBound, 2, MidpointRounding.ToPositiveInfinity);
        string more = facts.Status == SolutionStatus.TimeLimit ? " The run reached its time limit; a longer one may narrow the gap." : "";
        page.Write($"{claim} than {bound:N2}, so this is proved to be at least <b>{ProvedShare(value, facts.UpperBound)}</b> of the best possible.{more}</p>\n");
    }

    private static void WriteComparison(
        HtmlPage page, IReadOnlyList<Driver> drivers, (Tariff Tariff, Earnings Earned) before, (Tariff Tariff, Earnings Earned) after)
    {
        decimal more = 0, less = 0, same = 0, leave = 0, join = 0;
        foreach (Driver driver in drivers)
        {
            decimal old = before.Tariff.Fare(driver.From, driver.To), fare = after.Tariff.Fare(driver.From, driver.To);
            if (Math.Min(old, fare) <= driver.Budget)
            {
                ref decimal group = ref fare > driver.Budget ? ref leave : ref old > driver.Budget ? ref join : ref fare > old ? ref more : ref fare < old ? ref less : ref same;
                group += driver.Count;
            }
        }

        (Earnings was, Earnings now) = (before.Earned, after.Earned);
        page.Write($"<h2>Against the reference tariff</h2><p>Revenue goes from {was.Revenue:N2} to {now.Revenue:N2} (<b>{Change(was.Revenue, now.Revenue)}</b>), ");
        page.Write($"and the number of drivers from {Count(was.Served)} to {Count(now.Served)} (<b>{Change(was.Served, now.Served)}</b>).</p>\n");
        page.Cards(("Pay more", $"{Count(more)}"), ("Pay the same", $"{Count(same)}"), ("Pay less", $"{Count(less)}"), ("Leave", $"{Count(leave)}"), ("Join", $"{Count(join)}"));
    }
}
