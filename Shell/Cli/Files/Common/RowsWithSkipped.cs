namespace SortingBuffer.Cli.Files.Common;

/// <summary>The items and then the skipped rows, so that a writer of another format need not tell them apart.</summary>
internal sealed class RowsWithSkipped(OrderList list) : Rows
{
    public override Rows Original => list.Rows.Original;

    public override bool HasUntypedFields => list.Rows.HasUntypedFields;

    /// <summary>The list and the order to write, with each skipped row in its old place.</summary>
    public static (OrderList List, ImmutableArray<int> Order) Of(OrderList list, ImmutableArray<int> order)
    {
        if (list.Skipped.IsEmpty)
        {
            return (list, order);
        }

        var whole = ImmutableArray.CreateBuilder<int>(order.Length + list.Skipped.Length);
        var placed = 0;
        foreach (var (index, row) in list.Skipped.Index())
        {
            whole.AddRange(order.AsSpan()[placed..row.ItemsAbove]);
            whole.Add(order.Length + index);
            placed = row.ItemsAbove;
        }

        whole.AddRange(order.AsSpan()[placed..]);
        return (list with { Rows = new RowsWithSkipped(list) { Header = list.Rows.Header } }, whole.MoveToImmutable());
    }

    public override Cell[] CellsOf(int row) =>
        row < list.Colors.Length ? list.Rows.CellsOf(row) : list.Skipped[row - list.Colors.Length].Cells;

    public override string PlaceOf(int row) => row < list.Colors.Length ? list.Rows.PlaceOf(row) : "a skipped row";

    public override void WriteReordered(ImmutableArray<int> order, Stream output) => throw NoFile();

    public override void WriteExtended(ImmutableArray<int> order, Additions additions, Destination destination) =>
        throw NoFile();

    private static InvalidOperationException NoFile() => new("Only the original rows stand in a file.");
}
