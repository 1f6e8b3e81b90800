using System.Text;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>
/// Finds rows that two stray quotes have joined. Such a record is valid, but each of its lines is a whole row.
/// </summary>
internal sealed class LoneQuotes(Text text, byte separator, Shape shape, ReadOptions options)
{
    private bool hasNoted;

    /// <summary>Ditto marks are refused. Other quotes may be meant, so the first of them gets a note.</summary>
    public void Check(Slot record, bool fits)
    {
        var bytes = text.Span[record.Start..record.End];
        if (!bytes.ContainsAny("\r\n"u8))
        {
            return;
        }

        var lines = Encoding.UTF8.GetString(bytes).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var rows = Array.ConvertAll(lines, SplitIgnoringQuotes);
        if (!Array.TrueForAll(rows, cells => cells.Length >= shape.Least && cells.Length <= shape.Most))
        {
            return;
        }

        var areDittos = IsDittoRow(rows[0]) && IsDittoRow(rows[^1]);
        var isWrong = !fits || areDittos;
        if (hasNoted && !isWrong)
        {
            return;
        }

        var first = 1 + text.LineEndsBetween(0, record.Start);
        var last = first + text.LineEndsBetween(record.Start, record.End);
        var cause = $"Quotes join lines {first} to {last} into one row, though each looks like a row of its own.";
        const string remedy = "remove the quotes, or write a quote that stands for itself as \"\"\"\".";
        if (isWrong)
        {
            throw new InputFault($"line {first}", $"{cause} To keep them apart, {remedy}");
        }

        options.Note($"{cause} If they are, {remedy}");
        hasNoted = true;
    }

    /// <summary>A row that says something of its own, and whose only quotes are cells by themselves.</summary>
    private static bool IsDittoRow(string[] cells) =>
        cells.Contains("\"")
        && Array.Exists(cells, cell => cell.Any(char.IsLetterOrDigit))
        && Array.TrueForAll(cells, cell => cell == "\"" || !cell.Contains('"', StringComparison.Ordinal));

    private string[] SplitIgnoringQuotes(string line) =>
        separator == RecordScanner.Spaces
            ? line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : line.Split((char)separator, StringSplitOptions.TrimEntries);
}
