using SortingBuffer.OrTools;

namespace SortingBuffer.Tests.Rounding;

/// <summary>The example of docs/paper/interval-lp.md, and the facts that its exercises rest on.</summary>
public class IntervalLpPageTests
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

    [Fact]
    public void The_forms_first_differ_at_five_items()
    {
        static bool Differs(string input) =>
            Value(input, 2, IntervalForm.Printed) < Value(input, 2, IntervalForm.Compact) - 1e-6;

        Assert.DoesNotContain(Inputs.All(4, 4), Differs);
        Assert.True(Differs("ABABA"));
    }

    [Fact]
    public void The_value_is_at_least_the_number_of_colors()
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
