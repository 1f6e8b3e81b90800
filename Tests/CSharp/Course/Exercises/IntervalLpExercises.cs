namespace SortingBuffer.Tests.Course.Exercises;

/// <summary>Your answers to docs/paper/interval-lp.md. Replace a throw, and its check is no longer skipped.</summary>
internal static class IntervalLpExercises
{
    /// <summary>
    /// 1. The plan of a schedule whose output has these letters, and its number of intervals over all colors.
    /// </summary>
    public static (string Plan, int Intervals) PlanOf(string output, int k) => throw new NotImplementedException();

    /// <summary>
    /// 2. A shortest input on which, with k = 2, the printed form has a lower value than the compact one.
    /// </summary>
    public static string ShortestGap() => throw new NotImplementedException();

    /// <summary>3. The value of the printed LP for each k from 1 to n.</summary>
    public static IEnumerable<double> Values(string input) => throw new NotImplementedException();
}
