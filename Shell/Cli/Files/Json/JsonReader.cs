using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Json;

/// <summary>Reads a JSON array, or JSON Lines, of labels, of objects or of arrays.</summary>
internal static class JsonReader
{
    public const string MixedKinds = "The items must be all labels or all objects or all arrays. Correct this one.";

    /// <summary>A label may start with a bracket too, so the next character counts as well.</summary>
    public static bool LooksLike(Text text) =>
        text.Span.TrimStart(" \t\r\n"u8) is [(byte)'[' or (byte)'{', .. var rest] start
        && rest.TrimStart(" \t\r\n"u8) switch
        {
            [(byte)'"' or (byte)'{' or (byte)'[' or (byte)']', ..] => true,
            [>= (byte)'0' and <= (byte)'9', ..] when start[0] == '[' => StartsWithRow(start)
                || rest.IndexOf((byte)']') == rest.TrimEnd(" \t\r\n"u8).Length - 1,
            _ => start[0] == '[' && StartsWithRow(start),
        };

    public static OrderList Read(Text text, ReadOptions options)
    {
        var isArray = JsonValues.IsOneArray(text);
        var slots = JsonValues.Split(text, isArray, options);

        // A skipped row may be of another kind than the items.
        var model = slots.IsEmpty ? default : slots[Math.Min(options.SkipFirst, slots.Length - 1)];
        return !slots.IsEmpty && text.Span[model.Start] == '['
            ? JsonArrayRows.Read(text, slots, isArray, options)
            : new JsonObjectReader(text, slots, model, options).Read(isArray);
    }

    /// <summary>Whether the first line is an array with a string in it, which "[1,2]" as a label is not.</summary>
    private static bool StartsWithRow(ReadOnlySpan<byte> bytes)
    {
        var line = bytes[..Math.Max(0, bytes.IndexOfAny("\r\n"u8))];
        return line.Contains((byte)'"') && JsonValues.IsValue(line);
    }
}
