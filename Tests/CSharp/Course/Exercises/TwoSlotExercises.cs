namespace SortingBuffer.Tests.Course.Exercises;

/// <summary>Your answers to docs/paper/two-slot.md. Replace a throw, and its check is no longer skipped.</summary>
internal static class TwoSlotExercises
{
    /// <summary>1. The finishing colors of the whole input, in any order.</summary>
    public static string Finishing(string input) => throw new NotImplementedException();

    /// <summary>2. The least number of runs with two slots, by the corrected rule.</summary>
    public static int Optimum(string input) => throw new NotImplementedException();

    /// <summary>
    /// 3. On AABBA: the item after which the printed rule's set is first wrong, the color that is too much, and the
    /// item after which its cost is first wrong. Items count from 1.
    /// </summary>
    public static (int Item, char Color, int ClaimedAt) PrintedRuleSlip() => throw new NotImplementedException();

    /// <summary>
    /// 4. An optimal order, as input positions from 0. finishing[p] has the finishing colors of the items 0 to p.
    /// </summary>
    public static IEnumerable<int> WayBack(string input, IReadOnlyList<string> finishing) =>
        throw new NotImplementedException();
}
