using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Text as a workbook stores it, where _x000D_ stands for a character that XML would lose.</summary>
internal static partial class CellText
{
    /// <summary>Joins the runs of a shared or inline string, without any phonetic guide, and moves past it.</summary>
    public static string Read(XmlReader reader)
    {
        var text = "";
        foreach (var name in reader.Children())
        {
            if (name == "t")
            {
                text += Decode(reader.ReadElementContentAsString());
            }
            else if (name == "r")
            {
                text += Read(reader);
            }
            else
            {
                reader.Skip();
            }
        }

        return text;
    }

    public static string Decode(string stored) => Escape().Replace(stored, Unescaped);

    public static string Encode(string text) =>
        NeedsEscape().Replace(text, found => $"_x{(int)found.ValueSpan[0]:X4}_");

    private static string Unescaped(Match escape)
    {
        var code = int.Parse(escape.ValueSpan[2..^1], NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return ((char)code).ToString();
    }

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();

    [GeneratedRegex(
        """
            [\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]    # what XML forbids
            | [\uD800-\uDBFF](?![\uDC00-\uDFFF])        # half a surrogate pair
            | (?<![\uD800-\uDBFF])[\uDC00-\uDFFF]
            | _(?=x[0-9A-Fa-f]{4})                      # what might be taken for an escape
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex NeedsEscape();
}
