using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Json;

/// <summary>Reads rows that are objects or labels.</summary>
/// <param name="text">The file.</param>
/// <param name="slots">Its rows.</param>
/// <param name="model">The row that shows which of the two they are.</param>
/// <param name="options">What the user has said.</param>
internal sealed class JsonObjectReader(Text text, ImmutableArray<Slot> slots, Slot model, ReadOptions options)
{
    public const int MostKeys = 16_384;

    public static readonly string TooManyKeys =
        $"The objects have more than {MostKeys:N0} different keys. Give every item the same keys.";

    private readonly bool hasObjects = !slots.IsEmpty && text.Span[model.Start] == '{';

    // The columns are all the keys, in order of first appearance, and then any path that gives the color.
    private readonly List<string> keys = [];
    private readonly Dictionary<string, int> columnOf = new(StringComparer.Ordinal);
    private int column;
    private string? path;

    public OrderList Read(bool isArray)
    {
        FindKeys();
        if (!isArray && hasObjects && slots is [var only] && KeyOfAnArray(only) is { } wrapped)
        {
            throw new InputFault(
                text.PlaceOf(only.Start),
                $"The file is one object, with an array under {Words.Quote(wrapped)}. Save that array alone."
            );
        }

        FindColumn();
        var choice = new RowChoice(options, column, () => slots.Length, slots.Length);
        var items = ImmutableArray.CreateBuilder<Slot>(slots.Length);
        items.AddRange(slots.Where(slot => Take(choice, slot)));
        var rows = new JsonRows(text, items.DrainToImmutable(), CellsOf)
        {
            IsArray = isArray,
            Header = [.. keys],
            SharesLines = isArray,
            PathColumn = keys.Count > columnOf.Count ? column : null,
        };
        return choice.Finish(rows);
    }

    private void FindKeys()
    {
        foreach (var slot in slots.Where(slot => hasObjects && text.Span[slot.Start] == '{'))
        {
            foreach (var (key, _) in JsonValues.Members(text, slot))
            {
                if (columnOf.TryAdd(key, keys.Count))
                {
                    keys.Add(key);
                }
            }

            if (keys.Count > MostKeys)
            {
                throw new InputFault(text.PlaceOf(slot.Start), TooManyKeys);
            }
        }
    }

    private void FindColumn()
    {
        if (slots.IsEmpty || (!hasObjects && options.Column is null))
        {
            return;
        }

        if (ColorColumn.AskedName(options) is { } asked && asked.Contains('.', StringComparison.Ordinal))
        {
            path = asked;
            var isKey = keys.Exists(key => ColorColumn.IsExact(key, options));
            if (!isKey && slots.Any(slot => JsonValues.At(text, slot, asked).Kind != CellKind.Absent))
            {
                keys.Add(asked);
            }
        }

        try
        {
            column = ColorColumn.Among(hasObjects ? [.. keys] : [""], options, text.PlaceOf(model.Start));
        }
        catch (InputFault fault) when (PathAdvice(model) != "")
        {
            throw new InputFault(fault.Place, fault.Message + PathAdvice(model));
        }
    }

    private bool Take(RowChoice choice, Slot slot)
    {
        var key = hasObjects ? keys[column] : "";
        var labels = JsonValues.Members(text, slot).FindAll(member => member.Key == key);
        var label = labels.Count > 0 ? labels[0].Value : ByPath(slot);
        var isOtherKind = text.Span[slot.Start] == '[' || (text.Span[slot.Start] == '{') != hasObjects;
        var flaw = label switch
        {
            _ when isOtherKind => JsonReader.MixedKinds,
            _ when labels.Count > 1 => $"The object has {Words.Quote(key)} twice. Delete one.",
            { Kind: CellKind.Absent } when options.Blank is null =>
                $"The object has no {Words.Quote(key)}. Add it, {ReadOptions.BlankAdvice}",
            _ => JsonValues.FlawOf(label) is { } cause ? cause + PathAdvice(slot) : null,
        };
        if (flaw is null && !choice.SkipsNext && label.Kind != CellKind.Literal && RowChoice.IsPlain(label.Text))
        {
            choice.TakePlain(choice.Palette.ColorOf(label.Text));
            return true;
        }

        return Offer(choice, slot, flaw);
    }

    private bool Offer(RowChoice choice, Slot slot, string? flaw) =>
        choice.Take(CellsOf(slot), () => text.PlaceOf(slot.Start), flaw);

    private Cell[] CellsOf(Slot slot)
    {
        if (!hasObjects)
        {
            return JsonValues.Elements(text, slot);
        }

        var cells = Enumerable.Repeat(new Cell("", CellKind.Absent), keys.Count).ToArray();
        cells[column] = ByPath(slot);
        JsonValues.Members(text, slot).ForEach(member => cells[columnOf.GetValueOrDefault(member.Key)] = member.Value);
        return cells;
    }

    private Cell ByPath(Slot slot) => path is null ? new("", CellKind.Absent) : JsonValues.At(text, slot, path);

    private string PathAdvice(Slot slot)
    {
        var paths = JsonValues.Paths(text, slot);
        var example = paths.Find(ColorColumn.SpeaksOfColor) ?? paths.FirstOrDefault();
        return example is null ? "" : $" A dotted path reaches into objects, as in --column {Words.Quote(example)}.";
    }

    private string? KeyOfAnArray(Slot slot) =>
        JsonValues.Members(text, slot).Find(member => member.Value is { Kind: CellKind.Literal, Text: ['[', ..] }).Key;
}
