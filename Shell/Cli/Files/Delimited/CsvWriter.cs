using System.Text;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>Writes rows of another format as delimited text.</summary>
internal static class CsvWriter
{
    /// <summary>A cell's text without the apostrophe that kept it from being a formula.</summary>
    public static string Unguard(string text) => text is ['\'', .. var rest] && IsFormula(rest) ? rest : text;

    public static char SeparatorFor(string extension) => extension is ".tsv" or ".txt" ? '\t' : ',';

    public static void Write(OrderList list, ImmutableArray<int> order, char separator, bool isFile, Stream output)
    {
        var lines = order.Select(list.Rows.CellsOf);
        lines = list.Rows.Header.IsEmpty ? lines : lines.Prepend([.. list.Rows.Header.Select(name => new Cell(name))]);
        var width = lines.Select(cells => cells.Length).DefaultIfEmpty().Max();

        // Excel takes a file for UTF-8 only if it has the mark, which nothing else needs.
        var model = list.Rows.Original is DelimitedRows rows
            ? rows.Text
            : Text.Of("") with
            {
                HasMark = isFile && lines.Any(cells => Array.Exists(cells, cell => !Ascii.IsValid(cell.Text))),
            };
        model.Write(output, utf8 =>
        {
            using var writer = Terminal.Writer(utf8);
            writer.NewLine = model.Span.Contains((byte)'\r') ? "\r\n" : "\n";
            foreach (var cells in lines)
            {
                var fields = cells.Select(cell => Field(cell, isAlone: width == 1 && order.Length == 1));
                var padding = Enumerable.Repeat("", width - cells.Length);
                writer.WriteLine(string.Join(separator, fields.Concat(padding)));
            }
        });
    }

    /// <summary>
    /// Quotes whatever any separator would split, because a spreadsheet picks its own by the locale. A file's only
    /// label would be split at its spaces too.
    /// </summary>
    public static string Quoted(string text, bool isAlone = false)
    {
        var splitting = isAlone ? ",;|\t\"\r\n " : ",;|\t\"\r\n";
        return text.AsSpan().ContainsAny(splitting)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    /// <summary>A plain number with a sign is none.</summary>
    private static bool IsFormula(string text)
    {
        if (text is ['\t' or '\r', ..])
        {
            return true;
        }

        return text.TrimStart() switch
        {
            ['=' or '@', ..] => true,
            ['+' or '-', .. var rest] => !IsPlainNumber(rest),
            _ => false,
        };
    }

    private static bool IsPlainNumber(string text) =>
        text != "" && text.All(letter => char.IsAsciiDigit(letter) || letter is '.' or ',');

    private static string Field(Cell cell, bool isAlone)
    {
        var text = cell switch
        {
            { Kind: CellKind.Literal, Text: "null" } => "",
            { Kind: not CellKind.Number } when IsFormula(cell.Text) => "'" + cell.Text,
            _ => cell.Text,
        };
        return Quoted(text, isAlone);
    }
}
