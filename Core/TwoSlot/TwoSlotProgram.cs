using System.Runtime.CompilerServices;

namespace SortingBuffer.TwoSlot;

/// <summary>A piece of the output: the items after <paramref name="Held"/> up to <paramref name="Last"/>, then the held one.</summary>
/// <param name="Held">The item that waits while the others pass.</param>
/// <param name="Last">The last item of the piece in the input.</param>
/// <param name="Joins">Whether the held item was chosen because the next piece starts with its color.</param>
internal readonly record struct Piece(int Held, int Last, bool Joins);

/// <summary>One line of a trace: the step, the finishing colors after it, and the entries that it added to the history.</summary>
internal sealed record TwoSlotLine(TwoSlotStep Step, ValueArray<int> Finishing, ValueArray<int> History);

/// <summary>The exact program for a buffer of two slots, in linear time: a pass forward, and one back through the history.</summary>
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
        for (var last = order.Length - 1; last >= 0; )
        {
            var held = fold.Backward(last).Held;
            for (order[last--] = held; last >= held; last--)
            {
                order[last] = last + 1;
            }
        }

        return new(Algorithm.TwoSlot, Schedule.Of(instance, order), fold.State.Cost, BoundProof.ExhaustedSearch);
    }

    /// <summary>The same two passes, with every step kept. The pieces come last first.</summary>
    public static (ImmutableArray<TwoSlotLine> Forward, ImmutableArray<Piece> Backward) Trace(Instance instance)
    {
        var fold = new Fold(instance);
        var (lines, pieces) = (ImmutableArray.CreateBuilder<TwoSlotLine>(), ImmutableArray.CreateBuilder<Piece>());
        for (var item = 0; item < instance.ItemCount; item++)
        {
            var recorded = fold.Finishing.History.Length;
            lines.Add(
                new(
                    fold.Forward(item),
                    fold.Finishing.Members.ToImmutableArray().Sort(),
                    fold.Finishing.History[recorded..].ToImmutableArray()
                )
            );
        }

        for (var last = instance.ItemCount - 1; last >= 0; last = pieces[^1].Held - 1)
        {
            pieces.Add(fold.Backward(last));
        }

        return (lines.ToImmutable(), pieces.ToImmutable());
    }

    private sealed class Fold(Instance instance)
    {
        private readonly ImmutableArray<int> colors = instance.Colors;
        private bool nextFinished;
        private int following = -1;

        public FinishingColors Finishing { get; } = new(instance.ColorCount, instance.ItemCount);

        public TwoSlotState State { get; private set; } = TwoSlotState.Start;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TwoSlotStep Forward(int item)
        {
            var step = State.Step(colors[item], Finishing.Contains(colors[item]), nextFinished);

            // The next step will ask about the set as it is now, so look one item ahead before changing it.
            nextFinished = item + 1 < colors.Length && Finishing.Contains(colors[item + 1]);
            Finishing.Apply(step, State.Color);
            State = step.State;
            return step;
        }

        /// <summary>The piece that ends the optimal order of the items up to <paramref name="last"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Piece Backward(int last)
        {
            // The color that follows must be taken if it can be: the later piece's cost counts on that. Otherwise any
            // will do, and if the last item's own color does not finish, there is only one.
            var joins = following >= 0 && Finishing.Contains(following);
            var color =
                joins ? following
                : Finishing.Contains(colors[last]) ? colors[last]
                : Finishing.Members[0];
            var held = last + 1;
            do
            {
                Finishing.Rewind();
            } while (colors[--held] != color);

            following = colors[Math.Min(held + 1, last)];
            return new(held, last, joins);
        }
    }
}
