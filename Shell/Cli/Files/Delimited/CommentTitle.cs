using System.Text.RegularExpressions;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>
/// Leading lines that start with a hash sign are a title, unless they are the header or rows like the others.
/// </summary>
internal static partial class CommentTitle
{
    private const int MostLines = 2000;

    /// <summary>Where the title's last line ends; the start if there is no title.</summary>
    /// <param name="text">The file.</param>
    /// <param name="separator">What the rows are split by.</param>
    /// <param name="start">Where the title would start.</param>
    /// <param name="options">What the user has said.</param>
    /// <param name="sampleFrom">The first rows after an offset.</param>
    public static int End(
        Text text,
        byte separator,
        int start,
        ReadOptions options,
        Func<int, List<SampleRow>> sampleFrom
    )
    {
        var lines = HashLines(text, start, options.Limits.RowBytes);
        if (lines.Count == 0)
        {
            return start;
        }

        var rows = lines.ConvertAll(line => Split(text, separator, line));
        var below = sampleFrom(lines[^1].End).FindAll(row => !row.IsRuled);
        var model = below.Count == 0 ? rows[^1] : below[HeaderSearch.FirstFullRow(below)];
        bool Fits(SampleRow row) => row.Cells.Length == model.Cells.Length || row.Width == model.Width;
        var header = rows.FindLastIndex(row => Fits(row) && IsHeader(row, below, options));
        var item = rows.FindIndex(row => Fits(row) && IsLikeOthers(row, below));
        int[] ends = [header, item, below.Count == 0 && item < 0 ? 0 : lines.Count];
        var count = ends.Where(index => index >= 0).Min();
        return count == 0 ? start : lines[count - 1].End;
    }

    /// <summary>They are found without regard to quotes, which a comment need not close.</summary>
    private static List<Slot> HashLines(Text text, int start, int longest)
    {
        var lines = new List<Slot>();
        var at = start;
        while (lines.Count < MostLines && text.Span[at..].TrimStart(" \t\r\n"u8) is [(byte)'#', ..] rest)
        {
            var lineEnd = rest.IndexOfAny("\r\n"u8);
            var length = lineEnd < 0 ? rest.Length : lineEnd;
            if (length > longest)
            {
                break;
            }

            var lineStart = text.Span.Length - rest.Length;
            at = lineStart + length;
            lines.Add(new(lineStart, at));
        }

        return lines;
    }

    private static SampleRow Split(Text text, byte separator, Slot line)
    {
        var fields = new RecordScanner(text.Span[..line.End], separator, line.Start).NextRecord();
        return new("", [.. fields.Select(field => RecordScanner.Value(text.Span[field.Start..field.End]))]);
    }

    private static bool IsHeader(SampleRow row, List<SampleRow> below, ReadOptions options)
    {
        if (row.Cells.Any(AddedColumns.IsHeading))
        {
            return true;
        }

        bool IsExact(string cell) => ColorColumn.IsExact(cell, options);
        if (options.HasHeader == false || (below.Count > 0 && below[0].Cells.Any(IsExact)))
        {
            return false;
        }

        var namesColor = HeaderSearch.Named([row], options, isSingle: row.Filled == 1) == 0;
        var numbersRows = row.Filled > 1 && Palette.Trim(row.Cells[0]) == "#";
        var mustExist = options.HasHeader == true || ColorColumn.AskedName(options) is not null;
        return namesColor || numbersRows || (mustExist && StartsWithItem(below));
    }

    /// <summary>A heading is no number, and does not come again in its column.</summary>
    private static bool StartsWithItem(List<SampleRow> rows)
    {
        bool Recurs(string cell, int column) => rows.Skip(1).Any(row => row.Has(column) && row.Cells[column] == cell);
        return rows.Count > 0
            && rows[0].Cells.Where((cell, column) => RowLooks.IsNumeric(cell) || Recurs(cell, column)).Any();
    }

    private static bool IsLikeOthers(SampleRow row, List<SampleRow> below)
    {
        var first = Palette.Trim(row.Cells[0]);
        bool IsHashed(string cell) => Palette.Trim(cell) is ['#', _, ..] && !RowLooks.IsComment(cell);
        var othersAreHashed = below.Count == 0 || below.Exists(other => IsHashed(other.Cells[0]));
        var recurs = below.Exists(other => other.Cells.SequenceEqual(row.Cells));
        return CodeOrNumber().IsMatch(first) || recurs || (IsHashed(first) && othersAreHashed);
    }

    [GeneratedRegex(@"^#( ?\d+$|[0-9A-Fa-f]{3,4}$|[0-9A-Fa-f]{6}\b|[0-9A-Fa-f]{8}\b|\d+ \w+$|N/A$)")]
    private static partial Regex CodeOrNumber();
}
