using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;
using SortingBuffer.Cli.Files.Json;
using SortingBuffer.Cli.Files.Workbooks;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Reads an order list, in the format that its contents show.</summary>
internal static class InputFile
{
    public static OrderList Read(string path, Func<Stream> openStandardInput, ReadOptions options)
    {
        var name = path == "-" ? "standard input" : path;
        return Named(name, () =>
        {
            using var stream = path == "-" ? openStandardInput() : Open(path);
            return Parse(ReadAll(stream, options.Limits), Path.GetExtension(path), options);
        });
    }

    public static OrderList ReadSequence(string sequence, ReadOptions options) =>
        Named("--sequence", () => OneLineReader.ReadSequence(sequence, options));

    public static FileStream Open(string path) =>
        Directory.Exists(path) ? throw new UserError($"{path} is a folder. Name a file.")
        : !File.Exists(path) ? throw new UserError($"There is no file \"{path}\".")
        : new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    public static OrderList Parse(ArraySegment<byte> bytes, string extension, ReadOptions options)
    {
        switch (bytes.AsSpan())
        {
            case [(byte)'P', (byte)'K', 3, 4, ..]:
                return WorkbookReader.Read([.. bytes], options);
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                throw new InputFault(
                    null,
                    "This is an .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV."
                );
            case [(byte)'%', (byte)'P', (byte)'D', (byte)'F', (byte)'-', ..]:
                throw new InputFault(null, "This is a PDF. Export the list as CSV or as .xlsx.");
            case var _ when options.Sheet is not null && options.IsMainFile:
                throw new InputFault(null, "This is not a workbook, so it has no sheets. Leave out --sheet.");
        }

        var text = Text.Decode(bytes, options);
        var isJson = extension.ToUpperInvariant() is ".JSON" or ".JSONL" or ".NDJSON" || JsonReader.LooksLike(text);
        return isJson && options.Separator is null
            ? JsonReader.Read(text, options)
            : DelimitedReader.Read(text, options);
    }

    private static OrderList Named(string name, Func<OrderList> read)
    {
        try
        {
            return read() with { Name = name };
        }
        catch (InputFault fault)
        {
            throw new UserError($"{name}{(fault.Place is null ? "" : $", {fault.Place}")}: {fault.Message}");
        }
    }

    private static ArraySegment<byte> ReadAll(Stream stream, InputLimits limits)
    {
        InputFault TooLarge() =>
            new(null, $"The file has more than {limits.FileBytes:N0} bytes. Split it, or leave out columns.");
        var expected = stream.CanSeek ? stream.Length : 0;
        var (bytes, filled) = (
            expected > limits.FileBytes ? throw TooLarge() : GC.AllocateUninitializedArray<byte>((int)expected + 4096),
            0
        );
        while (stream.Read(bytes, filled, bytes.Length - filled) is > 0 and var count)
        {
            if ((filled += count) > limits.FileBytes)
            {
                throw TooLarge();
            }

            if (filled == bytes.Length)
            {
                Array.Resize(ref bytes, (int)Math.Min(2L * filled, limits.FileBytes + 1L));
            }
        }

        return new(bytes, 0, filled);
    }
}
