using System.Runtime.CompilerServices;

namespace SortingBuffer.TwoSlot;

/// <summary>
/// Scratch for both passes. Invariant: with i items taken and not rewound, the finishing colors are S[i].
/// </summary>
internal sealed class TwoSlotFold(Instance instance)
{
    private readonly ImmutableArray<int> colors = instance.Colors;

    // Forward, after i items: whether c[i+1] is in S[i-1].
    private bool nextFinishedBefore;

    // Backward: the color that the following piece of output starts with.
    private int following = TwoSlotState.NoColor;

    public FinishingColors Finishing { get; } = new(instance.ColorCount, instance.ItemCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TwoSlotMove Forward(TwoSlotState state, int item)
    {
        var color = colors[item];
        var step = state.Step(color, finishesNow: Finishing.Contains(color), finishedBefore: nextFinishedBefore);

        // The next step will ask about the set as it is now, so look one item ahead before changing it.
        nextFinishedBefore = item + 1 < colors.Length && Finishing.Contains(colors[item + 1]);
        Finishing.Apply(step, previous: state.Color);
        return step;
    }

    /// <summary>
    /// The item that ends the optimal order of those up to <paramref name="last"/>, and whether it was chosen because
    /// the next piece starts with its color.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Held, bool Joins) Backward(int last)
    {
        // The color that follows must be taken if it can be: the later piece's cost counts on that.
        var joins = following != TwoSlotState.NoColor && Finishing.Contains(following);
        var color = joins ? following : AnyFinishingColor(last);

        // The last item of that color is held. The set goes back to what it was before that item came.
        var held = last;
        Finishing.Rewind();
        while (colors[held] != color)
        {
            held--;
            Finishing.Rewind();
        }

        // The piece starts with the first item that passes, or with the held one if none does.
        var first = Math.Min(held + 1, last);
        following = colors[first];
        return (held, joins);
    }

    /// <summary>The last item's own color if it finishes. If it does not, there is only one that does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AnyFinishingColor(int last) => Finishing.Contains(colors[last]) ? colors[last] : Finishing.Members[0];
}
