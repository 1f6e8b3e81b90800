using System.Text;
using System.Text.RegularExpressions;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>Moves a sheet's comments, which are parts of their own.</summary>
internal static partial class SheetComments
{
    public static void Move(Package package, Sheet sheet, RowMoves moves)
    {
        var parts = package.Related(sheet.Part, "comments").Concat(package.Related(sheet.Part, "threadedComment"));
        foreach (var comment in parts.SelectMany(part => package.Root(part).All("comment", "threadedComment")))
        {
            comment.SetAttributeValue("ref", moves.Moved(Area.Parse(comment.Text("ref")!))[0]);
        }

        foreach (var part in package.Related(sheet.Part, "vmlDrawing"))
        {
            package.Replace(part, output => MoveBoxes(package.Open(part), output, moves));
        }
    }

    /// <summary>A comment's box names its row again, from 0, in a format that is not always well-formed XML.</summary>
    private static void MoveBoxes(Stream drawing, Stream output, RowMoves moves)
    {
        // Latin-1 gives every byte back as it was, whatever the real encoding.
        using var reader = new StreamReader(drawing, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        var markup = BoxRow()
            .Replace(reader.ReadToEnd(), match =>
            {
                var row = int.Parse(match.ValueSpan, provider: null) + 1;
                var column = match.Groups["column"];
                var cell = new Corner(
                    row,
                    column.Success ? int.Parse(column.ValueSpan, provider: null) + 1 : moves.Left
                );
                return $"{moves.Target(cell) - 1}";
            });
        output.Write(Encoding.Latin1.GetBytes(markup));
    }

    [GeneratedRegex(@"(?<=<(\w+:)?Row>\s*)\d+(?=(\s*</(\w+:)?Row>\s*<(\w+:)?Column>\s*(?<column>\d+))?)")]
    private static partial Regex BoxRow();
}
