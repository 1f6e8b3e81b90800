namespace SortingBuffer.Tests.Docs;

/// <summary>The manual's samples of comparing, with what their comments promise.</summary>
public class ComparisonSamples
{
    [Fact]
    public void Trade_offs()
    {
        var instance = Instance.Create("ABCABC", bufferSize: 1).OrThrow();
        var points = TradeOffs.ByBufferSize(instance, [1, 2, 3]).OrThrow();
        var costs = points.Select(point => point.Solution?.Weighted.Cost); // 6, 4, 3
        Assert.Equal([6, 4, 3], costs);
    }

    [Fact]
    public void An_order_of_your_own_beside_the_algorithms()
    {
        var instance = Instance.Create("ABABAB", bufferSize: 3).OrThrow();
        var comparison = ScheduleComparison
            .Of(instance, [Algorithm.Auto, Algorithm.Fifo])
            .WithOrder("ours", [0, 2, 1, 3, 4, 5]);
        // auto: cost 2, optimal
        // fifo: cost 2, optimal
        // ours: cost 4, lower bound 2
        Assert.Equal(
            "auto: cost 2, optimal\nfifo: cost 2, optimal\nours: cost 4, lower bound 2",
            comparison.ToString()
        );
    }
}
