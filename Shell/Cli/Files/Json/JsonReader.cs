using System.Text.Json;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Json;

/// <summary>Reads a JSON array, or JSON Lines, of labels or of objects.</summary>
internal static class JsonReader
{
    private const int MostKeys = 16_384;

    /// <summary>A label may start with a bracket too, so the next character counts as well.</summary>
    public static bool LooksLike(Text text) =>
        text.Span.TrimStart(" \t\r\n"u8) is [(byte)'[' or (byte)'{', .. var rest] start
        && rest.TrimStart(" \t\r\n"u8) switch
        {
            [(byte)'"' or (byte)'{' or (byte)'[' or (byte)']', ..] => true,
            [>= (byte)'0' and <= (byte)'9', ..] => start[0] == '['
                && rest.IndexOf((byte)']') == rest.TrimEnd(" \t\r\n"u8).Length - 1,
            _ => false,
        };

    public static OrderList Read(Text text, ReadOptions options)
    {
        var isArray = text.Span.TrimStart(" \t\r\n"u8) is [(byte)'[', ..];
        var slots = Split(text, isArray, options);
        var hasObjects = slots is [var first, ..] && text.Span[first.Start] == '{';

        // The columns are all the keys, in order of first appearance.
        var keys = new List<string>();
        var columnOf = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (var slot in slots)
        {
            if (text.Span[slot.Start] == '[' || (text.Span[slot.Start] == '{') != hasObjects)
            {
                throw new InputFault(
                    text.PlaceOf(slot.Start),
                    "The items must be all labels or all objects. Correct this one."
                );
            }

            foreach (var (key, _) in Members(text, slot))
            {
                if (hasObjects && columnOf.TryAdd(key, keys.Count))
                {
                    keys.Add(key);
                }
            }

            if (keys.Count > MostKeys)
            {
                throw new InputFault(
                    text.PlaceOf(slot.Start),
                    $"The objects have more than {MostKeys:N0} different keys. Give every item the same keys."
                );
            }
        }

        if (!isArray && hasObjects && slots is [var only] && KeyOfAnArray(text, only) is { } wrapped)
        {
            throw new InputFault(
                text.PlaceOf(only.Start),
                $"The file is one object, with an array under {Words.Quote(wrapped)}. Save that array alone."
            );
        }

        ImmutableArray<string> names = hasObjects ? [.. keys] : [""];
        var hasChoice = !slots.IsEmpty && (hasObjects || options.Column is not null);
        var column = hasChoice ? ColorColumn.Among(names, options, text.PlaceOf(slots[0].Start)) : 0;
        var rows = new JsonRows(text, slots, slot =>
        {
            var cells = Enumerable.Repeat(new Cell("", CellKind.Absent), Math.Max(keys.Count, 1)).ToArray();
            Members(text, slot).ForEach(member => cells[columnOf.GetValueOrDefault(member.Key)] = member.Value);
            return cells;
        })
        {
            IsArray = isArray,
            Header = [.. keys],
            SharesLines = isArray,
        };
        var palette = new Palette(options);
        var colors = ImmutableArray.CreateRange(slots, slot => palette.ColorOf(LabelOf(text, slot, names[column])));
        return palette.Finish(rows, column, colors);
    }

    private static string? KeyOfAnArray(Text text, Slot slot) =>
        Members(text, slot).Find(member => member.Value is { Kind: CellKind.Literal, Text: ['[', ..] }).Key;

    private static string LabelOf(Text text, Slot slot, string key) =>
        Members(text, slot).FindAll(member => member.Key == key) switch
        {
            [] => throw new InputFault(
                text.PlaceOf(slot.Start),
                $"The object has no {Words.Quote(key)}. Add it, or delete the object."
            ),
            [_, _, ..] => throw new InputFault(
                text.PlaceOf(slot.Start),
                $"The object has {Words.Quote(key)} twice. Delete one."
            ),
            [(_, { Kind: CellKind.Literal, Text: ['[' or '{', ..] })] => throw new InputFault(
                text.PlaceOf(slot.Start),
                "The color is an array or an object. Make it a string or a number."
            ),
            [var (_, cell)] => cell is { Kind: CellKind.Literal, Text: "null" } || Palette.Trim(cell.Text).Length == 0
                ? throw Palette.EmptyCell(text.PlaceOf(slot.Start))
                : cell.Text,
        };

    private static ImmutableArray<Slot> Split(Text text, bool isArray, ReadOptions options)
    {
        var slots = ImmutableArray.CreateBuilder<Slot>();
        var reader = new Utf8JsonReader(text.Span, new() { AllowMultipleValues = !isArray });
        try
        {
            while (reader.Read())
            {
                if (!isArray || reader.CurrentDepth > 0)
                {
                    var start = (int)reader.TokenStartIndex;
                    reader.Skip();
                    slots.Add(new(start, (int)reader.BytesConsumed));
                    options.Limits.CheckLength(text, slots[^1]);
                    options.Limits.CheckItems(slots.Count);
                }
            }
        }
        catch (JsonException fault)
        {
            throw new InputFault(
                $"line {fault.LineNumber + 1}",
                $"This is not valid JSON at byte {fault.BytePositionInLine + 1} of the line. "
                    + "Correct it, or pass --separator if the file is plain text."
            );
        }

        return slots.DrainToImmutable();
    }

    /// <summary>An object's members, or a label as one member with an empty key.</summary>
    private static List<(string Key, Cell Value)> Members(Text text, Slot slot)
    {
        using var document = JsonDocument.Parse(text.Utf8Bytes[slot.Start..slot.End]);
        try
        {
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? [.. document.RootElement.EnumerateObject().Select(member => (member.Name, CellOf(member.Value)))]
                : [("", CellOf(document.RootElement))];
        }
        catch (InvalidOperationException)
        {
            throw new InputFault(
                text.PlaceOf(slot.Start),
                "A string holds half of a surrogate pair. Correct its \\u escape."
            );
        }
    }

    private static Cell CellOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => new(value.GetString()!),
            JsonValueKind.Number => new(value.GetRawText(), CellKind.Number),
            _ => new(value.GetRawText(), CellKind.Literal),
        };
}
