namespace SortingBuffer.Tests.Docs;

/// <summary>The C# samples of lanes in the library, with what their comments promise.</summary>
public class LaneStateSamples
{
    [Fact]
    public void Storing_and_taking()
    {
        var instance = Instance.Create("ABA", bufferSize: 4).OrThrow().WithLanes(2, depth: 2).OrThrow();
        var empty = LaneState.Start(instance).OrThrow();
        var stored = empty.Store(0).OrThrow().Store(1).OrThrow().Store(0).OrThrow(); // lanes [[0, 2], [1]]
        var taken = stored.Take(0).OrThrow().Take(0).OrThrow(); // position 2, cost 1, lanes [[], [1]]
        var refused = taken.Take(0); // Lane 0 is empty.
        var schedule = taken.Take(1).OrThrow().ToSchedule().OrThrow(); // Order: 0, 2, 1; Lanes: 0, 0, 1

        Assert.Equal("position 0, cost 0, lanes [[0, 2], [1]]", stored.ToString());
        Assert.Equal("position 2, cost 1, lanes [[], [1]]", taken.ToString());
        Assert.Equal("Lane 0 is empty.", refused.Error().Message);
        Assert.Equal([0, 2, 1], schedule.Order.ToArray());
        Assert.Equal([0, 0, 1], schedule.Lanes.ToArray());
    }

    [Fact]
    public void Lanes_in_keys()
    {
        (string Paint, int? Lane)[] cars = [("red", 1), ("blue", 0), ("red", 1), ("blue", null)];
        var result = Reorder
            .ByRules(
                cars,
                car => car.Paint,
                bufferSize: 4,
                rules => rules.WithLanes(2, 2).WithItemLane(car => car.Lane)
            )
            .OrThrow();
        // result.Weighted.Cost: 2; result.Lanes[t] is the lane of result.Items[t]
        Assert.Equal(2, result.Weighted.Cost);
        Assert.All(Enumerable.Zip(result.Items, result.Lanes), pair =>
            Assert.Equal(pair.First.Lane ?? pair.Second, pair.Second)
        );
    }
}
