using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Json;

/// <summary>The elements of a JSON array, or the values of JSON Lines.</summary>
internal class JsonRows(Text text, ImmutableArray<Slot> slots, Func<Slot, Cell[]> cells) : TextRows(text, slots, cells)
{
    public required bool IsArray { get; init; }

    /// <summary>The column that shows what a dotted path leads to, and is no member of the objects; or null.</summary>
    public int? PathColumn { get; init; }

    public override bool CanHaveHeaderRow => false;

    public override void WriteExtended(ImmutableArray<int> order, Additions additions, Destination destination)
    {
        string Rewrite(int row)
        {
            var changes = additions.Columns.Select(column => (additions.Header[column.Index], column.TextOf(row)));
            return JsonItemEditor.With(BytesOf(row), labelKey: additions.Header[0], [.. changes]);
        }

        WriteEdited(order, others: [], Rewrite, destination.Stream);
    }
}
