using SortingBuffer.OrTools;
using SortingBuffer.Tests.Rounding;

namespace SortingBuffer.Tests.Course.Checks;

internal static class IntervalLpChecks
{
    private const double Tolerance = 1e-6;

    public static void PlanOf(Func<string, int, (string Plan, int Intervals)> answer)
    {
        var cases =
            from input in Inputs.All(6, 3).Skip(1)
            from k in Enumerable.Range(1, 3)
            orderby input.Length
            select (input, k);
        foreach (var (input, k) in cases)
        {
            var output = Solver.Solve(Inputs.Of(input, k)).OrThrow().Schedule.Spell(input);
            var (colors, intervals) = answer(output, k);
            var subject = $"For {input} served as {output} with k = {k}, the plan {colors}";
            Assert.True(colors.Length == input.Length + k - 1, $"{subject} does not have T steps.");

            var plan = new Plan(colors);
            var waiting = plan.Waiting(input).ToList();
            Assert.True(waiting.Max() < k && waiting[^1] == 0, $"{subject} does not fit.");

            var counted = input.Distinct().SelectMany(plan.Intervals).Count();
            Assert.True(intervals == counted, $"{subject} has {counted} intervals, not {intervals}.");

            var objective = 2 - input.Distinct().Count() + intervals;
            Assert.True(objective == BruteForce.Optimum(input, k), $"{subject} has more runs than the schedule.");
        }
    }

    public static void ShortestGap(Func<string> answer)
    {
        var input = answer();
        var printed = Value(input, 2, IntervalForm.Printed);
        var compact = Value(input, 2, IntervalForm.Compact);
        Assert.True(printed < compact - Tolerance, $"On {input} both forms have the value {compact:0.###}.");

        // IntervalLpPageTests tries every shorter input.
        Assert.True(input.Length == 5, $"The forms differ on {input}, but also on a shorter input.");
    }

    public static void Values(Func<string, IEnumerable<double>> answer)
    {
        foreach (var input in new[] { "ABAABA", "ABCABC" })
        {
            var values = answer(input).ToList();
            Assert.True(values.Count == input.Length, $"{input} needs {input.Length} values, not {values.Count}.");
            for (var k = 1; k <= input.Length; k++)
            {
                var given = values[k - 1];
                var error = Math.Abs(given - Value(input, k, IntervalForm.Printed));
                Assert.True(error < Tolerance, $"For {input} and k = {k} the printed LP's value is not {given}.");
            }
        }
    }

    private static double Value(string input, int k, IntervalForm form) =>
        IntervalLp.Bound(Inputs.Of(input, k), form).OrThrow().Value;
}
