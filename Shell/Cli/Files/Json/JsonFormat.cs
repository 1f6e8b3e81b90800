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

    public bool Keeps(OrderList list, string extension) =>
        list.Rows is JsonRows rows && rows.IsArray == (extension == ".json");

    public void Write(OrderList list, ImmutableArray<int> order, Destination destination) =>
        JsonRowWriter.Write(list, order, asArray: destination.Extension == ".json", destination.Stream);
}
