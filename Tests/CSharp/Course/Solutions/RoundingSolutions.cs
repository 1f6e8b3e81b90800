namespace SortingBuffer.Tests.Course.Solutions;

/// <summary>The solutions to docs/paper/rounding.md.</summary>
internal static class RoundingSolutions
{
    /// <summary>
    /// 1. Every x is 1/2, so rule (iii) never applies. Without marks the items pile up until the buffer is full.
    /// </summary>
    public static IEnumerable<RoundingRule> RulesOnATie(bool reportsReturns)
    {
        const int StepCount = 9;
        LpFraction FractionAt(int step, int color)
        {
            var returns = reportsReturns && step < StepCount - 1;
            return new(Away: 0.5, Ending: returns ? 0.5 : 0);
        }

        var instance = Instance.Create("ABABABAB", bufferSize: 5).OrThrow();
        var trace = RoundingTrace.Of(instance, StepCount, FractionAt, epsilon: 0.1).OrThrow();
        var removals = trace.Steps.SelectMany(step => step.Removals);
        return removals.Where(removal => removal.Count > 0).Select(removal => removal.Rule).Distinct();
    }

    /// <summary>
    /// 2. The plan's color has x = 0, so none of it waits after the step. Marks only remove more. So the rounding never
    /// holds an item that the plan has removed.
    /// </summary>
    public static RoundingTrace RoundPlan(Instance instance, string plan, double epsilon)
    {
        LpFraction FractionAt(int step, int color)
        {
            var letter = (char)('A' + color);
            var isAway = plan[step] != letter;
            var returns = isAway && plan.ElementAtOrDefault(step + 1) == letter;
            return new(Away: isAway ? 1 : 0, Ending: returns ? 1 : 0);
        }

        return RoundingTrace.Of(instance, plan.Length, FractionAt, epsilon).OrThrow();
    }

    /// <summary>
    /// 3. The bound of step 3 on the weight of a color's intervals that contain both steps. i and j index trace.Steps.
    /// </summary>
    public static double LeastShared(RoundingTrace trace, int color, int i, int j)
    {
        double Z(int step) => step < 0 ? 0 : trace.Steps[step].Z[color];

        var ended = Z(j - 1) - Z(i - 1);
        return trace.Steps[i].X[color] - ended;
    }
}
