using System.Xml.Linq;

namespace SortingBuffer.Tests.Course.Pictures;

/// <summary>
/// A picture in whole pixels. It follows the reader's light or dark scheme, and has its own background, so that it can
/// be read where the page's scheme is the other one.
/// </summary>
internal sealed class Svg(string title, int width)
{
    private const string Style = """

        text { font: 13px -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #1f2328 }
        .page { fill: #ffffff }
        .heading { font-weight: 600 }
        .middle { text-anchor: middle }
        .c0 { fill: #d0d7de } .c1 { fill: #8ecbf5 } .c2 { fill: #f5b95f } .c3 { fill: #84d9b5 }
        .line { fill: none; stroke: #1f2328; stroke-width: 2 }
        .head { fill: #1f2328 }
        @media (prefers-color-scheme: dark) {
          text, .head { fill: #e6edf3 }
          .page { fill: #0d1117 }
          .c0 { fill: #3d444d } .c1 { fill: #1b5e9e } .c2 { fill: #8f5400 } .c3 { fill: #17694a }
          .line { stroke: #e6edf3 }
        }

        """;

    private static readonly XNamespace Names = "http://www.w3.org/2000/svg";

    private readonly List<XElement> shapes = [];

    /// <summary>Text whose middle is at the height y.</summary>
    public void Text(int x, int y, string text, string style = null)
    {
        var element = Element("text", ("x", x), ("y", y + 5), ("class", style));
        element.Value = text;
        shapes.Add(element);
    }

    /// <summary>A box in one of the colors 0 to 3, with lines of text in its middle.</summary>
    public void Box(int x, int y, int across, int down, int color, params string[] lines)
    {
        const int LineHeight = 17;
        shapes.Add(Rectangle(x, y, across, down, $"c{color}"));
        var top = y + ((down - ((lines.Length - 1) * LineHeight)) / 2);
        foreach (var (index, line) in lines.Index())
        {
            Text(x + (across / 2), top + (index * LineHeight), line, "middle");
        }
    }

    public void Outline(int x, int y, int across, int down) => shapes.Add(Rectangle(x, y, across, down, "line"));

    /// <summary>An arrow that leaves and arrives level, pointing left.</summary>
    public void ArrowLeft(int fromX, int fromY, int toX, int toY)
    {
        var neck = toX + 8;
        var bend = neck + 24;
        shapes.Add(
            Element(
                "path",
                ("d", $"M{fromX} {fromY}H{bend}C{neck} {fromY} {bend} {toY} {neck} {toY}"),
                ("class", "line")
            )
        );
        shapes.Add(Element("path", ("d", $"M{toX} {toY}l9 -5v10z"), ("class", "head")));
    }

    public string Finish(int height)
    {
        var root = Element("svg", ("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"));
        root.Add(new XElement(Names + "title", title), new XElement(Names + "style", Style));
        root.Add(Rectangle(0, 0, width, height, "page"), shapes);
        return root.ToString().ReplaceLineEndings("\n");
    }

    private static XElement Rectangle(int x, int y, int across, int down, string style) =>
        Element("rect", ("x", x), ("y", y), ("width", across), ("height", down), ("rx", 3), ("class", style));

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(
            Names + name,
            attributes.Where(pair => pair.Value is not null).Select(pair => new XAttribute(pair.Name, pair.Value))
        );
}
