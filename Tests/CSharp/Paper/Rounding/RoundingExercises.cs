using SortingBuffer.OrTools;

namespace SortingBuffer.Tests.Rounding;

/// <summary>The solutions of the exercises in docs/paper/rounding.md.</summary>
public class RoundingExercises
{
    /// <summary>Every x is 1/2, so rule (iii) never applies. Without marks the items pile up.</summary>
    [Fact]
    public void Exercise_1_only_marks_drain_a_tie()
    {
        static HashSet<RoundingRule> RulesUsed(double ending)
        {
            const int Steps = 9;
            LpFraction FractionAt(int step, int color) => new(Away: 0.5, Ending: step < Steps - 1 ? ending : 0);
            var trace = RoundingTrace.Of(Inputs.Of("ABABABAB", 5), Steps, FractionAt, epsilon: 0.1).OrThrow();
            return [.. trace.Steps.SelectMany(step => step.Removals).Select(removal => removal.Rule)];
        }

        Assert.Equal([RoundingRule.Current, RoundingRule.Marked], RulesUsed(ending: 0.5).Order());
        Assert.Contains(RoundingRule.Forced, RulesUsed(ending: 0));
    }

    /// <summary>
    /// The plan's color has x = 0, so none of it waits after the step. Marks only remove more. So the rounding never
    /// holds an item that the plan has removed.
    /// </summary>
    [Theory]
    [InlineData(2, 0.01)]
    [InlineData(3, 0.24)]
    public void Exercise_2_one_plan_needs_no_larger_buffer(int slots, double epsilon)
    {
        foreach (var input in Inputs.All(6, 3).Skip(1))
        {
            var plan = Plan.Best(input, slots);
            LpFraction FractionAt(int step, int color) => plan.FractionAt(step, "ABC"[color]);

            // The buffer has room for all, so that only the rules keep it small.
            var trace = RoundingTrace.Of(Inputs.Of(input, 100), plan.Colors.Length, FractionAt, epsilon).OrThrow();
            Assert.InRange(trace.Schedule.PeakOccupancy, 1, slots);
        }
    }

    [Fact]
    public void Exercise_3_x_falls_only_as_Z_rises()
    {
        var instance = Inputs.Of("ABCDABCDBADCABDC", 6);
        var steps = IntervalLp.Trace(instance).OrThrow().Rounding.Steps;
        var changes =
            from color in Enumerable.Range(0, instance.ColorCount)
            from j in Enumerable.Range(0, steps.Length)
            from i in Enumerable.Range(0, j)
            let zBefore = i == 0 ? 0 : steps[i - 1].Z[color]
            select (Fall: steps[i].X[color] - steps[j].X[color], Rise: steps[j - 1].Z[color] - zBefore);
        Assert.Contains(changes, change => change.Fall > 0.1);
        Assert.DoesNotContain(changes, change => change.Fall > change.Rise + 1e-6);
    }
}
