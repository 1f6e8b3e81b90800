using SortingBuffer.OrTools;

namespace SortingBuffer.Tests.Rounding;

public class RoundingTraceTests
{
    private static readonly Instance Input = Inputs.Of("AB", 3);

    [Fact]
    public void Traces_are_equal_by_value()
    {
        static RoundingTrace Trace(double away) => RoundingTrace.Of(Input, 2, (_, _) => new(away, 0.5), 0.1).OrThrow();

        Assert.Equal(Trace(0.5), Trace(0.5));
        Assert.Equal(Trace(0.5).GetHashCode(), Trace(0.5).GetHashCode());
        Assert.NotEqual(Trace(0.5), Trace(0.6));
        Assert.Equal(
            "step 0: x [0.5, 0.5], Z [0.5, 0.5], removes [1 of color 0 (Marked), 0 of color 1 (Marked)], held [0, 0]",
            $"{Trace(0.5).Steps[0]}"
        );
    }

    [Theory]
    [InlineData(1, 0.5, 0, 0.1, "at least 2, not 1")]
    [InlineData(int.MaxValue, 0.5, 0, 0.1, "pairs of a step and a color")]
    [InlineData(2, 1.5, 0, 0.1, "at step 0 color 0 has x = 1.5 and z = 0")]
    [InlineData(2, double.NaN, 0, 0.1, "x = NaN")]
    [InlineData(2, 0.5, -1, 0.1, "z = -1")]
    [InlineData(2, 0.5, 0, 0.25, "Epsilon must be")]
    public void Bad_input_is_named(int steps, double away, double ending, double epsilon, string cause) =>
        Assert.Contains(
            cause,
            RoundingTrace.Of(Input, steps, (_, _) => new(away, ending), epsilon).Error().Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Rules_are_refused()
    {
        var ruled = Inputs.Of("ABAB", 2).WithRules(Rules.None.WithMaxDelay(0)).OrThrow();
        SortingError[] errors =
        [
            RoundingTrace.Of(ruled, 4, (_, _) => new(1, 0), 0.1).Error(),
            IntervalLp.Trace(ruled).Error(),
        ];
        Assert.All(errors, error => Assert.Contains("cannot keep rules", error.Message, StringComparison.Ordinal));
    }

    [Fact]
    public void No_items_take_no_steps()
    {
        Assert.Empty(RoundingTrace.Of(Inputs.Of("", 3), 2, (_, _) => new(1, 0), 0.1).OrThrow().Steps);
        Assert.Empty(IntervalLp.Trace(Inputs.Of("", 3)).OrThrow().Rounding.Steps);
    }

    [Fact]
    public void Tracing_changes_no_result()
    {
        var instance = Inputs.Of("ABCDABCDBADCABDC", 6);
        Assert.Equal(IntervalLp.Round(instance).OrThrow(), IntervalLp.Trace(instance).OrThrow().Result);
    }
}
