using System.Text.Json;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>Lays out as a table the costs in one JSON object, such as {"White": {"Red": 5}} or {"White": 5}.</summary>
internal static class NestedCosts
{
    /// <summary>Null if the text is no such object.</summary>
    public static List<TableRow>? Read(Text text, CostLabels labels)
    {
        if (text.Span.TrimStart(" \t\r\n"u8) is not [(byte)'{', ..])
        {
            return null;
        }

        try
        {
            using var document = JsonDocument.Parse(text.Utf8Bytes);
            return TableIn(document.RootElement, labels);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // It may be JSON Lines. If not, the reader of those says what is wrong.
            return null;
        }
    }

    private static List<TableRow>? TableIn(JsonElement value, CostLabels labels)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            var items = value.EnumerateArray().Select((item, index) => ($"item {index + 1}", item)).ToList();
            return items.TrueForAll(entry => IsObject(entry.item)) ? Grid(items, hasLabels: false) : null;
        }

        var members = value.EnumerateObject().ToList();
        var nested = members.FindAll(member => member.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array);
        var objects = nested.FindAll(member => IsObject(member.Value));
        if (!members.Exists(member => labels.IsKnown(member.Name)))
        {
            // The table may be wrapped, beside a title or a unit.
            var holders = nested.FindAll(member => HoldsTable(member.Value, labels));
            if (holders.Count > 1)
            {
                var names = string.Join(" and ", holders.Take(8).Select(member => $"\"{member.Name}\""));
                throw new InputFault(null, $"The costs could be under {names}. Keep one of them.");
            }

            if (holders is [var only])
            {
                return TableIn(only.Value, labels);
            }
        }

        if (objects.Count > 0)
        {
            return Grid([.. objects.Select(member => (member.Name, member.Value))], hasLabels: true);
        }

        // An object such as {"color": "White", "cost": 5} is one row of JSON Lines.
        var isRow = members.Exists(member =>
            member.Value.ValueKind == JsonValueKind.String
            && labels.IsColor(member.Value.GetString()!)
            && !labels.IsColor(member.Name)
        );
        var rows = members.Select(member => new TableRow(
            PlaceOf(member.Name),
            [new(member.Name), CellOf(member.Value)]
        ));
        return isRow ? null : [new("the keys", [new("color"), new("cost")]), .. rows];
    }

    private static bool HoldsTable(JsonElement value, CostLabels labels) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().Any(IsObject),
            JsonValueKind.Object => value
                .EnumerateObject()
                .Any(member => labels.IsKnown(member.Name) || HoldsTable(member.Value, labels)),
            _ => false,
        };

    /// <summary>A row for each object, and a column for each of their keys.</summary>
    private static List<TableRow> Grid(List<(string Name, JsonElement Value)> objects, bool hasLabels)
    {
        var keys = objects.SelectMany(entry => entry.Value.EnumerateObject()).Select(member => member.Name).Distinct();
        List<string> header = hasLabels ? ["from", .. keys] : [.. keys];
        var columns = header.Index().DistinctBy(key => key.Item).ToDictionary(key => key.Item, key => key.Index);
        List<TableRow> rows = [new("the keys", [.. header.Select(key => new Cell(key))])];
        var texts = new HashSet<string>(StringComparer.Ordinal);
        foreach (var (name, value) in objects)
        {
            var cells = Enumerable.Repeat(new Cell(""), header.Count).ToArray();
            cells[0] = new(hasLabels ? name : "");
            var place = hasLabels ? PlaceOf(name) : name;
            foreach (var member in value.EnumerateObject())
            {
                var column = columns[member.Name];
                cells[column] =
                    cells[column].Text.Length == 0
                        ? CellOf(member.Value)
                        : throw new InputFault(place, $"The key \"{member.Name}\" comes twice. Delete one of them.");
            }

            CostLayout.ShareTexts(cells, texts);
            rows.Add(new(place, cells));
        }

        return rows.FindAll(row => row.Filled.Any());
    }

    private static string PlaceOf(string key) => $"the key \"{key}\"";

    private static bool IsObject(JsonElement value) => value.ValueKind == JsonValueKind.Object;

    private static Cell CellOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => new(value.GetString()!),
            JsonValueKind.Number => new(value.GetRawText(), CellKind.Number),
            _ => new(value.GetRawText(), CellKind.Literal),
        };
}
