using SortingBuffer.TwoSlot;

namespace SortingBuffer.Tests.TwoSlot;

public class TwoSlotTests
{
    [Fact]
    public void Is_right_after_every_short_input()
    {
        // Every prefix is among the inputs, so it is enough to check the last step of each.
        foreach (var colors in Inputs.All(10, 5).Skip(1))
        {
            Check(colors, from: colors.Length);
        }
    }

    [Fact]
    public void Is_right_after_every_prefix_of_random_inputs() =>
        Inputs.Cases(60, 6, 1).ForAll(300, input => Check(input.Colors, from: 1));

    [Theory]
    [InlineData("AABBA", 3)]
    [InlineData("ABACABA", 4)]
    [InlineData("ABAB", 2)]
    public void Solves_the_counterexamples_to_the_printed_rule(string colors, int optimum) =>
        Assert.Equal(optimum, TwoSlotProgram.Solve(Inputs.Of(colors, 2)).Cost);

    [Fact]
    public void Refuses_another_buffer_size() =>
        Assert.Contains(
            "buffer size of 2, not 3",
            Solver.Solve(Inputs.Of("ABAB", 3), new() { Algorithm = Algorithm.TwoSlot }).Error().Message,
            StringComparison.Ordinal
        );

    private static void Check(string colors, int from)
    {
        var instance = Inputs.Of(colors, 2);
        var letters = colors.Distinct().ToArray();
        var trace = TwoSlotTrace.Of(instance).OrThrow();
        var lines = trace.Steps;
        for (var length = from; length <= colors.Length; length++)
        {
            var (cost, finishing) = TwoSlotOracle.Best(colors[..length]);
            Assert.Equal(cost, lines[length - 1].Cost);
            Assert.Equal(
                finishing,
                string.Concat(lines[length - 1].Finishing.Select(member => letters[member.Color]).Order())
            );
        }

        var solution = TwoSlotProgram.Solve(instance);
        Assert.Equal(BruteForce.Optimum(colors, 2), solution.Cost);
        Assert.True(solution.IsOptimal);
        Assert.InRange(lines.Sum(line => line.History.Length), colors.Length, 3 * colors.Length);
        Assert.All(solution.Schedule.Order.GroupBy(item => colors[item]), items => Assert.Equal(items.Order(), items));
        Assert.Equal(solution.Schedule, trace.Schedule);
        if (lines is [.., var last] && last.Finishing.FirstOrDefault(member => member.Color == last.Color) is { } own)
        {
            Assert.Equal(
                own.Size,
                solution.Schedule.Spell(colors).Reverse().TakeWhile(color => color == colors[^1]).Count()
            );
        }
    }
}
