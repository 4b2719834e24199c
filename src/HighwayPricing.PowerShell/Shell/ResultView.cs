using System.Globalization;
using System.Management.Automation;
using System.Text;
using HighwayPricing.Formats.Report;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>A result in a few lines. It reads properties by name, since what comes back from a job has lost its type.</summary>
internal sealed class ResultView(PSObject result)
{
    private const int Width = 79, LabelWidth = 13;

    private readonly Figures _figures = new(CultureInfo.CurrentCulture)
    {
        IsModelled = result.Properties["Curve"]?.Value is not null
            || (result.BaseObject is HighwayMeasurement priced && Array.Exists(priced.Instance.Rows, row => row.Spread > 0)),
    };

    private readonly StringBuilder _text = new();

    private RuleWords Words => new(_figures, amount => amount);

    private bool IsInferred => this["IsOrderInferred"] is true || (result.BaseObject as HighwayFeasibilitySolution)?.Instance.Network.IsOrderInferred == true;

    /// <summary>Only a table of fares is measured without any price of its own.</summary>
    private bool IsFareTable => this["Revenue"] is not null && IsEmpty("Tolls") && IsEmpty("Prices");

    private TariffForm StatedForm => TariffForm.Plain.With(
        List<string>("PriceBy") is [_, ..] priceBy ? priceBy : null,
        List<decimal>("Band"),
        List<string>("Extra"),
        Enum.TryParse(this["Routing"] as string, out RoutingKind routing) ? routing : null);

    private object? this[string name] => ShellValues.Unwrap(result.Properties[name]?.Value);

    public string Summary()
    {
        Add("Name", this["Name"]?.ToString());
        if (this["PayMore"] is not null)
        {
            AddComparison();
        }
        else if (Number("SatisfiedWeight") is decimal weight)
        {
            Add("Satisfied", $"{Weight(weight)} of a weight of {Weight(Number("TotalWeight") ?? 0)}");
            AddProof();
            Add("Violation", Number("Violation") is decimal share and > 0 ? $"upper limits exceeded by up to {_figures.Gap((double)share)}" : null);
        }
        else
        {
            AddPricing();
        }

        Add("Dissection", this["Dissection"]?.ToString());
        Add("Network", IsInferred ? "none given: the stations' order was taken from their names" : null);
        return _text.ToString();
    }

    public string RulesAndRoad()
    {
        string[] form = Form() == FormWords.Of(TollRules.None) ? [] : [Form()];
        string[] road = IsInferred ? ["order taken from the names"] : [];
        return string.Join("; ", [.. form, .. RulePhrases(withBaseFare: true), .. road]);
    }

    public string Form() => IsFareTable ? FormWords.FareTable : FormWords.Of(Rules(withBaseFare: true));

    /// <summary>Rounded up, unless it is met: then it reads as the figure that meets it.</summary>
    public string Bound()
    {
        bool isMet = this["Gap"] is double gap && Figures.IsClosed(gap);
        MidpointRounding rounding = isMet ? MidpointRounding.AwayFromZero : MidpointRounding.ToPositiveInfinity;
        decimal Shown(string figure) => Number(isMet ? figure : "UpperBound") ?? 0;
        return this["UpperBound"] is null ? ""
            : this["SatisfiedWeight"] is not null ? Weight(Math.Round(Shown("SatisfiedWeight"), 4, rounding))
            : this["TargetRevenue"] is not null ? _figures.Count(Shown("Served"), rounding)
            : _figures.Sum(Shown("Revenue"), rounding);
    }

    private decimal? Number(string name) => this[name] as decimal?;

    private T[] List<T>(string name) => [.. ShellValues.Items(this[name]).Select(ShellValues.Unwrap).OfType<T>()];

    private bool IsEmpty(string list) => ShellValues.Items(this[list]).FirstOrDefault() is null;

    private string Weight(decimal weight) => weight.ToString("#,0.####", _figures.Culture);

