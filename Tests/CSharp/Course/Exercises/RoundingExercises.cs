namespace SortingBuffer.Tests.Course.Exercises;

/// <summary>Your answers to docs/paper/rounding.md. Replace a throw, and its check is no longer skipped.</summary>
internal static class RoundingExercises
{
    /// <summary>1. The rules that remove at least one item from the tie. Without returns, every Ending is 0.</summary>
    public static IEnumerable<RoundingRule> RulesOnATie(bool reportsReturns) => throw new NotImplementedException();

    /// <summary>
    /// 2. The rounding of one plan of weight 1. The plan has a letter for each step, and A is color 0.
    /// </summary>
    public static RoundingTrace RoundPlan(Instance instance, string plan, double epsilon) =>
        throw new NotImplementedException();

    /// <summary>
    /// 3. The bound of step 3 on the weight of a color's intervals that contain both steps. i and j index trace.Steps.
    /// </summary>
    public static double LeastShared(RoundingTrace trace, int color, int i, int j) =>
        throw new NotImplementedException();
}
