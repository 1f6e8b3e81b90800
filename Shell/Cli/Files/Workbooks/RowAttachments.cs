using System.Text;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml.Office2019.Excel.ThreadedComments;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Moves what belongs to a row but is stored apart from it: links, merged cells and comments.</summary>
internal static partial class RowAttachments
{
    public static void Move(WorksheetPart sheet, RowMoves moves)
    {
        OpenXmlPart?[] parts = [sheet, sheet.WorksheetCommentsPart, .. sheet.WorksheetThreadedCommentsParts];
        var elements = parts.SelectMany(part => part?.RootElement?.Descendants() ?? []);
        foreach (var element in elements.Where(each => each is Hyperlink or MergeCell or Comment or ThreadedComment))
        {
            var range = element.GetAttribute("ref", "").Value!;
            element.SetAttribute(new("ref", "", moves.Moved(range)));
        }

        foreach (var drawing in sheet.VmlDrawingParts)
        {
            MoveCommentBoxes(drawing, moves);
        }
    }

    /// <summary>A comment's box names its row again, from 0, in a format that is not always well-formed XML.</summary>
    private static void MoveCommentBoxes(VmlDrawingPart drawing, RowMoves moves)
    {
        var markup = BoxRow()
            .Replace(MarkupOf(drawing), match =>
            {
                var row = int.Parse(match.ValueSpan, provider: null) + 1;
                return $"{moves.Target(row) - 1}";
            });
        using var moved = new MemoryStream(Encoding.Latin1.GetBytes(markup));
        drawing.FeedData(moved);
    }

    /// <summary>Latin-1 gives every byte back as it was, whatever the real encoding.</summary>
    private static string MarkupOf(VmlDrawingPart drawing)
    {
        var stream = drawing.GetStream(FileMode.Open, FileAccess.Read);
        using var reader = new StreamReader(stream, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"(?<=<(\w+:)?Row>\s*)\d+")]
    private static partial Regex BoxRow();
}