    private void AddPricing()
    {
        (decimal revenue, decimal served) = (Number("Revenue") ?? 0, Number("Served") ?? 0);
        var aim = new Aim(Number("MinimumTraffic"), Number("TargetRevenue"));
        string Against(decimal today, decimal now, string shown) => $" ({_figures.Change(TripChange.Percent(today, now))} on today's {shown})";
        Add("Form", Form());
        string elasticity = Number("Elasticity")?.ToString(_figures.Culture) ?? "by row";
        Add("Demand", this["Curve"] is string curve ? $"{curve}, elasticity {elasticity}" : null);
        Add("Aim", aim.Target is null ? null : Words.Of(aim, "served"));
        Add("Revenue", _figures.Sum(revenue) + (Number("ReferenceRevenue") is decimal earned ? Against(earned, revenue, _figures.Sum(earned)) : ""));
        Add("Served", _figures.Count(served) + (Number("ReferenceTraffic") is decimal traffic
            ? Against(traffic, served, _figures.Count(traffic))
            : $" ({_figures.Count(Number("PricedOut") ?? 0)} priced out)"));
        AddProof(aim.MaximisesTraffic ? " served" : "", $" for this form and its rules{(aim.MaximisesTraffic ? LeastLoss() : "")}");
        Add("BaseFare", Number("BaseFare") is decimal baseFare && (baseFare > 0 || this["MaximumBaseFare"] is not null) ? _figures.Amount(baseFare) : null);
        Add("Rules", string.Join("; ", RulePhrases(withBaseFare: false)));
    }

    /// <summary>A gap in those served is tiny even where the loss is far above the least, so the bound is also told as a loss.</summary>
    private string LeastLoss() => Proof.LeastLoss(Number("ReferenceTraffic"), Number("UpperBound") ?? 0, _figures) is string loss
        ? $": no such tariff that meets the target loses fewer than {loss} trips"
        : "";

    private void AddProof(string unit = "", string scope = "")
    {
        if (this["Gap"] is double gap)
        {
            Add("UpperBound", $"{Bound()}{unit} (gap {_figures.Gap(gap)}){scope}");
            Add("Status", string.Create(_figures.Culture, $"{this["Status"]} ({this["Method"]}, {(this["Elapsed"] as TimeSpan?)?.TotalSeconds:0.00} s)"));
        }
    }

    private void AddComparison()
    {
        string Count(string name) => _figures.Count(Number(name) ?? 0);
        string Move(string what, Func<decimal, string> show) => (Number("Reference" + what) ?? 0, Number("Difference" + what) ?? 0) is var (before, after)
            ? $"{show(before)} to {show(after)} ({(after < before ? "-" : "+")}{show(Math.Abs(after - before))}, {_figures.Change(TripChange.Percent(before, after))})"
            : "";
        Add("Revenue", Move("Revenue", sum => _figures.Sum(sum)));
        Add("Traffic", Move("Traffic", count => _figures.Count(count)));
        Add("Pay", $"{Count("PayMore")} more, {Count("PaySame")} the same, {Count("PayLess")} less");
        Add("Change", $"{Count("Leave")} leave, {Count("Join")} join");
        Add("Fares", this["FareChangePercent"] is double mean ? $"{_figures.Change(mean)} on average" : null);
        Add("Top rise", FirstTrip("LargestRises"));
        Add("Top fall", FirstTrip("LargestFalls"));
    }

    private string? FirstTrip(string list)
    {
        ResultView? trip = ShellValues.Items(this[list]).FirstOrDefault() is object first and not string ? new(PSObject.AsPSObject(first)) : null;
        return trip is null ? null : $"{trip["From"]} - {trip["To"]}, {_figures.Amount(trip.Number("ReferenceFare") ?? 0)} to "
            + $"{_figures.Amount(trip.Number("DifferenceFare") ?? 0)} ({_figures.Change(trip["FareChangePercent"] as double?)})";
    }

    /// <param name="withBaseFare">Otherwise only its lower limit is told, since it has a line of its own.</param>
    private IEnumerable<string> RulePhrases(bool withBaseFare) => Words.Of(Rules(withBaseFare));

    /// <inheritdoc cref="RulePhrases"/>
    private TollRules Rules(bool withBaseFare) => Rule.Overlay(TollRules.None with { Form = StatedForm }, rule => rule.Name switch
    {
        nameof(TollRules.BaseFare) when !withBaseFare => Number("MinimumBaseFare"),
        _ => this[rule.Name] is true ? 1 : Number(rule.Name),
    });

    /// <summary>A long value goes on under its start, and a per cent sign stays with its number.</summary>
    private void Add(string label, string? value)
    {
        for (string rest = value ?? "", start = label.PadRight(LabelWidth - 2) + ": "; rest.Length > 0; start = new string(' ', LabelWidth))
        {
            int room = Width - LabelWidth, space = rest.Length <= room ? rest.Length : rest.Replace(" %", "_%", StringComparison.Ordinal).LastIndexOf(' ', room);
            int cut = space > 0 ? space : room;
            _text.Append(start).Append(rest, 0, cut).AppendLine();
            rest = rest[cut..].TrimStart();
        }
    }
}
