using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;
using SortingBuffer.Cli.Files.Json;
using SortingBuffer.Cli.Files.Workbooks;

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

        if (Extension(path) is ".xls" or ".xlsm" or ".xlsb" or ".ods" or ".pdf" or ".html" or ".xml")
        {
            throw new UserError(
                $"--output cannot write {Extension(path)} files. Use .csv, .tsv, .txt, .xlsx, .json or .jsonl."
            );
        }
    }

    public static void Write(OrderList list, ImmutableArray<int> order, string path, Terminal terminal)
    {
        var write = Writer(list, order, path);
        if (path == "-")
        {
            write(terminal.Output);
        }
        else
        {
            AtomicFile.Write(path, write);
        }
    }

    private static Action<Stream> Writer(OrderList list, ImmutableArray<int> order, string path)
    {
        var (format, isTabbed) = (list.Rows.Format, list.Rows is TextRows { Separator: (byte)'\t' });
        return Extension(path) switch
        {
            var same when same != "" && same == Extension(list.Name) => Same,
            ".xlsx" when format != Format.Workbook => output => WorkbookWriter.Write(list, order, output),
            ".json" when format != Format.Json => output => JsonRowWriter.Write(list, order, asArray: true, output),
            ".jsonl" or ".ndjson" when format != Format.JsonLines => output =>
                JsonRowWriter.Write(list, order, asArray: false, output),
            ".tsv" when !isTabbed => Delimited('\t'),
            ".csv" when format != Format.Delimited || Extension(list.Name) == ".tsv" => Delimited(','),
            ".txt" when format is not (Format.List or Format.Delimited) => Delimited('\t'),
            _ when path == "-" && format == Format.Workbook => Delimited(','),
            _ => Same,
        };

        void Same(Stream output) => list.Rows.WriteReordered(order, output);

        Action<Stream> Delimited(char separator) =>
            output => CsvWriter.Write(list, order, separator, isFile: path != "-", output);
    }

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
