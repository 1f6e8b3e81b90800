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

    private readonly int[] members = new int[colorCount];

    // A color's index in members plus 1, or 0 if it is absent.
    private readonly int[] places = new int[colorCount];
    private readonly int[] history = GC.AllocateUninitializedArray<int>(checked(3 * itemCount));
    private int count;
    private int length;

    public ReadOnlySpan<int> Members => members.AsSpan(0, count);

    public ReadOnlySpan<int> History => history.AsSpan(0, length);

    public bool Contains(int color) => places[color] != 0;

    /// <summary>Applies a step's changes and records them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(in TwoSlotStep step, int previous)
    {
        for (var place = step.OthersStay ? -1 : count - 1; place >= 0; place--)
        {
            if (members[place] is var color && color != previous && color != step.State.Color)
            {
                Set(color, false);
            }
        }

        if (previous >= 0)
        {
            Set(previous, step.PreviousFinishes);
        }

        Set(step.State.Color, step.NewFinishes);
        history[length++] = step.Case == TwoSlotCase.NewRun ? HigherCost : SameCost;
    }

    /// <summary>Takes back the last step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rewind()
    {
        for (length--; length > 0 && history[length - 1] >= 0; length--)
        {
            Toggle(history[length - 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int color, bool finishes)
    {
        if (Contains(color) != finishes)
        {
            Toggle(history[length++] = color);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Toggle(int color)
    {
        if (Contains(color))
        {
            var last = members[--count];
            (members[places[color] - 1], places[last]) = (last, places[color]);
            places[color] = 0;
        }
        else
        {
            members[count++] = color;
            places[color] = count;
        }
    }
}
