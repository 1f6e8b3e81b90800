using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>A separator, and the first records that are not empty when the text is split by it.</summary>
/// <param name="Separator">The separator.</param>
/// <param name="Start">Where the records start, after any <c>sep=</c> line.</param>
/// <param name="Sample">The records.</param>
/// <param name="Slots">Where each of them stands.</param>
internal sealed record Dialect(byte Separator, int Start, List<SampleRow> Sample, List<Slot> Slots)
{
    // In the order that wins a tie. A comma is the likeliest to stand inside a field.
    private static ReadOnlySpan<byte> Candidates => "\t;|,"u8;

    /// <summary>The most records that agree on a number of fields above 1.</summary>
    private int Agreeing =>
        Sample
            .Where(row => row.Cells.Length > 1)
            .CountBy(row => row.Cells.Length)
            .Select(count => count.Value)
            .DefaultIfEmpty()
            .Max();

    public static Dialect Find(Text text, ReadOptions options)
    {
        var (declared, start) = text.Span switch
        {
            [
                (byte)'s'
                or (byte)'S',
                (byte)'e'
                or (byte)'E',
                (byte)'p'
                or (byte)'P',
                (byte)'=',
                < 0x80
                and not ((byte)'\r' or (byte)'\n' or (byte)'"')
                and var given,
                .. []
                or [(byte)'\r' or (byte)'\n', ..],
            ] => (given, 5),
            _ => ((byte?)null, 0),
        };
        if ((options.Separator ?? declared) is { } known)
        {
            return Of(text, known, start, options);
        }

        var whole = Of(text, RecordScanner.NoSeparator, 0, options);
        var present = Candidates
            .ToArray()
            .Where(separator => text.Span[..Math.Min(text.Span.Length, options.Limits.RowBytes)].Contains(separator));
        var split = present
            .Select(separator => Of(text, separator, 0, options))
            .Where(dialect => dialect.Agreeing > 0)
            .ToList();

        // Under a line that is just "Color", separators are part of the labels, unless a fuller header says otherwise.
        var isHeadedList = split.Count > 0 && Heading.NamedHeader(whole.Sample, options, isSingle: true) >= 0;
        bool IsHeaded(Dialect dialect) =>
            Heading.NamedHeader(dialect.Sample, options, isSingle: isHeadedList) is >= 0 and var row
            && dialect.Sample[row].Cells.Length > 1;
        return split
            .Where(dialect =>
                IsHeaded(dialect)
                || (!isHeadedList && 2 * dialect.Agreeing > dialect.Sample.Count)
                || dialect.Sample.TrueForAll(row => row.Width == 1)
            )
            .MaxBy(dialect => (IsHeaded(dialect), dialect.Agreeing))
            ?? whole;
    }

    /// <summary>Whether an unquoted label holds what might have been meant as a separator.</summary>
    public static bool HasStraySeparator(ReadOnlySpan<byte> field) =>
        field.Trim("\t "u8) is not [(byte)'"', ..] and var label && label.ContainsAny(Candidates);

    private static Dialect Of(Text text, byte separator, int start, ReadOptions options)
    {
        // A fault ends the sample. If the separator is the right one, the reader will meet the fault again and report it.
        var dialect = new Dialect(separator, start, [], []);
        var first = start + Math.Max(0, text.Span[start..].IndexOfAnyExcept("\r\n"u8));
        var scanner = new RecordScanner(
            text.Span[..(int)Math.Min(text.Span.Length, first + (4L * options.Limits.RowBytes))],
            separator,
            first
        );
        for (var (line, counted) = (1, 0); !scanner.AtEnd && dialect.Sample.Count < Heading.SampleSize; )
        {
            var fields = scanner.NextRecord();
            if (
                scanner.Fault == ScanFault.None
                && fields.Exists(field => !RecordScanner.IsBlank(text.Span[field.Start..field.End]))
            )
            {
                (line, counted) = (line + text.LineEndsBetween(counted, fields[0].Start), fields[0].Start);
                dialect.Sample.Add(
                    new(
                        $"line {line}",
                        [.. fields.Select(field => RecordScanner.Value(text.Span[field.Start..field.End]))]
                    )
                );
                dialect.Slots.Add(new(fields[0].Start, fields[^1].End));
            }
        }

        return dialect;
    }
}
