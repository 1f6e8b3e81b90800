using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>Refuses by name the formats that are not read, whatever the file is called.</summary>
internal static partial class ForeignFormat
{
    private const int LookedAt = 8192;
    private const string Save = "Open it in a spreadsheet program, and save it as .xlsx or as CSV.";
    private const string Export = "Export the list as CSV or as .xlsx.";
    private const string Unpack = "Unpack it first.";

    /// <summary>By the first bytes.</summary>
    public static void RefuseBinary(ReadOnlySpan<byte> bytes) =>
        Refuse(
            bytes switch
            {
                [0x1F, 0x8B, ..] => $"This is compressed with gzip. {Unpack}",
                [0x28, 0xB5, 0x2F, 0xFD, ..] => $"This is compressed with zstd. {Unpack}",
                [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => $"This is compressed with xz. {Unpack}",
                [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] =>
                    $"This is compressed with bzip2. {Unpack}",
                [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => $"This is a 7z archive. {Unpack}",
                [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, 0, ..] => $"This is an old .xls workbook. {Save}",
                [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => $"This is a picture. {Export}",
                _ when bytes.StartsWith("Rar!\u001A"u8) => $"This is a RAR archive. {Unpack}",
                _ when bytes.Length > 512 && bytes[257..].StartsWith("ustar"u8) && bytes[99] == 0 =>
                    $"This is a tar archive. {Unpack}",
                _ when bytes.StartsWith("%PDF-"u8) => $"This is a PDF. {Export}",
                _ when bytes.StartsWith("PAR1\u0015"u8) => $"This is a Parquet file. {Export}",
                _ when bytes.StartsWith("SQLite format 3\0"u8) => $"This is an SQLite database. {Export}",
                _ => null,
            }
        );

    /// <summary>Text whose lines would pass for labels.</summary>
    public static void RefuseMarkup(Text text)
    {
        var top = Encoding.UTF8.GetString(text.Span[..Math.Min(text.Span.Length, LookedAt)]).TrimStart();
        var bottom = Encoding.UTF8.GetString(text.Span[Math.Max(0, text.Span.Length - 256)..]).TrimEnd();
        bool Starts(string start) => top.StartsWith(start, StringComparison.OrdinalIgnoreCase);
        bool Has(string part) => top.Contains(part, StringComparison.OrdinalIgnoreCase);
        Refuse(
            top switch
            {
                ['<', ..] when Has("<Workbook") && Has("office:spreadsheet") =>
                    $"This is SpreadsheetML, the XML of Excel 2003. {Save}",
                ['<', ..] when Has("<office:document") => $"This is an OpenDocument file in flat XML. {Save}",
                ['<', ..] when Html().IsMatch(top) => $"This is HTML, a web page. {Save}",
                ['<', ..] when Starts("<?xml") || EndsWithTag().IsMatch(bottom) => $"This is XML. {Save}",
                _ when MailHeader().IsMatch(top) && Has("multipart/") => $"This is MHTML, a web archive. {Save}",
                _ when Starts(@"{\rtf") => $"This is RTF, formatted text. {Export}",
                _ when Starts("ID;P") && Has("\nC;") && bottom.EndsWith('E') => $"This is a SYLK sheet. {Save}",
                _ when Starts("TABLE") && Has("\nVECTORS") && Has("\nTUPLES") => $"This is a DIF sheet. {Save}",
                _ => null,
            }
        );
    }

    /// <summary>A zip file that is no .xlsx. One that cannot be listed is left to the workbook reader.</summary>
    public static void RefuseArchive(ArraySegment<byte> bytes)
    {
        if (!bytes.AsSpan().StartsWith("PK\u0003\u0004"u8))
        {
            return;
        }

        var names = EntriesOf(bytes);
        bool Has(string end) => names.Exists(name => name.EndsWith(end, StringComparison.OrdinalIgnoreCase));
        Refuse(
            names switch
            {
                [] => null,
                _ when Has("workbook.bin") => $"This is an .xlsb workbook. {Save}",
                _ when Has("mimetype") && Has("content.xml") => $"This is an OpenDocument file, such as .ods. {Save}",
                _ when Has(".iwa") => $"This is a document of Apple Numbers or Pages. {Export}",
                _ when Has("word/document.xml") => $"This is a Word document. {Export}",
                _ when Has("ppt/presentation.xml") => $"This is a PowerPoint presentation. {Export}",
                _ when Has(".xml") || Has(".rels") => null,
                _ => $"This is a zip file, and no .xlsx workbook. {Unpack}",
            }
        );
    }

    private static List<string> EntriesOf(ArraySegment<byte> bytes)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
            return [.. archive.Entries.Select(entry => entry.FullName)];
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or ArgumentException)
        {
            return [];
        }
    }

    private static void Refuse(string? message)
    {
        if (message is not null)
        {
            throw new InputFault(null, message);
        }
    }

    // A list of tag names has no end tags.
    [GeneratedRegex(
        @"<!doctype html|<(html|meta|table)\s+[\w:-]+=|</(td|th|head|body|style|html)>",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Html();

    [GeneratedRegex(@"(</[\w:.-]+\s*>|/>)$")]
    private static partial Regex EndsWithTag();

    [GeneratedRegex("^(MIME-Version|From|Content-Type|X-Document-Type|Subject):", RegexOptions.IgnoreCase)]
    private static partial Regex MailHeader();
}
