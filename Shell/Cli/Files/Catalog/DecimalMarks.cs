using System.Text.RegularExpressions;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Where a log has decimal commas, a point before three digits may stand between thousands.</summary>
internal static partial class DecimalMarks
{
    public static void RefuseMixed(OtherColumn column, string[] texts, string[] neighbors)
    {
        var comma = texts.Concat(neighbors).FirstOrDefault(DecimalComma().IsMatch);
        var point = Array.FindIndex(texts, PointOfThousands().IsMatch);
        if (comma is not null && point >= 0)
        {
            throw column.Fault(
                point,
                $"is ambiguous beside {Words.Quote(comma)}, as the point may stand between thousands. "
                    + "Use one decimal mark, and no thousands mark."
            );
        }
    }

    [GeneratedRegex("^[-+]?[0-9]*,[0-9]")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9])")]
    private static partial Regex PointOfThousands();
}
