using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Writes the reordered rows: as they came, unless the extension asks for another format.</summary>
internal static class OrderFile
{
    public static void CheckPath(string path)
    {
        if (path != "-")
        {
            AtomicFile.CheckPath(path, "--output");
        }

        // Any other unknown extension promises no format, and gets the rows as they came.
        var extension = Extension(path);
        var promisesFormat = extension is ".xls" or ".xlsm" or ".xlsb" or ".ods" or ".pdf" or ".html" or ".xml";
        if (promisesFormat && FileFormats.WriterOf(extension) is null)
        {
            var known = FileFormats.Extensions.ToList();
            var choices = $"{string.Join(", ", known[..^1])} or {known[^1]}";
            throw new UserError($"--output cannot write {extension} files. Use {choices}.");
        }
    }

    public static void Write(OrderList list, ImmutableArray<int> order, string path, Terminal terminal)
    {
        var extension = Extension(path);
        if (path == "-")
        {
            WriteTo(new(terminal.Output, extension, IsFile: false), list, order);
        }
        else
        {
            AtomicFile.Write(path, stream => WriteTo(new(stream, extension, IsFile: true), list, order));
        }
    }

    private static void WriteTo(Destination destination, OrderList list, ImmutableArray<int> order)
    {
        if (FormatAskedFor(destination, list) is { } format)
        {
            format.Write(list, order, destination);
        }
        else
        {
            list.Rows.WriteReordered(order, destination.Stream);
        }
    }

    /// <summary>Null if the rows are to stay as they came.</summary>
    private static IFileFormat? FormatAskedFor(Destination destination, OrderList list)
    {
        if (!destination.IsFile)
        {
            return list.Rows is TextRows ? null : FileFormats.PlainText;
        }

        return destination.Extension == list.Extension ? null : FileFormats.WriterOf(destination.Extension);
    }

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
