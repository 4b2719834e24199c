using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>The report on a MaxFS solution.</summary>
internal static class FeasibilityPart
{
    private const int UnmetRows = 25;

    public static void Write(HtmlPage page, HighwayFeasibilitySolution solution, string? title, int number)
    {
        (Tariff values, IReadOnlyList<Constraint> constraints, Figures figures) = (solution.Tariff, solution.Instance.Rows, Figures.Invariant);
        Constraint[] unmet = [.. constraints.Where((_, row) => !solution.ConstraintAt(row).Satisfied)];
        (decimal met, decimal violation) = (solution.SatisfiedWeight, solution.Violation);
        page.Open(title is null ? "Constraint report" : solution.Name ?? "Constraint report", title ?? solution.Name, number);
        page.Write($"<p class=\"lead\">These values meet <b>{constraints.Count - unmet.Length:N0}</b> of {constraints.Count:N0} constraints, with a weight of {figures.Count(met)}. ");
        page.Write(violation > 0
            ? $"They exceed the upper limits of those by up to <b>{Math.Round(violation, 4, MidpointRounding.ToPositiveInfinity):0.## %}</b>."
            : Proof.Of(solution));
        page.Write($"</p>\n");
        page.Cards(new("Weight met", figures.Count(met)), new("Of all weight", figures.Share(met, solution.TotalWeight)), new("Constraints not met", figures.Count(unmet.Length)));
        page.Write($"<h2>Values</h2><p>Each row is the segment that leads to its station. {(values.Network.IsOrderInferred ? Premises.InferredOrder : "")}</p>\n");
        int places = Figures.PlacesFor(values.Tolls);
        var layout = new RoadLayout(values.Network);
        RoadDiagram.Write(page, layout, RoadColumn.Of("Value", values.Tolls, Show, hasBar: true));
        if (unmet.Length > 0)
        {
            page.Write($"<h2>The heaviest constraints not met</h2>\n");
            page.Table("stack", ["Between", "Lower", "Upper", "Sum", "Weight"], [.. unmet.OrderByDescending(row => row.Weight).Take(UnmetRows).Select(row => (
                layout.Between(row.From, row.To), new object?[] { row.Lower, row.Upper, Show(values.Fare(row.From, row.To)), figures.Count(row.Weight) }))]);
        }

        if (values.Network.Stations.Count <= FareTable.MostStations)
        {
            page.Write($"<h2>Sums</h2><p>The sum of the values between each two stations.</p>\n");
            FareTable.Write(page, layout, (from, to) => (values.Fare(from, to), null), Show);
        }

        string Show(decimal value) => figures.Fixed(value, places);
    }
}
