using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Works out the order that leads from one file to another.</summary>
internal static class RowMatching
{
    /// <summary>
    /// For each reordered row, the original row with the same cells; or why there is none. Equal rows are matched in
    /// order, which needs the smallest buffer.
    /// </summary>
    public static (int[]? Order, string? Mismatch) Match(OrderList original, OrderList reordered, ReadOptions options)
    {
        var byColorAlone =
            reordered.Colors.Length > 0 && reordered.Rows.CellsOf(0).Length == 1 && reordered.Rows.Header.Length <= 1;

        // JSON objects have no order of columns, so where both files have the same names those count.
        var (names, others) = (original.Rows.Header, reordered.Rows.Header);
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
            var aligned = byName
                ? names.Select(name => cells.ElementAtOrDefault(list.Rows.Header.IndexOf(name)))
                : cells;
            return byColorAlone ? cells[list.Column] : string.Join('\0', aligned).TrimEnd('\0');
        }

        // Each key's first unmatched row, and for each row the next one with its key.
        var (first, next) = (new Dictionary<string, int>(StringComparer.Ordinal), new int[original.Colors.Length]);
        for (var row = next.Length - 1; row >= 0; row--)
        {
            var key = KeyOf(original, row);
            (next[row], first[key]) = (first.GetValueOrDefault(key, -1), row);
        }

        var order = new int[reordered.Colors.Length];
        for (var row = 0; row < order.Length; row++)
        {
            var key = KeyOf(reordered, row);
            if (!first.TryGetValue(key, out order[row]) || order[row] < 0)
            {
                return (
                    null,
                    $"{reordered.Rows.PlaceOf(row)} of {reordered.Name} {(order[row] < 0 ? "comes more often than" : "is not")} in {original.Name}."
                );
            }

            first[key] = next[order[row]];
        }

        return order.Length < next.Length
            ? (
                null,
                $"{original.Rows.PlaceOf(first.Values.Where(row => row >= 0).Min())} of {original.Name} is missing from {reordered.Name}."
            )
            : (order, null);
    }

    /// <summary>The schedule that a reordered file stands for, or why it is none.</summary>
    public static (Schedule? Schedule, string? Fault) Replay(
        OrderList original,
        OrderList reordered,
        int bufferSize,
        ReadOptions options
    )
    {
        var (order, mismatch) = Match(original, reordered, options);
        if (order is null)
        {
            return (null, $"Not a reordering: {mismatch}");
        }

        if (Schedule.Replay(original.At(bufferSize), order).TryGet(out var schedule, out var error))
        {
            return (schedule, null);
        }

        var overflow = (SortingError.BufferOverflow)error;
        var (position, item) = (overflow.Position, overflow.Item);
        return (
            null,
            $"Not feasible with {Words.Count(bufferSize, "slot")}: {reordered.Rows.PlaceOf(position)} of {reordered.Name} is {original.Rows.PlaceOf(item)} of {original.Name}, "
                + $"which moves it {Words.Count(item - position, "place")} forward. This order needs {Schedule.Replay(original.At(int.MaxValue), order).OrThrow().PeakOccupancy} slots."
        );
    }
}
