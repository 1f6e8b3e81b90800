using System.Text;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>A separator, and the first records that are not empty when the text is split by it.</summary>
/// <param name="Separator">The separator.</param>
/// <param name="Start">Where the records start, after any <c>sep=</c> line and leading comments.</param>
/// <param name="Sample">The records.</param>
/// <param name="Slots">Where each of them stands.</param>
internal sealed record Dialect(byte Separator, int Start, List<SampleRow> Sample, List<Slot> Slots)
{
    /// <summary>That of <c>sep=;</c>.</summary>
    private const int DeclarationLength = 5;

    // In the order that wins a tie. A comma is the likeliest to stand inside a field.
    private static ReadOnlySpan<byte> Candidates => "\t;|,"u8;

    /// <summary>Whether comments stand above the records.</summary>
    public bool HasComments { get; private init; }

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
        var declared = DeclaredSeparator(text.Span);
        var start = declared is null ? 0 : DeclarationLength;
        if ((options.Separator ?? declared) is { } known)
        {
            var named = OfAddedColumns(text, known, options) ?? BelowComments(text, known, start, options);

            // A reordering may have been written with another separator than the one named for its input.
            var isOther = options is { IsMainFile: false, Separator: > 0, Column: not null } && named.Agreeing == 0;
            return isOther ? Find(text, options with { Separator = null }) : named;
        }

        var whole = BelowComments(text, RecordScanner.NoSeparator, 0, options);
        var present = Candidates
            .ToArray()
            .Where(separator => text.Span[..Math.Min(text.Span.Length, options.Limits.RowBytes)].Contains(separator));
        var split = present
            .Select(separator => BelowComments(text, separator, 0, options))
            .Where(dialect => dialect.Agreeing > 0)
            .ToList();

        // Under a line that is just "Color", separators are part of the labels, unless a fuller header says otherwise.
        var isHeadedList = split.Count > 0 && HeaderSearch.Named(whole.Sample, options, isSingle: true) >= 0;
        bool IsHeaded(Dialect dialect)
        {
            var header = HeaderSearch.Named(dialect.Sample, options, isSingle: isHeadedList);
            return header >= 0 && dialect.Sample[header].Cells.Length > 1;
        }

        long Skipped(Dialect dialect) =>
            (long)options.SkipFirst + (dialect.Sample.Count < Heading.SampleSize ? options.SkipLast : 0);

        bool IsPlausible(Dialect dialect)
        {
            var mostAgree = 2 * dialect.Agreeing > dialect.Sample.Count(row => !row.IsRuled) - Skipped(dialect);
            var onlyTrails = dialect.Sample.TrueForAll(row => row.Width == 1);
            return IsHeaded(dialect) || (mostAgree && !isHeadedList) || onlyTrails;
        }

        return split.Where(IsPlausible).MaxBy(dialect => (IsHeaded(dialect), dialect.Agreeing)) ?? whole;
    }

    /// <summary>For text that is known to have columns: the separator on which the most records agree.</summary>
    public static Dialect OfTable(Text text, ReadOptions options) =>
        DeclaredSeparator(text.Span) is { } declared
            ? Of(text, declared, DeclarationLength, options)
            : Candidates
                .ToArray()
                .Select(separator => Of(text, separator, 0, options))
                .MaxBy(dialect => dialect.Agreeing)!;

    /// <summary>Whether an unquoted label holds what might have been meant as a separator.</summary>
    public static bool HasStraySeparator(ReadOnlySpan<byte> field)
    {
        var label = field.Trim("\t "u8);
        return !label.StartsWith((byte)'"') && label.ContainsAny(Candidates);
    }

    /// <summary>
    /// Bare labels get a separator with their added columns, so the one named for the input may not fit its
    /// reordering. Null unless another separator shows such columns.
    /// </summary>
    private static Dialect? OfAddedColumns(Text text, byte named, ReadOptions options)
    {
        var top = text.Span[..Math.Min(text.Span.Length, options.Limits.RowBytes)];
        if (options.Separator is null || top.IndexOf(Encoding.UTF8.GetBytes(AddedColumns.Prefix)) < 0)
        {
            return null;
        }

        var found = Find(text, options with { Separator = null });
        var header = HeaderSearch.Added(found.Sample);
        if (header < 0 || found.Separator == named)
        {
            return null;
        }

        return options.IsMainFile
            ? throw new InputFault(
                found.Sample[header].Place,
                "This header has another separator, which --add-columns wrote. Leave out --separator."
            )
            : found;
    }

    /// <summary>The separator that a first line such as <c>sep=;</c> names.</summary>
    private static byte? DeclaredSeparator(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < DeclarationLength || !Ascii.EqualsIgnoreCase(bytes[..(DeclarationLength - 1)], "sep="u8))
        {
            return null;
        }

        var given = bytes[DeclarationLength - 1];
        var canSeparate = Ascii.IsValid(given) && !"\r\n\""u8.Contains(given);
        var endsLine = bytes[DeclarationLength..] is [] or [(byte)'\r' or (byte)'\n', ..];
        return canSeparate && endsLine ? given : null;
    }

    private static Dialect BelowComments(Text text, byte separator, int start, ReadOptions options)
    {
        List<SampleRow> SampleFrom(int offset) => Of(text, separator, offset, options).Sample;
        var end = options.LinesAreLabels ? start : CommentTitle.End(text, separator, start, options, SampleFrom);
        return Of(text, separator, end, options) with { HasComments = end > start };
    }

    private static Dialect Of(Text text, byte separator, int start, ReadOptions options)
    {
        // A fault ends the sample. If the separator is the right one, the reader will meet the fault again and report
        // it.
        var dialect = new Dialect(separator, start, [], []);
        var first = start + Math.Max(0, text.Span[start..].IndexOfAnyExcept("\r\n"u8));
        var end = (int)Math.Min(text.Span.Length, first + (4L * options.Limits.RowBytes));
        var scanner = new RecordScanner(text.Span[..end], separator, first);
        var line = 1;
        var countedUpTo = 0;
        while (!scanner.AtEnd && dialect.Sample.Count < Heading.SampleSize)
        {
            var rowStart = scanner.Position;
            var fields = scanner.NextRecord();
            if (scanner.Fault != ScanFault.None || fields.TrueForAll(IsBlank))
            {
                continue;
            }

            var row = new Slot(rowStart, fields[^1].End);
            line += text.LineEndsBetween(countedUpTo, row.Start);
            countedUpTo = row.Start;
            dialect.Sample.Add(new($"line {line}", [.. fields.Select(ValueOf)]));
            dialect.Slots.Add(row);
        }

        return dialect;

        bool IsBlank(Slot field) => RecordScanner.IsBlank(text.Span[field.Start..field.End]);

        string ValueOf(Slot field) => RecordScanner.Value(text.Span[field.Start..field.End]);
    }
}
