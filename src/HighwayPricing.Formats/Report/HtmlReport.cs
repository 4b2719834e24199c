using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;
using static HighwayPricing.Formats.Report.Figures;

namespace HighwayPricing.Formats.Report;

/// <summary>One self-contained page for a reader who will not run anything: no script, and nothing to fetch.</summary>
internal static class HtmlReport
{
    private const int UnmetRows = 25;

    /// <param name="solutions">Each starts a printed page of its own.</param>
    /// <param name="compare">Sets a pricing solution against a reference tariff; null for no comparison.</param>
    public static void Write(TextWriter writer, IEnumerable<object> solutions, Func<HighwaySolution, HighwayComparison>? compare = null)
    {
        var page = new HtmlPage(writer);
        foreach (object solution in solutions)
        {
            if (solution is HighwaySolution priced)
            {
                Write(page, priced, compare?.Invoke(priced));
            }
            else
            {
                Write(page, (HighwayFeasibilitySolution)solution);
            }
        }

        page.Close();
    }

    private static void Write(HtmlPage page, HighwaySolution solution, HighwayComparison? comparison)
    {
        (Tariff tariff, Earnings earnings, RunRecord facts) = (solution.Tariff, solution.Earnings, solution.Run);
        page.Open("Toll report", solution.Name);
        page.Write($"<p class=\"lead\">These tolls earn <b>{earnings.Revenue:N2}</b> from {Count(earnings.Served)} drivers. ");
        WriteProof(page, facts, earnings.Revenue, "No allowed tariff can earn more");
        page.Cards(
            ("Revenue", $"{earnings.Revenue:N2}"), ("Proved share of best", $"{ProvedShare(earnings.Revenue, facts.UpperBound)}"),
            ("Drivers who travel", $"{Count(earnings.Served)}"), ("Drivers priced out", $"{Count(earnings.PricedOut)}"));

        List<RoadColumn> columns = [new("Toll", tariff.Tolls, AmountsOf(tariff), HasBar: true), new("Traffic", earnings.Traffic, Count, HasBar: true)];
        if (comparison is not null)
        {
            WriteComparison(page, comparison);
            columns.Insert(1, new("Reference traffic", [.. comparison.Tolls.Select(segment => segment.ReferenceTraffic)], Count));
            decimal[] tolls = [.. comparison.Tolls.Select(segment => segment.ReferenceToll).OfType<decimal>()];
            columns.InsertRange(0, tolls.Length == 0 ? [] : [new("Reference toll", tolls, AmountsOf(new Tariff(tariff.Network, tolls)))]);
        }

        page.Write($"<h2>Tolls and traffic</h2><p>Each row is the segment that leads to its station.");
        if (tariff.BaseFare > 0)
        {
            page.Write($" Every trip also pays a base fare of {AmountsOf(tariff)(tariff.BaseFare)}.");
        }

        page.Write($"</p>\n");
        RoadDiagram.Write(page, tariff.Network, [.. columns]);
        var trips = new TripSections(page, tariff, solution.Instance.Rows);
        trips.WritePricedOut(earnings);
        trips.WriteFares();
        page.Write($"<p class=\"note\">A driver travels when the fare is at most their budget. Every figure, the proof included, rests on the budgets and counts given.</p>\n");
    }

    private static void Write(HtmlPage page, HighwayFeasibilitySolution solution)
    {
        (Tariff values, IReadOnlyList<Constraint> constraints, RunRecord facts) = (solution.Tariff, solution.Instance.Rows, solution.Run);
        Constraint[] unmet = [.. constraints.Where((_, row) => !solution.ConstraintAt(row).Satisfied)];
        (decimal met, decimal violation) = (solution.SatisfiedWeight, solution.Violation);
        page.Open("Constraint report", solution.Name);
        page.Write($"<p class=\"lead\">These values meet <b>{constraints.Count - unmet.Length:N0}</b> of {constraints.Count:N0} constraints, with a weight of {Count(met)}. ");
        if (violation > 0)
        {
            page.Write($"They exceed the upper limits of those by up to {violation:0.## %}.</p>\n");
        }
        else
        {
            WriteProof(page, facts, met, "No values can meet a greater weight");
        }

        page.Cards(("Weight met", $"{Count(met)}"), ("Of all weight", $"{Share(met, solution.TotalWeight)}"), ("Constraints not met", $"{unmet.Length:N0}"));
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
    }

    private static void WriteProof(HtmlPage page, RunRecord facts, decimal value, string claim)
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

    private static void WriteComparison(HtmlPage page, HighwayComparison change)
    {
        (decimal was, decimal now, decimal drove, decimal drive) = (change.ReferenceRevenue, change.DifferenceRevenue, change.ReferenceTraffic, change.DifferenceTraffic);
        page.Write($"<h2>Against the reference tariff</h2><p>Revenue goes from {was:N2} to {now:N2} (<b>{Change(was, now)}</b>), ");
        page.Write($"and the number of drivers from {Count(drove)} to {Count(drive)} (<b>{Change(drove, drive)}</b>).</p>\n");
        page.Cards(
            ("Pay more", $"{Count(change.PayMore)}"), ("Pay the same", $"{Count(change.PaySame)}"), ("Pay less", $"{Count(change.PayLess)}"),
            ("Leave", $"{Count(change.Leave)}"), ("Join", $"{Count(change.Join)}"));
    }
}
