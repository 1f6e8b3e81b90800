namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>
/// Where the rows of a sheet go, by their numbers in it. Rows that are no items stay, and so do
/// the cells beyond the list's edges.
/// </summary>
internal sealed class RowMoves
{
    private readonly int[] rows;
    private readonly int[] targets;

    /// <summary>Takes the items' rows, ascending, and the item for each position.</summary>
    public RowMoves(IEnumerable<int> itemRows, ImmutableArray<int> order)
    {
        rows = [.. itemRows];
        targets = new int[rows.Length];
        for (var position = 0; position < order.Length; position++)
        {
            targets[order[position]] = rows[position];
        }

        MovesAny = !rows.SequenceEqual(targets);
    }

    public bool MovesAny { get; }

    /// <summary>The first column that moves.</summary>
    public int Left { get; init; } = 1;

    /// <summary>The last column that moves.</summary>
    public int Right { get; init; } = Area.LastColumn;

    public bool MovesWholeRows => Left == 1 && Right == Area.LastColumn;

    /// <summary>The item in a row of the input; negative if there is none.</summary>
    public int ItemAt(int row) => Array.BinarySearch(rows, row);

    public bool HasColumn(int column) => Left <= column && column <= Right;

    public bool SharesColumns(Area area) => area.Left <= Right && Left <= area.Right;

    public bool IsItem(Corner cell) => HasColumn(cell.Column) && ItemAt(cell.Row) >= 0;

    public int Target(Corner cell) => HasColumn(cell.Column) ? Target(cell.Row) : cell.Row;

    public int Target(int row)
    {
        var item = ItemAt(row);
        return item < 0 ? row : targets[item];
    }

    public bool Touches(Area area) => SharesColumns(area) && ItemsIn(area) > 0;

    /// <summary>Whether it holds both cells of items and cells beside them.</summary>
    public bool CrossesEdge(Area area) => Touches(area) && !IsWithinEdges(area);

    /// <summary>Whether it holds all the items, and nothing beside them.</summary>
    public bool IsWhole(Area area) => IsWithinEdges(area) && ItemsIn(area) == rows.Length;

    /// <summary>Where an area's cells go, in few areas, from the top.</summary>
    public List<Area> Moved(Area area)
    {
        if (!Touches(area) || ItemsIn(area) == rows.Length)
        {
            return [area];
        }

        var within = area with { Left = Math.Max(area.Left, Left), Right = Math.Min(area.Right, Right) };
        var moved = MovedWithinEdges(within);
        if (moved.SequenceEqual([within]))
        {
            return [area];
        }

        Area[] sides = [area with { Right = Left - 1 }, area with { Left = Right + 1 }];
        return [.. moved.Concat(sides.Where(side => side.Left <= side.Right)).OrderBy(piece => piece.Top)];
    }

    private bool IsWithinEdges(Area area) => HasColumn(area.Left) && HasColumn(area.Right);

    private int ItemsIn(Area area) => ItemsAbove(area.Bottom + 1) - ItemsAbove(area.Top);

    private List<Area> MovedWithinEdges(Area area)
    {
        // An area may reach to the end of the sheet, so what lies beyond the items is taken in one piece.
        var top = Math.Max(area.Top, rows[0]);
        var bottom = Math.Min(area.Bottom, rows[^1]);
        var moved = Enumerable.Range(top, bottom - top + 1).Select(Target).Order();
        var pieces = moved
            .Select(row => area with { Top = row, Bottom = row })
            .Prepend(area with { Bottom = top - 1 })
            .Append(area with { Top = bottom + 1 });
        var joined = new List<Area>();
        foreach (var piece in pieces.Where(piece => piece.Top <= piece.Bottom))
        {
            if (joined.Count > 0 && joined[^1].Bottom + 1 == piece.Top)
            {
                joined[^1] = joined[^1] with { Bottom = piece.Bottom };
            }
            else
            {
                joined.Add(piece);
            }
        }

        return joined;
    }

    private int ItemsAbove(int row)
    {
        var item = ItemAt(row);
        return item < 0 ? ~item : item;
    }
}
