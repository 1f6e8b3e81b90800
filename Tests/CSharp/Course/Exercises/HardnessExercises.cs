using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Course.Exercises;

/// <summary>Your answers to docs/paper/hardness.md. Replace a throw, and its check is no longer skipped.</summary>
internal static class HardnessExercises
{
    /// <summary>1. The buffer size and the number of colors, for 3q numbers that add up to q times a.</summary>
    public static (int V, int C) Sizes(int q, int a) => throw new NotImplementedException();

    /// <summary>2. For the numbers 1, 2, 3, 2, 2, 2: a schedule for each order of the two sets.</summary>
    public static (Schedule First, Schedule Second) BothOrders(ThreePartition reduction) =>
        throw new NotImplementedException();

    /// <summary>3. The name of the first lemma that the normalized schedule breaks, or null if all hold.</summary>
    public static string FirstBrokenLemma(ThreePartition reduction, Schedule schedule) =>
        throw new NotImplementedException();
}
