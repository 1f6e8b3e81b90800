using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Reads an order list, in the format that its contents show.</summary>
internal static class InputFile
{
    public const string StandardInput = "standard input";

    public static OrderList Read(string path, Func<Stream> openStandardInput, ReadOptions options)
    {
        var list = Load(path, openStandardInput, options, file => FileFormats.Recognize(file).Read(file));
        return list with { Name = NameOf(path) };
    }

    public static OrderList ReadSequence(string sequence, ReadOptions options) =>
        Named("--sequence", () => OneLineReader.ReadSequence(sequence, options) with { Name = "--sequence" });

    public static FileStream Open(string path)
    {
        var place = SystemPath.ForOpening(path);
        if (Directory.Exists(place))
        {
            throw new UserError($"{path} is a folder. Name a file.");
        }

        if (!File.Exists(place))
        {
            throw new UserError($"There is no file \"{path}\".");
        }

        return new(place, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
    }

    public static OrderList Parse(ArraySegment<byte> bytes, string extension, ReadOptions options)
    {
        var file = new SourceFile(bytes, extension, options);
        return FileFormats.Recognize(file).Read(file);
    }

    /// <summary>Refuses a list whose values are needed, in one column or in all, but are not known.</summary>
    public static void RequireValues(OrderList list, int? column = null) => Named(list.Name, () =>
        {
            list.Rows.RequireValues(column);
            return list;
        });

    public static string NameOf(string path) => path == "-" ? StandardInput : path;

    /// <summary>Reads a file in any way, and puts its name before each fault.</summary>
    public static T Load<T>(
        string path,
        Func<Stream> openStandardInput,
        ReadOptions options,
        Func<SourceFile, T> read
    ) => Named(NameOf(path), () =>
        {
            using var stream = path == "-" ? openStandardInput() : Open(path);
            return read(new(ReadAll(stream, options.Limits), Path.GetExtension(path), options));
        });

    public static T Named<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputFault fault)
        {
            var place = fault.Place is null ? name : $"{name}, {fault.Place}";
            throw new UserError($"{place}: {fault.Message}");
        }
        catch (OutOfMemoryException)
        {
            throw new UserError(
                $"Out of memory while reading {name}. Give sortbuf more memory, leave out columns, or split the input."
            );
        }
    }

    public static ArraySegment<byte> ReadAll(Stream stream, InputLimits limits)
    {
        InputFault TooLarge() =>
            new(null, $"The file has more than {limits.FileBytes:N0} bytes. Split it, or leave out columns.");
        var expected = stream.CanSeek ? stream.Length : 0;
        if (expected > limits.FileBytes)
        {
            throw TooLarge();
        }

        var bytes = GC.AllocateUninitializedArray<byte>((int)expected + 4096);
        var filled = 0;
        while (true)
        {
            var count = stream.Read(bytes, filled, bytes.Length - filled);
            if (count == 0)
            {
                return new(bytes, 0, filled);
            }

            filled += count;
            if (filled > limits.FileBytes)
            {
                throw TooLarge();
            }

            if (filled == bytes.Length)
            {
                Array.Resize(ref bytes, (int)Math.Min(2L * filled, limits.FileBytes + 1L));
            }
        }
    }
}
