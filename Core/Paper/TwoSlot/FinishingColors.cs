using System.Runtime.CompilerServices;

namespace SortingBuffer.TwoSlot;

/// <summary>
/// Scratch for the two-slot program: the set of finishing colors, and the history array from which it can be rewound.
/// </summary>
/// <remarks>
/// The history lists, step by step, each color that entered or left, and then an end mark. An item brings its color
/// in at most once, at its own step or the next, and a color leaves only after entering. So 3n entries are enough.
/// </remarks>
internal sealed class FinishingColors(int colorCount, int itemCount)
{
    /// <summary>Ends a step in which the cost stayed.</summary>
    public const int SameCost = -1;

    /// <summary>Ends a step in which the cost rose.</summary>
    public const int HigherCost = -2;

    // The set is the first count members, in no order. Invariant: places[members[i]] = i + 1 for each of them.
    private readonly int[] members = new int[colorCount];

    // A color's index in members plus 1, or 0 if it is absent.
    private readonly int[] places = new int[colorCount];

    // Invariant: toggling the colors of the first historyLength entries, from an empty set, gives the present set.
    private readonly int[] history = GC.AllocateUninitializedArray<int>(checked(3 * itemCount));
    private int count;
    private int historyLength;

    public ReadOnlySpan<int> Members => members.AsSpan(0, count);

    public ReadOnlySpan<int> History => history.AsSpan(0, historyLength);

    public bool Contains(int color) => places[color] != 0;

    /// <summary>Turns S[i-1] into S[i], and records the changes. The previous color is c[i-1].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(TwoSlotMove step, int previous)
    {
        var newColor = step.State.Color;
        if (!step.OthersStay)
        {
            KeepOnly(previous, newColor);
        }

        if (previous != TwoSlotState.NoColor)
        {
            Set(previous, step.PreviousFinishes);
        }

        Set(newColor, step.NewFinishes);
        Record(step.Case == TwoSlotCase.NewRun ? HigherCost : SameCost);
    }

    /// <summary>Takes back the last step, which turns S[i] into S[i-1].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rewind()
    {
        // Drop this step's end mark, then undo its entries, back to the end mark of the step before.
        historyLength--;
        while (historyLength > 0 && IsColor(history[historyLength - 1]))
        {
            historyLength--;
            Toggle(history[historyLength]);
        }
    }

    private static bool IsColor(int entry) => entry >= 0;

    /// <summary>All but two of the colors visited leave, so the work is a constant plus the entries made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepOnly(int previous, int newColor)
    {
        // From the end, because a color that leaves is replaced by the last, which has then been visited.
        for (var place = count - 1; place >= 0; place--)
        {
            var color = members[place];
            if (color != previous && color != newColor)
            {
                Set(color, finishes: false);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record(int entry)
    {
        history[historyLength] = entry;
        historyLength++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int color, bool finishes)
    {
        if (Contains(color) != finishes)
        {
            Record(color);
            Toggle(color);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Toggle(int color)
    {
        if (Contains(color))
        {
            // The last member fills the gap.
            count--;
            var last = members[count];
            var gap = places[color] - 1;
            members[gap] = last;
            places[last] = gap + 1;
            places[color] = 0;
        }
        else
        {
            members[count] = color;
            count++;
            places[color] = count;
        }
    }
}
