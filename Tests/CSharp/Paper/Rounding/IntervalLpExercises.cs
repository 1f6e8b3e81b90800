using SortingBuffer.OrTools;

namespace SortingBuffer.Tests.Rounding;

/// <summary>The example of docs/paper/interval-lp.md, and the solutions of its exercises.</summary>
public class IntervalLpExercises
{
    [Theory]
    [InlineData("AAAABBA")]
    [InlineData("AAAAAAB")]
    public void The_example_has_the_plans_that_the_page_shows(string colors)
    {
        var plan = new Plan(colors);
        var intervals =
            from color in "AB"
            from interval in plan.Intervals(color)
            select $"{color} {interval.First + 1}-{interval.Last + 1}";
        var waiting = plan.Waiting("ABAABA").Take(5);
        Assert.Contains(
            $"| `{colors}` | {string.Join(", ", intervals)} | {string.Join(" ", waiting)} |",
            File.ReadAllLines(Path.Combine(Repository.Root, "docs/paper/interval-lp.md"))
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Exercise_1_the_plan_of_a_schedule_fits_and_its_intervals_count_the_runs(int k)
    {
        foreach (var input in Inputs.All(6, 3).Skip(1))
        {
            var plan = Plan.Best(input, k);
            var waiting = plan.Waiting(input).ToList();
            Assert.InRange(waiting.Max(), 0, k - 1);
            Assert.Equal(0, waiting[^1]);

            var colors = input.Distinct().ToList();
            var intervals = colors.SelectMany(color => plan.Intervals(color)).Count();
            Assert.Equal(BruteForce.Optimum(input, k), 2 - colors.Count + intervals);
        }
    }

    [Fact]
    public void Exercise_2_the_forms_first_differ_at_five_items()
    {
        static bool Differs(string input) =>
            Value(input, 2, IntervalForm.Printed) < Value(input, 2, IntervalForm.Compact) - 1e-6;

        Assert.DoesNotContain(Inputs.All(4, 4), Differs);
        Assert.True(Differs("ABABA"));
    }

    /// <summary>
    /// Take a color and a step at which an item of it arrives. By the left row, the intervals that contain that step
    /// all end before the last step. So the color's runs, which are its share of the server at step 1 plus its returns,
    /// are at least its share at that step plus the weight of those intervals, which makes 1. The runs of all colors
    /// add up to the objective. With k = n every item can wait, so C runs are enough.
    /// </summary>
    [Fact]
    public void Exercise_3_the_value_is_at_least_the_number_of_colors()
    {
        foreach (var input in Inputs.All(5, 3).Skip(1))
        {
            var colors = input.Distinct().Count();
            Assert.InRange(Value(input, 2, IntervalForm.Printed), colors - 1e-6, input.Length + 1e-6);
            Assert.Equal(colors, Value(input, input.Length, IntervalForm.Printed), 1e-6);
        }
    }

    private static double Value(string input, int k, IntervalForm form) =>
        IntervalLp.Bound(Inputs.Of(input, k), form).OrThrow().Value;
}
