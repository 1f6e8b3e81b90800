using System.Text.Json;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Json;

/// <summary>Takes JSON text apart: a file into its rows, and a row into its cells.</summary>
internal static class JsonValues
{
    private const int Deepest = 64;

    /// <summary>Whether the file is one array. If more follows its first array, that is a row of JSON Lines.</summary>
    public static bool IsOneArray(Text text)
    {
        if (text.Span.TrimStart(" \t\r\n"u8) is not [(byte)'[', ..] start)
        {
            return false;
        }

        var lineEnd = start.IndexOfAny("\r\n"u8);
        return lineEnd < 0 || start[lineEnd..].TrimStart(" \t\r\n"u8).IsEmpty || !IsValue(start[..lineEnd]);
    }

    public static bool IsValue(ReadOnlySpan<byte> bytes)
    {
        try
        {
            var reader = new Utf8JsonReader(bytes, isFinalBlock: false, default);
            return reader.Read() && reader.TrySkip() && bytes[(int)reader.BytesConsumed..].Trim(" \t"u8).IsEmpty;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    public static ImmutableArray<Slot> Split(Text text, bool isArray, ReadOptions options)
    {
        var slots = ImmutableArray.CreateBuilder<Slot>();
        var reader = new Utf8JsonReader(text.Span, new() { AllowMultipleValues = !isArray, MaxDepth = Deepest });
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
            var otherwise = options.IsMainFile ? ", or pass --separator if the file is plain text" : "";
            throw new InputFault(
                $"line {fault.LineNumber + 1}",
                reader.CurrentDepth >= Deepest - 1
                    ? $"The JSON is nested more than {Deepest} deep. Leave out the deep parts."
                    : $"This is not valid JSON at byte {fault.BytePositionInLine + 1} of the line. "
                        + $"Correct it{otherwise}."
            );
        }

        return slots.DrainToImmutable();
    }

    /// <summary>An object's members, or any other value as one member with an empty key.</summary>
    public static List<(string Key, Cell Value)> Members(Text text, Slot slot) =>
        Parsed<List<(string, Cell)>>(text, slot, static root =>
            root.ValueKind == JsonValueKind.Object
                ? [.. root.EnumerateObject().Select(member => (member.Name, CellOf(member.Value)))]
                : [("", CellOf(root))]
        );

    /// <summary>An array's elements, or any other value alone.</summary>
    public static Cell[] Elements(Text text, Slot slot) =>
        Parsed<Cell[]>(text, slot, static root =>
            root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray().Select(CellOf)] : [CellOf(root)]
        );

    /// <summary>What a dotted path such as <c>ctx.tenant</c> leads to, or an absent cell.</summary>
    public static Cell At(Text text, Slot slot, string path) =>
        Parsed(text, slot, root => Follow(root, path) ?? new("", CellKind.Absent));

    /// <summary>The dotted paths to the plain values within nested objects.</summary>
    public static List<string> Paths(Text text, Slot slot) =>
        Parsed(text, slot, static root => PathsIn(root, "").Where(path => path.Contains('.')).ToList());

    public static bool IsObject(Cell cell) => cell is { Kind: CellKind.Literal, Text: ['{', ..] };

    /// <summary>What a dotted path leads to in a cell that holds an object, or else an absent cell.</summary>
    public static Cell Within(Cell cell, string path) =>
        (IsObject(cell) ? Parsed(cell, root => Follow(root, path)) : null) ?? new("", CellKind.Absent);

    /// <summary>The paths to the plain values in a cell that holds an object, or else none.</summary>
    public static List<string> PathsWithin(Cell cell) =>
        IsObject(cell) ? Parsed(cell, static root => PathsIn(root, "").ToList()) : [];

    /// <summary>Why a cell cannot be a color, or null.</summary>
    public static string? FlawOf(Cell label) =>
        label is { Kind: CellKind.Literal, Text: ['[' or '{', ..] }
            ? "The color is an array or an object. Make it a string or a number."
            : null;

    /// <summary>The longest key wins, so that one with a dot in it can be named.</summary>
    private static Cell? Follow(JsonElement value, string path)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        for (var end = path.Length; end > 0; end = path.LastIndexOf('.', end - 1))
        {
            if (Member(value, path[..end]) is not { } inner)
            {
                continue;
            }

            var found = end == path.Length ? CellOf(inner) : Follow(inner, path[(end + 1)..]);
            if (found is not null)
            {
                return found;
            }
        }

        return null;
    }

    private static JsonElement? Member(JsonElement value, string name)
    {
        if (value.TryGetProperty(name, out var exact))
        {
            return exact;
        }

        var key = Palette.Key(name);
        var alike = value.EnumerateObject().Where(member => Palette.Key(member.Name) == key);
        return alike.Select(member => (JsonElement?)member.Value).FirstOrDefault();
    }

    private static IEnumerable<string> PathsIn(JsonElement value, string prefix) =>
        value.ValueKind == JsonValueKind.Object
            ? value.EnumerateObject().SelectMany(member => PathsIn(member.Value, $"{prefix}{member.Name}."))
            : [prefix.TrimEnd('.')];

    private static T Parsed<T>(Cell cell, Func<JsonElement, T> read)
    {
        var json = Text.Of(cell.Text);
        return Parsed(json, new(0, json.Span.Length), read);
    }

    private static T Parsed<T>(Text text, Slot slot, Func<JsonElement, T> read)
    {
        using var document = JsonDocument.Parse(text.Utf8Bytes[slot.Start..slot.End]);
        try
        {
            return read(document.RootElement);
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
