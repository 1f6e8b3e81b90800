using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;
using SortingBuffer.Cli.Files.Json;
using SortingBuffer.Cli.Files.Workbooks;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>The one list of formats.</summary>
internal static class FileFormats
{
    /// <summary>Reads whatever no other format recognizes, and shows a binary file's rows on standard output.</summary>
    public static IFileFormat PlainText { get; } = new DelimitedFormat();

    /// <summary>
    /// In the order they are asked. Binary formats come first: asking for a file's text refuses them.
    /// </summary>
    private static ImmutableArray<IFileFormat> Others { get; } = [new WorkbookFormat(), new JsonFormat()];

    public static IEnumerable<string> Extensions => Others.Prepend(PlainText).SelectMany(format => format.Extensions);

    public static IFileFormat Recognize(SourceFile file)
    {
        file.RefuseForeignArchive();
        return Others.Append(PlainText).First(format => format.Recognizes(file));
    }

    public static IFileFormat? WriterOf(string extension) =>
        Others.Append(PlainText).FirstOrDefault(format => format.Writes(extension));
}
