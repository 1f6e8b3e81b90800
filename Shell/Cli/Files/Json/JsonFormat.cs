using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Json;

/// <summary>A JSON array, or JSON Lines.</summary>
internal sealed class JsonFormat : IFileFormat
{
    public ImmutableArray<string> Extensions { get; } = [".json", ".jsonl"];

    public bool Writes(string extension) => Extensions.Contains(extension) || extension == ".ndjson";

    /// <summary>A user who names a separator says that the main file is plain text.</summary>
    public bool Recognizes(SourceFile file) =>
        file.Options.Separator is null
            ? Writes(file.Extension) || JsonReader.LooksLike(file.AsText())
            : Writes(file.Extension) && !file.Options.IsMainFile && JsonReader.LooksLike(file.AsText());

    public OrderList Read(SourceFile file) => JsonReader.Read(file.AsText(), file.Options);

    /// <summary>The keys of objects are the header.</summary>
    public static List<TableRow> ReadTable(SourceFile file)
    {
        var text = file.AsText();
        var slots = JsonValues.Split(text, JsonValues.IsOneArray(text), file.Options);
        if (slots.All(slot => text.Span[slot.Start] == '['))
        {
            var arrays = slots.Select((slot, row) => new TableRow($"item {row + 1}", JsonValues.Elements(text, slot)));
            return [.. arrays.Where(row => row.Filled.Any())];
        }

        var options = new ReadOptions(Column: "1") { Limits = file.Options.Limits, Blank = BlankColors.Keep };
        var list = JsonReader.Read(text, options);
        var rows = list.Rows;
        var header = new TableRow("the keys", [.. rows.Header.Select(key => new Cell(key))]);
        var body = Enumerable
            .Range(0, list.Colors.Length)
            .Select(row => new TableRow($"item {row + 1}", rows.CellsOf(row)));
        return [.. body.Prepend(header).Where(row => row.Filled.Any())];
    }

    public bool Keeps(OrderList list, string extension) =>
        list.Rows is JsonRows rows && rows.IsArray == (extension == ".json");

    public void Write(OrderList list, ImmutableArray<int> order, Destination destination) =>
        JsonRowWriter.Write(list, order, asArray: destination.Extension == ".json", destination.Stream);
}
