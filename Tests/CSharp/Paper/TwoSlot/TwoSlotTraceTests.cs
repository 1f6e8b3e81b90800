namespace SortingBuffer.Tests.TwoSlot;

public class TwoSlotTraceTests
{
    [Fact]
    public void The_history_rebuilds_every_set_and_cost() =>
        Inputs
            .Cases(40, 6, 1)
            .ForAll(200, input =>
            {
                var colors = new SortedSet<int>();
                var cost = 0;
                foreach (var step in Trace(input.Colors).Steps)
                {
                    foreach (var entry in step.History.AsSpan()[..^1])
                    {
                        var color = entry.Color.Value;
                        Assert.True(entry.Kind == TwoSlotEntryKind.Entered ? colors.Add(color) : colors.Remove(color));
                    }

                    cost += step.History[^1].Kind == TwoSlotEntryKind.CostRose ? 1 : 0;
                    Assert.Equal(cost, step.Cost);
                    Assert.Equal(colors.ToList(), step.Finishing.Select(member => member.Color));
                }
            });

    [Fact]
    public void Each_piece_has_the_reason_that_it_gives()
    {
        foreach (var colors in Inputs.All(7, 4))
        {
            var trace = Trace(colors);
            int? following = null;
            foreach (var piece in trace.Pieces)
            {
                var step = trace.Steps[piece.Last];
                var expected = piece.Reason switch
                {
                    TwoSlotReason.JoinsNextPiece => following,
                    TwoSlotReason.OwnColor => step.Color,
                    _ => Assert.Single(step.Finishing).Color,
                };
                Assert.Equal(expected, piece.Color);
                following = trace.Steps[piece.Order[0]].Color;
            }
        }
    }

    [Fact]
    public void Traces_are_equal_by_value()
    {
        Assert.Equal(Trace("ABACABA"), Trace("XYXZXYX"));
        Assert.Equal(Trace("ABACABA").GetHashCode(), Trace("XYXZXYX").GetHashCode());
        Assert.NotEqual(Trace("ABACABA"), Trace("ABACABB"));
    }

    [Theory]
    [InlineData("", "cost 0: []")]
    [InlineData(
        "A",
        "item 0, color 0: NewRun, cost 1, finishing [0:1], history [Entered 0, CostRose]\n"
            + "[0] ends with color 0: OwnColor\ncost 1: [0]"
    )]
    public void A_trace_prints_all_its_parts(string colors, string text) => Assert.Equal(text, $"{Trace(colors)}");

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Another_buffer_size_is_refused(int k) =>
        Assert.Contains(
            $"of 2, not {k}",
            TwoSlotTrace.Of(Inputs.Of("AB", k)).Error().Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Rules_are_refused()
    {
        var ruled = Inputs.Of("ABAB", 2).WithRules(Rules.None.WithMaxDelay(0)).OrThrow();
        Assert.Contains("cannot keep rules", TwoSlotTrace.Of(ruled).Error().Message, StringComparison.Ordinal);
    }

    private static TwoSlotTrace Trace(string colors) => TwoSlotTrace.Of(Inputs.Of(colors, 2)).OrThrow();
}
