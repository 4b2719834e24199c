using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace HighwayPricing.Formats.Report;

/// <summary>
/// Writes markup. Whatever fills a hole is formatted in the invariant culture and escaped, so names stay text. Only a
/// <see cref="FormattableString"/>, whose own holes are treated likewise, goes in as markup.
/// </summary>
internal sealed partial class HtmlPage(TextWriter writer) : IFormatProvider, ICustomFormatter
{
    /// <summary>A longer name would not fit across a phone, so it may break between its words.</summary>
    private const int LongestUnbroken = 56;

    private const int RowsKeptTogether = 16;

    private bool _isOpen;

    /// <summary>Text that stays on one line.</summary>
    public static FormattableString Unbroken(string text) => text.Length <= LongestUnbroken ? Markup($"<span class=\"n\">{text}</span>") : Markup($"<span>{text}</span>");

    /// <summary>Text in which a number stays together with its per cent sign or its currency's code.</summary>
    public static FormattableString Prose(string text) =>
        Join("", Quantity().Split(text).Select((part, index) => index % 2 == 1 ? Unbroken(part) : Markup($"{part}")));

    /// <summary>Keeps an interpolated string from becoming text, where its type would be inferred.</summary>
    public static FormattableString Markup(FormattableString markup) => markup;

    public static FormattableString Join(string separator, IEnumerable<FormattableString> parts)
    {
        object[] holes = [.. parts];
        return FormattableStringFactory.Create(string.Join(separator, holes.Select((_, hole) => FormattableString.Invariant($"{{{hole}}}"))), holes);
    }

    public void Write(FormattableString markup) => writer.Write(markup.ToString(this));

    /// <summary>Nothing is written for blank text.</summary>
    public void Paragraph(string text)
    {
        if (!string.IsNullOrWhiteSpace(text))
        {
            Write($"<p>{Prose(text.Trim())}</p>\n");
        }
    }

    /// <summary>Starts the document, or a part of it.</summary>
    /// <param name="kind">Stands above the name, or in its place.</param>
    /// <param name="number">What links to this part go by.</param>
    public void Open(string kind, string? name, int number = 0)
    {
        string title = string.IsNullOrWhiteSpace(name) ? kind : name;
        if (!_isOpen)
        {
            Write($"<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>{title}</title>\n<style>");
            using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
            writer.Write(style.ReadToEnd());
            Write($"</style></head>\n<body>");
        }

        Write($"<p class=\"kind{(_isOpen ? " next" : "")}\" id=\"part-{number}\">{(title == kind ? "" : kind)}</p><h1>{title}</h1>\n");
        _isOpen = true;
    }

    public void Close() => Write($"</body></html>\n");

    public void Cards(params Card[] cards)
    {
        Write($"<div class=\"cards\">");
        foreach ((string label, string value, string? note) in cards)
        {
            Write($"<div><small>{label}</small><b>{value}</b>{(note is null ? null : Markup($"<small>{note}</small>"))}</div>");
        }

        Write($"</div>\n");
    }

    /// <summary>A table whose first column holds names. A cell is text or markup.</summary>
    public void Table(string kind, string[] headings, IReadOnlyCollection<(FormattableString Name, object?[] Cells)> rows)
    {
        Write($"<div class=\"scroll{(rows.Count <= RowsKeptTogether ? " short" : "")}\"><table class=\"{kind}\"><thead><tr><th class=\"name\">{headings[0]}</th>");
        Array.ForEach(headings[1..], heading => Write($"<th>{heading}</th>"));
        Write($"</tr></thead><tbody>\n");
        foreach ((FormattableString name, object?[] cells) in rows)
        {
            Write($"<tr><td class=\"name\">{name}</td>");
            Array.ForEach(cells, cell => Write($"<td>{cell}</td>"));
            Write($"</tr>\n");
        }

        Write($"</tbody></table></div>\n");
    }

    [GeneratedRegex(@"((?:\b[A-Z]{3} )?[+-]?\d[\d,.]*(?: %)?)(?<=[A-Z]{3} \S+| %)")]
    private static partial Regex Quantity();

    object? IFormatProvider.GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

    string ICustomFormatter.Format(string? format, object? arg, IFormatProvider? formatProvider) => arg is FormattableString markup
        ? markup.ToString(this)
        : WebUtility.HtmlEncode(arg is IFormattable value ? value.ToString(format, CultureInfo.InvariantCulture) : arg?.ToString() ?? "");
}

/// <summary>A headline figure.</summary>
internal sealed record Card(string Label, string Value, string? Note = null);
