using System.Globalization;
using System.Text.RegularExpressions;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Documents;

/// <summary>Reads what a solution or a measurement adds to its instance, as the document states it. <see cref="SavedProof"/> checks it.</summary>
internal sealed class SolutionReader(DocumentFields fields, string source)
{
    /// <param name="given">Null for a measured table of fares, whose rows hold their prices.</param>
    public HighwayMeasurement Priced(HighwayInstance instance, GivenTariff? given)
    {
        if (given is null)
        {
            return new HighwayMeasurement(instance, Prices(instance));
        }

        decimal[] prices = given.PricesOn(instance);
        decimal baseFare = fields.Amount("baseFare") ?? 0;
        return fields["upperBound"] is null
            ? new HighwayMeasurement(instance, instance.FaresOf(prices, baseFare, instance.Rules))
            : new HighwaySolution(instance, prices, Run(instance), baseFare);
    }

    public HighwayFeasibilitySolution Satisfied(HighwayFeasibilityInstance instance, GivenTariff given)
    {
        decimal violation = fields.Amount("violation") ?? 0;
        bool[]? isExcused = violation == 0 ? null
            : [.. fields.Rows("constraints")!.OfType<Map>().Select(row => bool.TryParse(PlainText.Of(row["satisfied"]), out bool satisfied) && satisfied)];
        return new HighwayFeasibilitySolution(instance, given.TollsOn(instance.Network), Run(), isExcused?.Length == instance.Rows.Length ? isExcused : null, violation);
    }

    private Fares Prices(HighwayInstance instance)
    {
        decimal[] prices = [.. fields.Rows("drivers")!.OfType<Map>().Select(row => new DocumentFields(row, source).Amount("price") ?? throw fields.Lacks("price"))];
        if (prices.Length != instance.Rows.Length)
        {
            throw fields.Invalid("each row of 'drivers' must be a trip with its price.");
        }

        Dictionary<(Driver, int), decimal> priceOf = [];
        for (int row = 0; row < prices.Length; row++)
        {
            priceOf[(instance.Rows[row], instance.Rows[row].Row)] = prices[row];
        }

        return new Fares(row => priceOf[(row, row.Row)], Tolls: null);
    }

    /// <summary>An option of a frontier has a target of its own, beside the study's.</summary>
    private RunRecord Run(HighwayInstance instance)
    {
        RunRecord run = Run();
        var study = new Aim(fields.Amount("studyTraffic", decimal.MaxValue), fields.Amount("studyRevenue", decimal.MaxValue))
        {
            RevenueGain = fields.Amount("revenueGain"),
            TrafficLoss = fields.Amount("trafficLoss", 1),
        };
        study = instance.WithTotals(study);
        return run with { Study = study.Target is null ? null : study };
    }

    private RunRecord Run()
    {
        TimeSpan elapsed = fields["elapsed"] switch
        {
            TimeSpan span => span,
            Map span => new TimeSpan((long)(new DocumentFields(span, source).Amount("ticks") ?? 0)),
            string text when TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out TimeSpan span) => span,
            _ => new TimeSpan((long)((fields.Amount("elapsedSeconds", 1e11m) ?? 0) * TimeSpan.TicksPerSecond)),
        };
        var aim = new Aim(fields.Amount("minimumTraffic", decimal.MaxValue), fields.Amount("targetRevenue", decimal.MaxValue));
        return new RunRecord(
            fields.Choice<SolveMethod>("method"), fields.Share("epsilon") ?? throw fields.Lacks("epsilon"), elapsed,
            fields.Amount("upperBound", decimal.MaxValue) ?? throw fields.Lacks("upperBound"), fields.Choice<SolutionStatus>("status"), Dissection())
        {
            Aim = aim is { MinimumTraffic: not null, TargetRevenue: not null } ? throw fields.Invalid("'minimumTraffic' cannot stand beside 'targetRevenue'.") : aim,
        };
    }

    private HighwayDissection? Dissection()
    {
        // Remoting leaves only its text.
        const string Pattern = @"^Gamma (\d+), Delta (\d+), table value ([\d.]+), (?:scale ([\d.]+), )?(?:guarantee (.+))?";
        object? found = fields["dissection"] is string text && Regex.Match(text, Pattern) is { Success: true } match
            ? new Map(
                ["gamma", "delta", "tableValue", "scale", "guarantee"],
                [.. match.Groups.Values.Skip(1).Select(group => group.Success ? group.Value : null)])
            : fields["dissection"];
        DocumentFields? scheme = found is Map map ? new DocumentFields(map, source) : null;
        return scheme is null ? null : new HighwayDissection(
            (int)(scheme.Amount("gamma", int.MaxValue) ?? throw scheme.Lacks("gamma")), (int)(scheme.Amount("delta", int.MaxValue) ?? throw scheme.Lacks("delta")),
            scheme.Amount("tableValue", decimal.MaxValue) ?? throw scheme.Lacks("tableValue"), scheme.Share("guarantee"), scheme.Amount("scale") ?? 1);
    }
}
