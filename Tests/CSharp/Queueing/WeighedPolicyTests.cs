namespace SortingBuffer.Tests.Queueing;

public class WeighedPolicyTests
{
    private static readonly DispatchOptions TwoWorkers = new() { Workers = 2, ChangeTime = Seconds(20) };

    [Fact]
    public void A_key_that_was_never_served_gets_its_turn()
    {
        var log = Enumerable.Range(0, 2000).Select(index => new LoggedRequest<int>(index % 3, 2 * index, Duration: 1));
        var served = QueueSimulation.Run(log, 1000, new(), (_, _) => 20).OrThrow();
        var longestWait = served.Select((request, index) => request.Start - (2 * index)).Max();

        // A round of three changes takes 120 s at this load.
        Assert.InRange(longestWait, 60, 240);
    }

    [Theory]
    [InlineData(3, null, 1)]
    [InlineData(100, 3, 1)]
    [InlineData(100, null, 0)]
    public void An_idle_worker_joins_a_key_that_has_no_more_room(int capacity, int? perKey, int joins)
    {
        var state = Stuck(TwoWorkers.WithMaxItemsPerKey(perKey)).WithCapacity(capacity);
        state = Add(Add(Add(state, 'A', at: 30), 'A', at: 30), 'A', at: 30);
        Assert.Equal(joins == 0, state.HasRoomFor('A'));
        Assert.Equal(joins, state.Ask(1, Seconds(30)).Assignments.Length);
    }

    [Theory]
    [InlineData(0, 110)]
    [InlineData(1, 50)]
    public void An_item_behind_a_stuck_worker_waits_four_changes_or_one_with_a_priority(int priority, int deadline)
    {
        var state = Add(Stuck(TwoWorkers), 'A', at: 30, priority).Ask(1, Seconds(30)).State;
        Assert.Equal(Seconds(deadline), state.NextDeadline);
        Assert.Empty(state.Tick(Seconds(deadline - 1)).Assignments);
        Assert.Single(state.Tick(Seconds(deadline)).Assignments);
    }

    [Fact]
    public void A_priority_behind_a_stuck_worker_takes_another_from_its_own_key()
    {
        var state = Add(Stuck(TwoWorkers), 'B', at: 30).Ask(1, Seconds(30)).State;
        state = Add(Add(state, 'B', at: 31), 'A', at: 40, priority: 1);
        Assert.Equal('B', state.Ask(1, Seconds(59)).Assignments[0].Key);
        Assert.Equal('A', state.Ask(1, Seconds(60)).Assignments[0].Key);
    }

    [Fact]
    public void Patience_goes_by_the_change_that_the_idle_worker_would_make()
    {
        static TimeSpan Times(char from, char to) => Seconds(from == to ? 3 : 500);
        var state = QueueState.Start<int, char>(new() { Workers = 2 }, Times).OrThrow();
        state = Add(state, 'A', at: 0).Ask(0, Seconds(0)).State;
        state = Add(state, 'B', at: 4).Ask(0, Seconds(4)).State;
        state = Add(state, 'B', at: 5).Ask(1, Seconds(5)).State;
        Assert.Equal(Seconds(5 + (4 * 3)), state.NextDeadline);
    }

    [Theory]
    [InlineData(QueuePolicy.Weighed, 'B')]
    [InlineData(QueuePolicy.Sticky, 'A')]
    public void The_key_to_unload_is_the_least_wanted_or_the_least_recent(QueuePolicy policy, char unloaded)
    {
        const string Keys = "AAAAABC";
        var log = Keys.Select((key, index) => new LoggedRequest<char>(key, 10 * index, Duration: 1));
        var served = QueueSimulation.Run(log, 10, new() { KeysPerWorker = 2, Policy = policy }, (_, _) => 5).OrThrow();
        Assert.All(served[..^1], request => Assert.Null(request.Unloads));
        Assert.Equal(unloaded, Keys[served[^1].Unloads.Value]);
    }

    [Fact]
    public void In_a_simulation_others_pass_a_key_that_is_at_its_limit()
    {
        var log = "AAAAAB".Select(key => new LoggedRequest<char>(key, Arrival: 0, Duration: 1));
        var options = new DispatchOptions { Policy = QueuePolicy.InOrder, MaxItemsPerKey = 2 };
        var served = QueueSimulation.Run(log, 4, options, (_, _) => 0).OrThrow();
        Assert.Equal([0, 1, 2, 4, 5, 3], served.Select(request => request.Start));
    }

    /// <summary>Worker 0 has served an item of A in a second, and never finishes the next.</summary>
    private static QueueState<int, char> Stuck(DispatchOptions options)
    {
        var state = Add(QueueState.Start<int, char>(options).OrThrow(), 'A', at: 0).Ask(0, Seconds(0)).State;
        return Add(state, 'A', at: 21).Ask(0, Seconds(21)).State;
    }

    private static QueueState<int, char> Add(QueueState<int, char> state, char key, int at, int priority = 0) =>
        state.Add(key, new(0, Seconds(at), priority), Seconds(at)).State;

    private static TimeSpan Seconds(int seconds) => TimeSpan.FromSeconds(seconds);
}
