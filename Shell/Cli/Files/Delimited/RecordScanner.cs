using System.Runtime.CompilerServices;
using System.Text;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

internal enum ScanFault
{
    None,
    UnclosedQuote,
    TextAfterQuote,
}

/// <summary>
/// Splits delimited UTF-8 into fields, as RFC 4180 does but with any line end. It works on bytes and gives their
/// offsets, which CSV libraries do not, so that rows can be written back untouched.
/// </summary>
internal ref struct RecordScanner(ReadOnlySpan<byte> bytes, byte separator, int position)
{
    /// <summary>A byte that no text holds: the whole line is one field.</summary>
    public const byte NoSeparator = 0;

    /// <summary>Another such byte: any stretch of spaces and tabs separates, except at the ends of a line.</summary>
    public const byte Spaces = 1;

    private readonly ReadOnlySpan<byte> bytes = bytes;

    public int Position { get; private set; } = position;

    /// <summary>What is wrong with the last field. Scanning cannot go on after a fault.</summary>
    public ScanFault Fault { get; private set; }

    public readonly bool AtEnd => Position >= bytes.Length || Fault != ScanFault.None;

    /// <summary>A field's value: without its quotes, and without an apostrophe that guards a formula.</summary>
    public static string Value(ReadOnlySpan<byte> field) => CsvWriter.Unguard(Unquoted(field));

    public static string Unquoted(ReadOnlySpan<byte> field) =>
        field.Trim((byte)' ') is [(byte)'"', .. var inner, (byte)'"']
            ? Encoding.UTF8.GetString(inner).Replace("\"\"", "\"", StringComparison.Ordinal)
            : Encoding.UTF8.GetString(field);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBlank(ReadOnlySpan<byte> field) =>
        field is not [> (byte)'"' and < 0x80, ..] && (field.IsEmpty || Palette.Trim(Value(field)).Length == 0);

    /// <summary>Reads a field and what ends it. Returns whether the record has another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NextField(out Slot field)
    {
        if (separator == Spaces)
        {
            (field, Position, Fault, var hasMore) = SpacedField(bytes, Position);
            return hasMore;
        }

        var start = Position;
        var at = start;
        if (at < bytes.Length && bytes[at] is (byte)'"' or (byte)' ')
        {
            at = AfterQuotes(at);
        }

        while (at < bytes.Length && !Ends(bytes[at]))
        {
            at++;
        }

        field = new(start, at);
        Position = at + (bytes[at..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1);
        return at < bytes.Length && bytes[at] == separator && Fault == ScanFault.None;
    }

    /// <summary>Reads the fields of a record.</summary>
    public List<Slot> NextRecord()
    {
        var fields = new List<Slot>();
        for (var more = true; more; )
        {
            more = NextField(out var field);
            fields.Add(field);
        }

        return fields;
    }

    /// <summary>Throws if the field just read has a fault.</summary>
    public readonly void Demand(Text text, Slot field)
    {
        if (Fault != ScanFault.None)
        {
            throw new InputFault(
                text.PlaceOf(field.Start),
                Fault == ScanFault.UnclosedQuote
                    ? "A quote opens here and never closes. Close it, or remove it."
                    : "A quoted field opens here, and text follows its closing quote. "
                        + "Close the quote, or write a quote inside it as two."
            );
        }
    }

    private static (Slot Field, int Next, ScanFault Fault, bool HasMore) SpacedField(ReadOnlySpan<byte> bytes, int from)
    {
        var start = bytes.Length - bytes[from..].TrimStart(" \t"u8).Length;
        var quoted = new RecordScanner(bytes, (byte)' ', start);
        var afterQuotes = quoted.AfterQuotes(start);
        var length = bytes[afterQuotes..].IndexOfAny(" \t\r\n"u8);
        var end = length < 0 ? bytes.Length : afterQuotes + length;
        var fault = quoted.Fault == ScanFault.TextAfterQuote && length == 0 ? ScanFault.None : quoted.Fault;
        var rest = bytes[end..].TrimStart(" \t"u8);
        var next = bytes.Length - rest.Length;
        return rest switch
        {
            [(byte)'\r', (byte)'\n', ..] => (new(start, end), next + 2, fault, false),
            [] or [(byte)'\r' or (byte)'\n', ..] => (new(start, end), next + 1, fault, false),
            _ => (new(start, end), next, fault, fault == ScanFault.None),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool Ends(byte next) => next == separator || next == '\n' || next == '\r';

    private readonly int AfterSpaces(int at)
    {
        while (at < bytes.Length && bytes[at] == ' ' && separator != ' ')
        {
            at++;
        }

        return at;
    }

    /// <summary>
    /// Skips the quoted part of a field, if it has one. A quote later in a field is an ordinary character.
    /// </summary>
    private int AfterQuotes(int at)
    {
        at = AfterSpaces(at);
        if (at == bytes.Length || bytes[at] != '"')
        {
            return at;
        }

        while (at < bytes.Length && bytes[at] == '"')
        {
            var length = bytes[(at + 1)..].IndexOf((byte)'"');
            if (length < 0)
            {
                Fault = ScanFault.UnclosedQuote;
                return bytes.Length;
            }

            at += length + 2;
        }

        at = AfterSpaces(at);
        Fault = at < bytes.Length && !Ends(bytes[at]) ? ScanFault.TextAfterQuote : ScanFault.None;
        return at;
    }
}
