namespace SortingBuffer.Tests.Docs;

/// <summary>The manual's sample of a comparison, with what its comments promise.</summary>
public class ComparisonSamples
{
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
