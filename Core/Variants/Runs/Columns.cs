using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for the search: which color each column of a <see cref="HeadRows"/> holds. A color needs none while all
/// states agree on its head and it waits in none of them, so rows stay short however many colors the input has.
/// </summary>
internal sealed class Columns(Transition transition)
{
    private readonly int[] parkedHeads = transition.FirstHeads();
    private readonly bool[] hasColumn = new bool[transition.Instance.ColorCount];

    // The color of each column. The position's has none.
    private readonly List<int> colors = [-1];

    // While rearranging: the old column that each new one is copied from.
    private readonly List<int> kept = [];

    // How many items have arrived in the furthest state so far.
    private int seen;

    /// <summary>The columns in use, counting the position's. The rest of a row is zero.</summary>
    public int Count => colors.Count;

    public int ColorOf(int column) => colors[column];

    /// <summary>Writes the head of every color in a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteHeads(ReadOnlySpan<int> row, Span<int> byColor)
    {
        parkedHeads.CopyTo(byColor);
        for (var column = 1; column < row.Length; column++)
        {
            byColor[colors[column]] = row[column];
        }
    }

    /// <summary>
    /// Gives a column to each color that waits in some state. If one lacked it, writes the rearranged layer to
    /// <paramref name="target"/> and returns true.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Rearrange(HeadRows layer, HeadRows target)
    {
        var oldCount = colors.Count;
        AddArrivedColors(layer);
        if (colors.Count == oldCount)
        {
            return false;
        }

        ParkIdleColors(layer, oldCount);
        CopyRows(layer, target);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddArrivedColors(HeadRows layer)
    {
        var furthest = 0;
        for (var state = 0; state < layer.Count; state++)
        {
            furthest = Math.Max(furthest, layer.Position(state));
        }

        for (; seen < transition.Arrived(furthest); seen++)
        {
            var color = transition.Instance.Colors[seen];
            if (!hasColumn[color])
            {
                hasColumn[color] = true;
                colors.Add(color);
            }
        }
    }

    /// <summary>Takes the old columns from the colors that need none, and closes the gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ParkIdleColors(HeadRows layer, int oldCount)
    {
        kept.Clear();
        kept.Add(HeadRows.PositionColumn);
        for (var column = 1; column < oldCount; column++)
        {
            var color = colors[column];
            if (IsIdle(layer, column))
            {
                parkedHeads[color] = layer.Row(0)[column];
                hasColumn[color] = false;
            }
            else
            {
                colors[kept.Count] = color;
                kept.Add(column);
            }
        }

        colors.RemoveRange(kept.Count, oldCount - kept.Count);
    }

    /// <summary>Whether all states agree on a column's head, and its item has arrived in none of them.</summary>
    private bool IsIdle(HeadRows layer, int column)
    {
        // Only an item not yet seen gives the color its column back.
        var head = layer.Row(0)[column];
        if (transition.Queue[head] < seen)
        {
            return false;
        }

        for (var state = 1; state < layer.Count; state++)
        {
            if (layer.Row(state)[column] != head)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A new row holds the kept columns, then the heads of the colors just added, then zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyRows(HeadRows layer, HeadRows target)
    {
        target.Reset(layer.Count, colors.Count);
        for (var state = 0; state < layer.Count; state++)
        {
            var oldRow = layer.Row(state);
            var newRow = target.Row(state);
            for (var column = 0; column < kept.Count; column++)
            {
                newRow[column] = oldRow[kept[column]];
            }

            for (var column = kept.Count; column < colors.Count; column++)
            {
                newRow[column] = parkedHeads[colors[column]];
            }

            newRow[colors.Count..].Clear();
        }
    }
}
