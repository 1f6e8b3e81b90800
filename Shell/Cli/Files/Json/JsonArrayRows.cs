using System.Text;
using System.Text.Json;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Json;

/// <summary>Rows that are JSON arrays: a table like delimited text, perhaps with a header.</summary>
internal sealed class JsonArrayRows(Text text, ImmutableArray<Slot> slots)
    : JsonRows(text, slots, slot => JsonValues.Elements(text, slot))
{
    /// <summary>The header; without one, the empty stretch before the first row.</summary>
    public required Slot HeaderSlot { get; init; }

    public override bool CanHaveHeaderRow => true;

    public static OrderList Read(Text text, ImmutableArray<Slot> slots, bool isArray, ReadOptions options)
    {
        SampleRow Sampled(Slot slot, string place)
        {
            var row = new TableRow(place, JsonValues.Elements(text, slot));
            return new(place, [.. Enumerable.Range(0, row.Cells.Length).Select(row.TextAt)]);
        }

        var filled = slots.Where(slot => Sampled(slot, "").Filled > 0).ToList();
        var sample = filled.Take(Heading.SampleSize).Select(slot => Sampled(slot, text.PlaceOf(slot.Start)));
        var heading = Heading.Find([.. sample], options);
        var choice = new RowChoice(options, heading.Column, () => filled.Count - heading.FirstItem);
        bool Take(Slot slot)
        {
            var cells = JsonValues.Elements(text, slot);
            var isRow = text.Span[slot.Start] == '[';
            var flaw = isRow ? JsonValues.FlawOf(cells.ElementAtOrDefault(heading.Column)) : JsonReader.MixedKinds;
            return choice.Take(cells, () => text.PlaceOf(slot.Start), flaw);
        }

        var top = filled.FirstOrDefault(slots[0]).Start;
        var rows = new JsonArrayRows(text, [.. filled.Skip(heading.FirstItem).Where(Take)])
        {
            IsArray = isArray,
            SharesLines = isArray,
            Header = heading.Names,
            HeaderSlot = heading.Header is null ? new(top, top) : filled[heading.FirstItem - 1],
        };
        return choice.Finish(rows);
    }

    public override void WriteExtended(ImmutableArray<int> order, Additions additions, Destination destination)
    {
        static string Quoted(string name) => $"\"{JsonEncodedText.Encode(name)}\"";
        var afterNewHeader = (IsArray ? "," : "") + Text.LineEnd;
        var headings = additions.Columns.Select(column => (column.Index, Quoted(additions.Header[column.Index])));
        var header = Header.IsEmpty
            ? With("[]"u8, additions.Header.Select(Quoted).Index()) + afterNewHeader
            : With(Text.Span[HeaderSlot.Start..HeaderSlot.End], headings);
        string Rewrite(int row) =>
            With(BytesOf(row), additions.Columns.Select(column => (column.Index, column.TextOf(row))));
        WriteEdited(order, [(HeaderSlot, header)], Rewrite, destination.Stream);
    }

    /// <summary>Sets some elements to raw JSON, and keeps the others as they were written.</summary>
    private static string With(ReadOnlySpan<byte> array, IEnumerable<(int Index, string Json)> changes)
    {
        using var document = JsonDocument.Parse(Encoding.UTF8.GetString(array));
        var root = document.RootElement;
        var elements =
            root.ValueKind == JsonValueKind.Array
                ? root.EnumerateArray().Select(element => element.GetRawText()).ToList()
                : [root.GetRawText()];
        foreach (var (index, json) in changes)
        {
            elements.AddRange(Enumerable.Repeat("null", Math.Max(0, index + 1 - elements.Count)));
            elements[index] = json;
        }

        var comma = array.IndexOf(", "u8) >= 0 ? ", " : ",";
        return $"[{string.Join(comma, elements)}]";
    }
}
