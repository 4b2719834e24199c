using System.Globalization;
using System.Net;

namespace HighwayPricing.Formats.Report;

/// <summary>Writes markup. Whatever fills a hole is formatted in the invariant culture and escaped, so names stay text.</summary>
internal sealed class HtmlPage(TextWriter writer) : IFormatProvider, ICustomFormatter
{
    private const string Style = """
        *{box-sizing:border-box;print-color-adjust:exact;-webkit-print-color-adjust:exact}
        body{font:14px/1.5 system-ui,"Segoe UI",Helvetica,Arial,sans-serif;color:#1c2733;background:#fff;max-width:960px;margin:0 auto;padding:32px}
        h1{font-size:28px;line-height:1.2;margin:0 0 10px;overflow-wrap:anywhere}
        h2{font-size:18px;margin:32px 0 6px;padding-top:14px;border-top:1px solid #d5dce3;break-after:avoid}
        p{margin:0 0 10px}h2+p{break-after:avoid}.lead{font-size:16px}.note,small{color:#566573;font-size:12px}
        .kind{color:#17609c;font-size:12px;font-weight:600;letter-spacing:.08em;text-transform:uppercase;margin:0}
        .kind.next{margin-top:72px;break-before:page}
        .cards{display:flex;flex-wrap:wrap;gap:10px;margin:14px 0;break-inside:avoid}
        .cards div{flex:1 1 130px;background:#f0f4f8;border-radius:6px;padding:10px 14px}.cards b{display:block;font-size:21px}
        table{border-collapse:collapse;width:100%;font-variant-numeric:tabular-nums}tr{break-inside:avoid}
        th,td{padding:3px 8px;text-align:right;white-space:nowrap}
        thead th{font-size:12px;color:#566573;border-bottom:1px solid #9aa8b5;vertical-align:bottom;white-space:normal}
        tbody tr:nth-child(even){background:#f6f8fa}.name{text-align:left;white-space:normal;overflow-wrap:anywhere}
        .road td{padding:0 8px;height:28px}.road .track{position:relative;padding:0}.track svg{position:absolute;inset:0;width:100%;height:100%}
        .track path{fill:none;stroke:#34495e;stroke-width:3;vector-effect:non-scaling-stroke}
        .track i{position:absolute;top:50%;width:12px;height:12px;margin:-6px;border:3px solid #34495e;border-radius:50%;background:#fff}
        .bar{width:14%}.bar i{display:block;height:10px;border-radius:2px;background:#17609c}.bar.second i{background:#d98c2b}
        .scroll{overflow-x:auto;margin-bottom:18px}.fares{font-size:11px;width:auto}.fares td,.fares th{padding:2px 5px}
        .fares tbody th{font-weight:400;min-width:150px}.fares thead span{writing-mode:vertical-rl;rotate:180deg;max-height:130px;text-align:left;font-size:11px}
        @page{margin:14mm}@media print{body{padding:0;font-size:12px}.scroll{overflow:visible}}
        """;

    private bool _isOpen;

    public void Write(FormattableString markup) => writer.Write(markup.ToString(this));

    public void Open(string kind, string? name)
    {
        string title = string.IsNullOrWhiteSpace(name) ? kind : name;
        if (!_isOpen)
        {
            Write($"<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>{title}</title>\n<style>");
            writer.Write(Style);
            Write($"</style></head>\n<body>");
        }

        Write($"<p class=\"kind{(_isOpen ? " next" : "")}\">{(title == kind ? "" : kind)}</p><h1>{title}</h1>\n");
        _isOpen = true;
    }

    public void Close() => Write($"</body></html>\n");

    public void Cards(params (string Label, FormattableString Value)[] cards)
    {
        Write($"<div class=\"cards\">");
        foreach ((string label, FormattableString value) in cards)
        {
            Write($"<div><small>{label}</small><b>{FormattableString.Invariant(value)}</b></div>");
        }

        Write($"</div>\n");
    }

    /// <summary>A table whose first two columns are station names.</summary>
    public void Trips(string[] headings, IEnumerable<(string From, string To, FormattableString Cells)> rows)
    {
        Write($"<table><thead><tr><th class=\"name\">Between</th><th class=\"name\">and</th>");
        Array.ForEach(headings, heading => Write($"<th>{heading}</th>"));
        Write($"</tr></thead><tbody>\n");
        foreach ((string from, string to, FormattableString cells) in rows)
        {
            Write($"<tr><td class=\"name\">{from}</td><td class=\"name\">{to}</td>");
            Write(cells);
            Write($"</tr>\n");
        }

        Write($"</tbody></table>\n");
    }

    object? IFormatProvider.GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

    string ICustomFormatter.Format(string? format, object? arg, IFormatProvider? formatProvider) =>
        WebUtility.HtmlEncode(arg is IFormattable value ? value.ToString(format, CultureInfo.InvariantCulture) : arg?.ToString() ?? "");
}
