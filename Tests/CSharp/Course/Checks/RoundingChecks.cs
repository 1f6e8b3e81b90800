using SortingBuffer.OrTools;
using SortingBuffer.Tests.Rounding;

namespace SortingBuffer.Tests.Course.Checks;

internal static class RoundingChecks
{
    private const double Tolerance = 1e-6;

    /// <summary>So many that only the rules keep the buffer small.</summary>
    private const int AmpleSlots = 100;

    public static void RulesOnATie(Func<bool, IEnumerable<RoundingRule>> answer)
    {
        Expect(reportsReturns: true, [RoundingRule.Current, RoundingRule.Marked]);
        Expect(reportsReturns: false, [RoundingRule.Current, RoundingRule.Forced]);

        void Expect(bool reportsReturns, RoundingRule[] rules)
        {
            var given = answer(reportsReturns).ToHashSet();
            var listed = string.Join(", ", given);
            Assert.True(given.SetEquals(rules), $"With reportsReturns {reportsReturns} the rules are not [{listed}].");
        }
    }

    public static void RoundPlan(Func<Instance, string, double, RoundingTrace> answer)
    {
        var cases =
            from input in Inputs.All(6, 3).Skip(1)
            from setting in new[] { (Slots: 2, Epsilon: 0.01), (Slots: 3, Epsilon: 0.24) }
            orderby input.Length
            select (input, setting.Slots, setting.Epsilon);
        foreach (var (input, slots, epsilon) in cases)
        {
            var plan = Plan.Best(input, slots);
            var trace = answer(Inputs.Of(input, AmpleSlots), plan.Colors, epsilon);
            var same = trace == Round(input, plan, epsilon);
            Assert.True(same, $"This is not the rounding of the plan {plan.Colors} for {input}:\n{trace}");
            Assert.InRange(trace.Schedule.PeakOccupancy, 1, slots);
        }
    }

    public static void LeastShared(Func<RoundingTrace, int, int, int, double> answer)
    {
        // In a single plan, x is 0 or 1 and Z counts the returns.
        const string Colors = "AACABCC";
        var single = Round("ABCABC", new(Colors), epsilon: 0.1);
        foreach (var (color, i, j) in Pairs(single))
        {
            var letter = (char)('A' + color);
            var away = Colors[i] == letter ? 0 : 1;
            var returns = Colors[i..(j + 1)].Neighbors().Count(pair => pair.First != letter && pair.Second == letter);
            var given = answer(single, color, i, j);
            var subject = $"For color {color} of the plan {Colors}, i = {i} and j = {j}";
            Assert.True(
                Math.Abs(given - (away - returns)) < Tolerance,
                $"{subject} give {away - returns}, not {given}."
            );
        }

        var solved = IntervalLp.Trace(Inputs.Of("ABCDABCDBADCABDC", 6)).OrThrow().Rounding;
        foreach (var (color, i, j) in Pairs(solved))
        {
            var holds = answer(solved, color, i, j) <= solved.Steps[j].X[color] + Tolerance;
            Assert.True(holds, $"On the LP's solution, x(j) is below your bound for color {color}, i = {i}, j = {j}.");
        }
    }

    private static RoundingTrace Round(string input, Plan plan, double epsilon)
    {
        LpFraction FractionAt(int step, int color) => plan.FractionAt(step, (char)('A' + color));
        return RoundingTrace.Of(Inputs.Of(input, AmpleSlots), plan.Colors.Length, FractionAt, epsilon).OrThrow();
    }

    private static IEnumerable<(int Color, int I, int J)> Pairs(RoundingTrace trace) =>
        from color in Enumerable.Range(0, trace.Schedule.Instance.ColorCount)
        from j in Enumerable.Range(0, trace.Steps.Length)
        from i in Enumerable.Range(0, j)
        select (color, i, j);
}
