using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Json;

/// <summary>Reads JSON arrays or objects as rows, with no thought of a color column.</summary>
internal static class JsonTable
{
    /// <summary>The keys of objects are the header.</summary>
    public static List<TableRow> Read(Text text, ReadOptions options)
    {
        var slots = JsonValues.Split(text, JsonValues.IsOneArray(text), options);
        var rows = slots.All(slot => text.Span[slot.Start] == '[')
            ? slots.Select((slot, row) => new TableRow(PlaceOf(row), JsonValues.Elements(text, slot)))
            : OfObjects(text, slots);
        return [.. rows.Where(row => row.Filled.Any())];
    }

    /// <summary>
    /// With a further column for each dotted path into nested objects. Their own column is left empty, so that the
    /// others keep their numbers.
    /// </summary>
    /// <param name="rows">The header, and the rows below it.</param>
    /// <param name="staysWhole">Tells by its heading whether a column is to be left as it is.</param>
    public static List<TableRow> WithPaths(List<TableRow> rows, Func<string, bool> staysWhole)
    {
        if (rows is not [var header, .. var body])
        {
            return rows;
        }

        var paths = (
            from column in header.Filled
            where !staysWhole(header.TextAt(column))
            from row in body
            from path in JsonValues.PathsWithin(row.CellAt(column))
            select (Column: column, Path: path)
        )
            .Distinct()
            .Take(JsonObjectReader.MostKeys)
            .ToList();
        if (paths.Count == 0)
        {
            return rows;
        }

        var opened = paths.Select(nested => nested.Column).ToHashSet();
        var width = rows.Max(row => row.Cells.Length);
        bool IsMixed(int column) => body.Exists(row => row.Has(column) && !JsonValues.IsObject(row.CellAt(column)));
        opened.RemoveWhere(IsMixed);
        TableRow Widened(TableRow row, IEnumerable<Cell> added)
        {
            var own = Enumerable.Range(0, width).Select(at => opened.Contains(at) ? new Cell("") : row.CellAt(at));
            return row with { Cells = [.. own, .. added] };
        }

        var headings = paths.Select(nested => new Cell($"{header.TextAt(nested.Column)}.{nested.Path}"));
        var widened = body.Select(row =>
            Widened(row, paths.Select(nested => JsonValues.Within(row.CellAt(nested.Column), nested.Path)))
        );
        return [Widened(header, headings), .. widened.Where(row => row.Filled.Any())];
    }

    private static List<TableRow> OfObjects(Text text, ImmutableArray<Slot> slots)
    {
        var columns = new OrderedDictionary<string, int>(StringComparer.Ordinal);
        var rows = new List<TableRow>();
        foreach (var slot in slots)
        {
            var place = PlaceOf(rows.Count);
            if (text.Span[slot.Start] != '{')
            {
                throw new InputFault(place, "The items must be all objects or all arrays. Correct this one.");
            }

            var members = JsonValues.Members(text, slot);
            members.ForEach(member => columns.TryAdd(member.Key, columns.Count));
            if (columns.Count > JsonObjectReader.MostKeys)
            {
                throw new InputFault(place, JsonObjectReader.TooManyKeys);
            }

            var cells = Enumerable.Repeat(new Cell("", CellKind.Absent), columns.Count).ToArray();
            foreach (var (key, value) in members)
            {
                cells[columns[key]] =
                    cells[columns[key]].Kind == CellKind.Absent
                        ? value
                        : throw new InputFault(place, $"The object has {Words.Quote(key)} twice. Delete one.");
            }

            rows.Add(new(place, cells));
        }

        return [new("the keys", [.. columns.Keys.Select(key => new Cell(key))]), .. rows];
    }

    private static string PlaceOf(int row) => $"item {row + 1}";
}
