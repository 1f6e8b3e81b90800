using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>Plain text: a table between separators, one color a line, or one line of colors.</summary>
internal sealed class DelimitedFormat : IFileFormat
{
    public ImmutableArray<string> Extensions { get; } = [".csv", ".tsv", ".txt"];

    /// <summary>Any text is at least a list of labels.</summary>
    public bool Recognizes(SourceFile file) => true;

    public OrderList Read(SourceFile file) => DelimitedReader.Read(file.AsText(), file.Options);

    public static List<TableRow> ReadTable(SourceFile file) => DelimitedTable.Read(file.AsText(), file.Options);

    public void Write(OrderList list, ImmutableArray<int> order, Destination destination)
    {
        var separator = CsvWriter.SeparatorFor(destination.Extension);
        CsvWriter.Write(list, order, separator, destination.IsFile, destination.Stream);
    }

    public bool Keeps(OrderList list, string extension) =>
        list.Rows is DelimitedRows rows
        && extension switch
        {
            ".tsv" => rows.Separator == '\t',
            ".csv" => !rows.AreBareLabels && list.Extension != ".tsv",
            _ => true,
        };
}
