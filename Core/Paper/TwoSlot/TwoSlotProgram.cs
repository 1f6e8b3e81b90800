using System.Runtime.CompilerServices;

namespace SortingBuffer.TwoSlot;

/// <summary>
/// The exact program for a buffer of two slots, in linear time: a pass forward, and one back through the history.
/// </summary>
internal static class TwoSlotProgram
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Solution Solve(Instance instance)
    {
        var fold = new TwoSlotFold(instance);
        var state = TwoSlotState.Start;
        for (var item = 0; item < instance.ItemCount; item++)
        {
            state = fold.Forward(state, item).State;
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

        return new(Algorithm.TwoSlot, Schedule.Of(instance, order), state.Cost, BoundProof.ExhaustedSearch);
    }
}
