using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>A text file as UTF-8 without a byte-order mark, and how to write it back as it was.</summary>
internal sealed record Text(ReadOnlyMemory<byte> Utf8Bytes, Encoding Encoding, bool HasMark)
{
    private const string SaveAsUtf8 = "Save it as CSV UTF-8 or as .xlsx.";

    // Control characters that no text has. Tab, line ends, form feed and escape are left to the labels.
    private static readonly SearchValues<byte> Binary = SearchValues.Create([
        .. Enumerable.Range(0, ' ').Where(code => !"\t\n\v\f\r\e".Contains((char)code)).Select(code => (byte)code),
    ]);

    public ReadOnlySpan<byte> Span => Utf8Bytes.Span;

    /// <summary>What ends its lines.</summary>
    public string LineEnd =>
        Span[Math.Max(0, Span.IndexOfAny("\r\n"u8))..] switch
        {
            [(byte)'\r', (byte)'\n', ..] => "\r\n",
            [(byte)'\r', ..] => "\r",
            _ => "\n",
        };

    public static Text Of(string text) => new(Encoding.UTF8.GetBytes(text), Encoding.UTF8, HasMark: false);

    public static Text Decode(ReadOnlyMemory<byte> bytes, ReadOptions options)
    {
        var (encoding, mark) = bytes.Span switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, true, true), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(true, true, true), 4),
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(false, true, true), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(true, true, true), 2),
            _ when ZerosAt(bytes.Span, 1) > 8 * ZerosAt(bytes.Span, 0) => (new UnicodeEncoding(false, true, true), 0),
            _ when ZerosAt(bytes.Span, 0) > 8 * ZerosAt(bytes.Span, 1) => (new UnicodeEncoding(true, true, true), 0),
            _ => ((Encoding)Encoding.UTF8, 0),
        };
        var utf8 = encoding is UTF8Encoding ? bytes[mark..] : Transcode(bytes.Span[mark..], encoding);
        var text = new Text(utf8, encoding, HasMark: mark > 0);
        var at = text.Span.IndexOfAny(Binary);
        if (at >= 0)
        {
            throw new InputFault(
                text.PlaceOf(at),
                $"This is binary data, not text: it holds the byte 0x{text.Span[at]:X2}. {SaveAsUtf8}"
            );
        }

        return Utf8.IsValid(text.Span) ? text : text.AsWindows1252(options);
    }

    public string PlaceOf(int offset) => $"line {1 + LineEndsBetween(0, offset)}";

    public int LineEndsBetween(int from, int to)
    {
        var stretch = Span[from..to];
        var returns = stretch.Count((byte)'\r');
        var loneReturns = returns == 0 ? 0 : returns - stretch.Count("\r\n"u8);
        return stretch.Count((byte)'\n') + loneReturns;
    }

    /// <summary>Writes a file in the encoding of this one.</summary>
    public void Write(Stream output, Action<Stream> writeUtf8)
    {
        output.Write(HasMark ? Encoding.Preamble : []);
        using var transcoder =
            Encoding is UTF8Encoding
                ? null
                : Encoding.CreateTranscodingStream(output, Encoding, Encoding.UTF8, leaveOpen: true);
        writeUtf8(transcoder ?? output);
    }

    /// <summary>
    /// How many of the first bytes at even or odd offsets are zero, or 0 if too few for UTF-16, where every digit,
    /// separator and line end has one.
    /// </summary>
    private static int ZerosAt(ReadOnlySpan<byte> bytes, int parity)
    {
        var sample = Math.Min(bytes.Length, 4096);
        var zeros = 0;
        for (var at = parity; at < sample; at += 2)
        {
            zeros += bytes[at] == 0 ? 1 : 0;
        }

        return bytes.Length % 2 == 0 && 8 * zeros >= sample ? zeros : 0;
    }

    private static byte[] Transcode(ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        try
        {
            return Encoding.UTF8.GetBytes(encoding.GetString(bytes));
        }
        catch (DecoderFallbackException fault)
        {
            var readable = Encoding
                .GetEncoding(encoding.CodePage)
                .GetString(bytes[..Math.Clamp(fault.Index, 0, bytes.Length)]);
            throw new InputFault(
                $"line {1 + readable.Count(letter => letter == '\n')}",
                $"This is not valid {encoding.WebName} text. {SaveAsUtf8}"
            );
        }
    }

    /// <summary>
    /// Only a file with no UTF-8 in it is taken for the code page: in a mixed one, a label would have two spellings.
    /// </summary>
    private Text AsWindows1252(ReadOptions options)
    {
        var firstInvalid = -1;
        var isMixed = HasMark;
        for (var at = 0; at < Span.Length; )
        {
            var isValid = Rune.DecodeFromUtf8(Span[at..], out _, out var length) == OperationStatus.Done;
            if (!isValid && firstInvalid < 0)
            {
                firstInvalid = at;
            }

            isMixed |= isValid && length > 1;
            at += length;
        }

        if (isMixed)
        {
            throw new InputFault(
                PlaceOf(firstInvalid),
                $"The file is UTF-8 in part, but the byte 0x{Span[firstInvalid]:X2} here is not. {SaveAsUtf8}"
            );
        }

        options.Note(
            $"The file is not UTF-8 (see {PlaceOf(firstInvalid)}), so it is read as Windows-1252. "
                + "If its letters come out wrong, save it as CSV UTF-8."
        );
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        return new(Transcode(Span, windows), windows, HasMark: false);
    }
}
