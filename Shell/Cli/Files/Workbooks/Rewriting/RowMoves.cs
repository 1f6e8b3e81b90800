namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>Where the rows of a sheet go, by their numbers in it. Rows that are no items stay.</summary>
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

    /// <summary>The item in a row of the input; negative if there is none.</summary>
    public int ItemAt(int row) => Array.BinarySearch(rows, row);

    public bool IsItem(int row) => ItemAt(row) >= 0;

    public int Target(int row)
    {
        var item = ItemAt(row);
        return item < 0 ? row : targets[item];
    }

    public bool Touches(Area area) => ItemsAbove(area.Bottom + 1) > ItemsAbove(area.Top);

    public bool IsWhole(Area area) => ItemsAbove(area.Bottom + 1) - ItemsAbove(area.Top) == rows.Length;

    /// <summary>Where an area's cells go, in as few areas as possible, from the top.</summary>
    public List<Area> Moved(Area area)
    {
        if (!Touches(area) || IsWhole(area))
        {
            return [area];
        }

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
