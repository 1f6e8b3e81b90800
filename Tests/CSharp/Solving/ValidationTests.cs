using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Solving;

/// <summary>What is checked before anything is solved.</summary>
public class ValidationTests
{
    private static readonly Instance Five = Inputs.Of("ABCABCBACABCACB", 5);

    [Fact]
    public void Options_are_refused_without_solving_exactly_as_by_solving()
    {
        var ruled = Five.WithRules(Rules.None.WithMaxDelay(9)).OrThrow();
        List<int[]> warmStarts = [null, [0]];
        var cases =
            from instance in new[] { Five, ruled }
            from algorithm in Enum.GetValues<Algorithm>()
            from servers in Enumerable.Range(0, 3)
            from warmStart in warmStarts
            select (
                instance,
                SolveOptions.Default.WithAlgorithm(algorithm).WithServers(servers).WithWarmStart(warmStart)
            );
        foreach (var (instance, options) in cases)
        {
            Solver.Improve(instance, options).TryGet(out _, out var expected);
            Solver.Validate(instance, options).TryGet(out _, out var actual);
            Assert.Equal(expected, actual);
        }
    }

    [Fact]
    public void Color_numbers_are_taken_exactly_if_they_are_in_order_of_first_appearance()
    {
        Assert.Equal(Inputs.Of("", 2), Instance.FromColors([], 2).OrThrow());
        Assert.True(Instance.FromColors([0], 0).IsLeft);
        for (var code = 0; code < 625; code++)
        {
            // Each digit in base 5 gives a color from -1 to 3.
            int[] colors = [(code % 5) - 1, (code / 5 % 5) - 1, (code / 25 % 5) - 1, (code / 125) - 1];
            var renumbered = Instance.Create(colors, 2).OrThrow();
            Instance.FromColors(colors, 2).TryGet(out var instance, out _);
            Assert.Equal(renumbered.Colors.SequenceEqual(colors) ? renumbered : null, instance);
        }
    }

    [Theory]
    [InlineData(-1, 3, false)]
    [InlineData(5, 0, false)]
    [InlineData(5, int.MaxValue, false)]
    [InlineData(0, 1, true)]
    public void Random_inputs_need_sizes_in_range(int items, int colors, bool isValid)
    {
        Assert.Equal(isValid, RandomInputs.Uniform(items, colors, seed: 0).IsRight);
        Assert.Equal(isValid, RandomInputs.Zipf(items, colors, seed: 0).IsRight);
    }
}
