using System.Runtime.CompilerServices;

namespace SortingBuffer.TwoSlot;

/// <summary>A step's new state, and how the set of finishing colors changes.</summary>
/// <param name="State">The state after the item.</param>
/// <param name="Case">Which case applied.</param>
/// <param name="OthersStay">Whether the finishing colors other than the new and the previous item's stay so.</param>
/// <param name="PreviousFinishes">Whether the previous item's color is now a finishing color.</param>
internal readonly record struct TwoSlotMove(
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
/// the i items ends with, is kept by the fold. The paper's printed rule is wrong; docs/paper/corrections.md proves this
/// one.
/// </summary>
/// <param name="Cost">opt[i].</param>
/// <param name="CostBefore">opt[i-1].</param>
/// <param name="Color">The color of item i, or <see cref="NoColor"/> before the first.</param>
/// <param name="Size">
/// The length of the last run if that color finishes, else 0. Any other finishing color has size 1: only one item can
/// be held back.
/// </param>
internal readonly record struct TwoSlotState(int Cost, int CostBefore, int Color, int Size)
{
    /// <summary>Stands for the color of an item before the first or after the last.</summary>
    public const int NoColor = -1;

    public static TwoSlotState Start => new(Cost: 0, CostBefore: 0, NoColor, Size: 0);

    /// <summary>The rule for item i, applied to the state after i - 1 items.</summary>
    /// <param name="color">c[i], the color of the new item.</param>
    /// <param name="finishesNow">Whether it is in S[i-1].</param>
    /// <param name="finishedBefore">Whether it is in S[i-2].</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TwoSlotMove Step(int color, bool finishesNow, bool finishedBefore)
    {
        if (color == Color)
        {
            return Repeat(finishesNow);
        }

        // The new item goes last, or it overtakes the previous one, which then takes a run of its own.
        var append = Join(Cost, finishesNow);
        var overtake = Color == NoColor ? int.MaxValue : Join(CostBefore, finishedBefore) + 1;
        var optimum = Math.Min(append, overtake);

        // To hold an older item over both costs a run more than it did before. So the other colors never beat these
        // two ways, and tie with them exactly when the optimum rises.
        var rises = optimum > Cost;
        var kind = CaseOf(finishesNow, rises);
        var size = kind switch
        {
            TwoSlotCase.Append => 2,
            TwoSlotCase.NewRun => 1,
            _ => 0,
        };
        var next = new TwoSlotState(optimum, CostBefore: Cost, color, size);
        return new(next, kind, OthersStay: rises, PreviousFinishes: overtake == optimum);
    }

    /// <summary>
    /// join(i, x): the least cost of i items and then one of color x, from opt[i] and whether x is in S[i].
    /// </summary>
    private static int Join(int optimum, bool finishes) => optimum + (finishes ? 0 : 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TwoSlotCase CaseOf(bool finishes, bool rises)
    {
        if (finishes)
        {
            return TwoSlotCase.Append;
        }

        return rises ? TwoSlotCase.NewRun : TwoSlotCase.Overtake;
    }

    /// <summary>A repeated color goes out next to its twin, so every order keeps its cost: opt and S stay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TwoSlotMove Repeat(bool finishes)
    {
        var size = finishes ? Size + 1 : 0;
        var next = new TwoSlotState(Cost, CostBefore: Cost, Color, size);
        return new(next, CaseOf(finishes, rises: false), OthersStay: true, PreviousFinishes: finishes);
    }
}
