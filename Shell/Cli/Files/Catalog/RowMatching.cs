using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Works out the order that leads from one file to another.</summary>
internal static class RowMatching
{
    /// <summary>
    /// For each reordered row, the original row with the same cells; or why there is none. Equal rows are matched in
    /// order, which needs the smallest buffer, gives the shortest delays and moves no frozen row needlessly.
    /// </summary>
    public static (int[]? Order, string? Mismatch) Match(OrderList original, OrderList reordered, ReadOptions options)
    {
        var byColorAlone = HasColorsAlone(reordered);

        // JSON objects have no order of columns, so where both files have the same names those count.
        var names = Own(original, original.Rows.Header);
        var others = Own(reordered, reordered.Rows.Header);
        var byName =
            !names.SequenceEqual(others)
            && names.Distinct().Count() == names.Length
            && names.Order(StringComparer.Ordinal).SequenceEqual(others.Order(StringComparer.Ordinal));
        string KeyOf(OrderList list, int row)
        {
            var cells = list
                .Rows.CellsOf(row)
                .Select(cell => cell is { Kind: CellKind.Literal, Text: "null" } ? "" : CsvWriter.Unguard(cell.Text))
                .ToArray();
            cells[list.Column] = options.ExactLabels ? cells[list.Column] : Palette.Key(cells[list.Column]);
            var own = Own(list, cells);
            var header = ReferenceEquals(list, original) ? names : others;
            var aligned = byName ? names.Select(name => own.ElementAtOrDefault(header.IndexOf(name))) : own;
            return byColorAlone ? cells[list.Column] : string.Join('\0', aligned).TrimEnd('\0');
        }

        // Each key's first unmatched row, and for each row the next one with its key.
        var first = new Dictionary<string, int>(StringComparer.Ordinal);
        var next = new int[original.Colors.Length];
        for (var row = next.Length - 1; row >= 0; row--)
        {
            var key = KeyOf(original, row);
            next[row] = first.GetValueOrDefault(key, -1);
            first[key] = row;
        }

        var order = new int[reordered.Colors.Length];
        for (var row = 0; row < order.Length; row++)
        {
            var key = KeyOf(reordered, row);
            if (!first.TryGetValue(key, out var match))
            {
                return (null, $"{reordered.PlaceOf(row)} is not in {original.Name}.");
            }

            if (match < 0)
            {
                return (null, $"{reordered.PlaceOf(row)} comes more often than in {original.Name}.");
            }

            order[row] = match;
            first[key] = next[match];
        }

        if (order.Length < next.Length)
        {
            var missing = first.Values.Where(row => row >= 0).Min();
            return (null, $"{original.PlaceOf(missing)} is missing from {reordered.Name}.");
        }

        return (order, null);
    }

    /// <summary>Whether two rows are alike in all their own cells, so that a match could take either.</summary>
    public static bool HasEqualRows(OrderList list)
    {
        string KeyOf(int row)
        {
            var cells = list.Rows.CellsOf(row).Select(cell => cell.Text).ToArray();
            cells[list.Column] = list.Labels[list.Colors[row]];
            return string.Join('\0', Own(list, cells));
        }

        return Enumerable.Range(0, list.Colors.Length).Select(KeyOf).Distinct().Count() < list.Colors.Length;
    }

    /// <summary>Whether its rows have nothing but a color, by which alone they are then matched.</summary>
    public static bool HasColorsAlone(OrderList reordered) =>
        reordered.Colors.Length > 0
        && Own(reordered, reordered.Rows.CellsOf(0)).Length == 1
        && Own(reordered, reordered.Rows.Header).Length <= 1;

    /// <summary>Leaves out the added columns, which tell of a schedule and not of the item.</summary>
    private static ImmutableArray<T> Own<T>(OrderList list, IEnumerable<T> row) =>
        [.. row.Where((_, column) => !AddedColumns.IsAdded(list, column))];
}
