using System.Runtime.CompilerServices;

namespace SortingBuffer.TwoSlot;

/// <summary>What a new item does to the optimum of the prefix.</summary>
internal enum TwoSlotCase
{
    /// <summary>An optimal order ends in its color, so it joins that run for free.</summary>
    Append,

    /// <summary>It is free only if it overtakes an item that is held back.</summary>
    Overtake,

    /// <summary>It costs a run.</summary>
    NewRun,
}

/// <summary>A step's new state, and how the set of finishing colors changes.</summary>
/// <param name="State">The state after the item.</param>
/// <param name="Case">Which case applied.</param>
/// <param name="OthersStay">Whether the finishing colors other than the new and the previous item's stay so.</param>
/// <param name="PreviousFinishes">Whether the previous item's color is now a finishing color.</param>
internal readonly record struct TwoSlotStep(
    TwoSlotState State,
    TwoSlotCase Case,
    bool OthersStay,
    bool PreviousFinishes
)
{
    /// <summary>Whether the new item's color is now a finishing color.</summary>
    public bool NewFinishes => Case != TwoSlotCase.Overtake;
}

/// <summary>
/// The program for two slots after i items. Its set S[i] of <i>finishing colors</i>, those that some optimal order of
/// the i items ends with, is kept by the fold. The paper's printed rule is wrong; docs/paper/corrections.md proves this one.
/// </summary>
/// <param name="Cost">opt[i].</param>
/// <param name="CostBefore">opt[i-1].</param>
/// <param name="Color">The color of item i, or -1 before the first.</param>
/// <param name="Size">
/// The length of the last run if that color finishes, else 0. Any other finishing color has size 1: only one item can
/// be held back.
/// </param>
internal readonly record struct TwoSlotState(int Cost, int CostBefore, int Color, int Size)
{
    public static TwoSlotState Start => new(0, 0, -1, 0);

    /// <param name="color">The color of the new item.</param>
    /// <param name="finishesNow">Whether it is a finishing color before this step.</param>
    /// <param name="finishedBefore">Whether it was one a step earlier.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TwoSlotStep Step(int color, bool finishesNow, bool finishedBefore)
    {
        // A repeated color goes out next to its twin, so every order keeps its cost.
        if (color == Color)
        {
            return new(
                new(Cost, Cost, color, finishesNow ? Size + 1 : 0),
                finishesNow ? TwoSlotCase.Append : TwoSlotCase.Overtake,
                true,
                finishesNow
            );
        }

        // The new item goes last, or it overtakes the previous one. To hold an older item over both costs a run more
        // than it did before, which stays optimal only if the optimum rises too.
        var appending = Cost + (finishesNow ? 0 : 1);
        var overtaking = Color < 0 ? int.MaxValue : CostBefore + (finishedBefore ? 0 : 1) + 1;
        var cost = Math.Min(appending, overtaking);
        var (kind, size) =
            finishesNow ? (TwoSlotCase.Append, 2)
            : cost == Cost ? (TwoSlotCase.Overtake, 0)
            : (TwoSlotCase.NewRun, 1);
        return new(new(cost, Cost, color, size), kind, cost > Cost, overtaking == cost);
    }
}
