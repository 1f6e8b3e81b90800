using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;

namespace SortingBuffer.Cli.Reports;

/// <summary>
/// Markup. In a template every hole is escaped unless it is markup itself, so no label can become a tag.
/// </summary>
internal readonly record struct Html(string Markup)
{
    public static Html Empty => new("");

    public static Html Of(Template template) => new(template.Builder.ToString());

    public static Html Join(IEnumerable<Html> parts) => new(string.Concat(parts.Select(part => part.Markup)));

    public static Html Asset(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return new(reader.ReadToEnd());
    }

    public static Html Of(Table table, Func<int, bool>? isMarked = null)
    {
        var classes = Enumerable
            .Range(0, table.Headings.Length)
            .Select(column => table.IsNumeric(column) ? "number" : "text")
            .ToArray();

        Html Heading(string text, int column) => Of($"""<th scope="col" class="{classes[column]}">{text}</th>""");

        Html Cell(string text, int column) => Of($"""<td class="{classes[column]}">{text}</td>""");

        Html Row(IEnumerable<string> cells, int index)
        {
            var style = isMarked?.Invoke(index) == true ? "marked" : "";
            return Of($"""<tr class="{style}">{Join(cells.Select(Cell))}</tr>""");
        }

        var head = Of($"<thead><tr>{Join(table.Headings.Select(Heading))}</tr></thead>");
        var rows = table.Rows.Select((cells, index) => Row(cells, index));
        return Of($"""<div class="scroll" tabindex="0"><table>{head}<tbody>{Join(rows)}</tbody></table></div>""");
    }

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Builder { get; } = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string markup) => Builder.Append(markup);

        public void AppendFormatted(Html html) => Builder.Append(html.Markup);

        public void AppendFormatted(string text) => Builder.Append(WebUtility.HtmlEncode(Words.Printable(text)));

        public void AppendFormatted(double number, string format = "0.##") =>
            Builder.Append(number.ToString(format, CultureInfo.InvariantCulture));
    }
}
