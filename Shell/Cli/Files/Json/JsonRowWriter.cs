using System.Text.Encodings.Web;
using System.Text.Json;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Json;

/// <summary>
/// Writes rows of another format as a JSON array or as JSON Lines: labels if that is all they have, else objects.
/// </summary>
internal static class JsonRowWriter
{
    public static void Write(OrderList list, ImmutableArray<int> order, bool asArray, Stream output)
    {
        var keys = Keys(list, order.Select(row => list.Rows.CellsOf(row).Length).DefaultIfEmpty().Max());
        using var buffered = new MemoryStream();
        using var json = new Utf8JsonWriter(buffered, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        buffered.Write(asArray ? "[\n"u8 : []);
        for (var position = 0; position < order.Length; position++)
        {
            var cells = list.Rows.CellsOf(order[position]);
            if (list.Rows.Original is JsonRows { PathColumn: { } repeated })
            {
                cells = [.. cells[..repeated], new("", CellKind.Absent), .. cells[(repeated + 1)..]];
            }

            WriteRow(json, keys, cells);
            json.Flush();
            json.Reset();
            buffered.Write(asArray && position + 1 < order.Length ? ",\n"u8 : "\n"u8);
            if (buffered.Length > 1 << 16)
            {
                buffered.WriteTo(output);
                buffered.SetLength(0);
            }
        }

        buffered.Write(asArray ? "]\n"u8 : []);
        buffered.WriteTo(output);
    }

    /// <summary>A key for each column, made up where a name is missing or taken; null for labels alone.</summary>
    private static string[]? Keys(OrderList list, int width)
    {
        if (list.Rows.Header.IsEmpty && width <= 1)
        {
            return null;
        }

        var keys = new string[width];
        var taken = new HashSet<string>(StringComparer.Ordinal);
        for (var column = 0; column < width; column++)
        {
            var key = NameOf(list, column);
            while (!taken.Add(key))
            {
                key += $" ({column + 1})";
            }

            keys[column] = key;
        }

        return keys;
    }

    private static string NameOf(OrderList list, int column)
    {
        var header = list.Rows.Header;
        if (column < header.Length && header[column] != "")
        {
            return header[column];
        }

        return list.MadeUpNameOf(column);
    }

    private static void WriteRow(Utf8JsonWriter json, string[]? keys, Cell[] cells)
    {
        if (keys is null)
        {
            WriteValue(json, cells[0]);
            return;
        }

        json.WriteStartObject();
        foreach (var column in Enumerable.Range(0, cells.Length).Where(column => cells[column].Kind != CellKind.Absent))
        {
            json.WritePropertyName(keys[column]);
            WriteValue(json, cells[column]);
        }

        json.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter json, Cell cell)
    {
        if (cell.Kind is CellKind.Number or CellKind.Literal)
        {
            // Line ends can stand only between the tokens of raw JSON, and must not in JSON Lines.
            json.WriteRawValue(cell.Text.Replace('\n', ' ').Replace('\r', ' '));
        }
        else
        {
            json.WriteStringValue(cell.Text);
        }
    }
}
