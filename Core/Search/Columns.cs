using System.Runtime.CompilerServices;

namespace SortingBuffer.Search;

/// <summary>
/// Scratch for the search: which color each column of a <see cref="Layer"/> holds. A color needs none while all
/// states agree on its head and it waits in none of them, so rows stay short however many colors the input has.
/// </summary>
internal sealed class Columns(Transition transition)
{
    private readonly int[] parkedHeads = transition.FirstHeads();
    private readonly bool[] hasColumn = new bool[transition.Instance.ColorCount];
    private readonly List<int> colors = [-1];
    private readonly List<int> kept = [];
    private int seen;

    /// <summary>The columns in use, counting the position's. The rest of a row is zero.</summary>
    public int Count => colors.Count;

    public int ColorOf(int column) => colors[column];

    /// <summary>
    /// Gives a column to each color that waits in some state. If one lacked it, writes the rearranged layer to
    /// <paramref name="target"/> and returns true.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Rearrange(Layer layer, Layer target)
    {
        var furthest = 0;
        for (var state = 0; state < layer.Count; state++)
        {
            furthest = Math.Max(furthest, layer.Row(state)[0]);
        }

        var old = colors.Count;
        for (; seen < transition.Arrived(furthest); seen++)
        {
            if (transition.Instance.Colors[seen] is var color && !hasColumn[color])
            {
                hasColumn[color] = true;
                colors.Add(color);
            }
        }

        if (colors.Count == old)
        {
            return false;
        }

        kept.Clear();
        for (var column = 0; column < old; column++)
        {
            if (column == 0 || !TryPark(layer, column))
            {
                colors[kept.Count] = colors[column];
                kept.Add(column);
            }
        }

        colors.RemoveRange(kept.Count, old - kept.Count);
        target.Reset(layer.Count, (colors.Count + Layer.Lanes - 1) / Layer.Lanes * Layer.Lanes);
        for (var state = 0; state < layer.Count; state++)
        {
            Span<int> from = layer.Row(state),
                to = target.Row(state);
            for (var column = 0; column < to.Length; column++)
            {
                to[column] =
                    column < kept.Count ? from[kept[column]]
                    : column < colors.Count ? parkedHeads[colors[column]]
                    : 0;
            }

            target.Note(state) = layer.Note(state);
        }

        return true;
    }

    private bool TryPark(Layer layer, int column)
    {
        // Only an item not yet seen gives the color its column back.
        var head = layer.Row(0)[column];
        for (var state = 0; state < layer.Count; state++)
        {
            if (transition.Queue[head] < seen || layer.Row(state)[column] != head)
            {
                return false;
            }
        }

        (parkedHeads[colors[column]], hasColumn[colors[column]]) = (head, false);
        return true;
    }
}
