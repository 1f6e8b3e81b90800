using System.Runtime.CompilerServices;

namespace SortingBuffer.TwoSlot;

/// <summary>
/// A piece of the output: the items after <paramref name="Held"/> up to <paramref name="Last"/>, then the held one.
/// </summary>
/// <param name="Held">The item that waits while the others pass.</param>
/// <param name="Last">The last item of the piece in the input.</param>
/// <param name="Joins">Whether the held item was chosen because the next piece starts with its color.</param>
internal readonly record struct Piece(int Held, int Last, bool Joins);

/// <summary>
/// One line of a trace: the step, the finishing colors after it, and the entries that it added to the history.
/// </summary>
internal sealed record TwoSlotLine(TwoSlotStep Step, ValueArray<int> Finishing, ValueArray<int> History);

/// <summary>
/// The exact program for a buffer of two slots, in linear time: a pass forward, and one back through the history.
/// </summary>
internal static class TwoSlotProgram
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Solution Solve(Instance instance)
    {
        var fold = new Fold(instance);
        for (var item = 0; item < instance.ItemCount; item++)
        {
            fold.Forward(item);
        }

        var order = GC.AllocateUninitializedArray<int>(instance.ItemCount);
        var last = order.Length - 1;
        while (last >= 0)
        {
            // A piece fills the positions that its items had: those that pass move up by one, and the held one ends it.
            var held = fold.Backward(last).Held;
            order[last] = held;
            for (var position = held; position < last; position++)
            {
                order[position] = position + 1;
            }

            last = held - 1;
        }

        return new(Algorithm.TwoSlot, Schedule.Of(instance, order), fold.State.Cost, BoundProof.ExhaustedSearch);
    }

    /// <summary>The same two passes, with every step kept. The pieces come last first.</summary>
    public static (ImmutableArray<TwoSlotLine> Forward, ImmutableArray<Piece> Backward) Trace(Instance instance)
    {
        var fold = new Fold(instance);
        var lines = ImmutableArray.CreateBuilder<TwoSlotLine>();
        for (var item = 0; item < instance.ItemCount; item++)
        {
            var recorded = fold.Finishing.History.Length;
            var step = fold.Forward(item);
            var finishing = fold.Finishing.Members.ToImmutableArray().Sort();
            var newEntries = fold.Finishing.History[recorded..].ToImmutableArray();
            lines.Add(new(step, finishing, newEntries));
        }

        var pieces = ImmutableArray.CreateBuilder<Piece>();
        var last = instance.ItemCount - 1;
        while (last >= 0)
        {
            var piece = fold.Backward(last);
            pieces.Add(piece);
            last = piece.Held - 1;
        }

        return (lines.ToImmutable(), pieces.ToImmutable());
    }

    /// <summary>
    /// Scratch for both passes. Invariant: with i items taken and not rewound, the finishing colors are S[i].
    /// </summary>
    private sealed class Fold(Instance instance)
    {
        private readonly ImmutableArray<int> colors = instance.Colors;

        // Forward, after i items: whether c[i+1] is in S[i-1].
        private bool nextFinishedBefore;

        // Backward: the color that the following piece of output starts with.
        private int following = TwoSlotState.NoColor;

        public FinishingColors Finishing { get; } = new(instance.ColorCount, instance.ItemCount);

        public TwoSlotState State { get; private set; } = TwoSlotState.Start;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TwoSlotStep Forward(int item)
        {
            var color = colors[item];
            var step = State.Step(color, finishesNow: Finishing.Contains(color), finishedBefore: nextFinishedBefore);

            // The next step will ask about the set as it is now, so look one item ahead before changing it.
            nextFinishedBefore = item + 1 < colors.Length && Finishing.Contains(colors[item + 1]);
            Finishing.Apply(step, previous: State.Color);
            State = step.State;
            return step;
        }

        /// <summary>The piece that ends the optimal order of the items up to <paramref name="last"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Piece Backward(int last)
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
            return new(held, last, joins);
        }

        /// <summary>The last item's own color if it finishes. If it does not, there is only one that does.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int AnyFinishingColor(int last) =>
            Finishing.Contains(colors[last]) ? colors[last] : Finishing.Members[0];
    }
}
