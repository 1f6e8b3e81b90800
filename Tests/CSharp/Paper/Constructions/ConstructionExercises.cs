using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Constructions;

/// <summary>
/// Solutions to the exercises in docs/paper: hardness.md, servers.md and lfd.md. They use only the public API.
/// </summary>
public class ConstructionExercises
{
    private static readonly ThreePartition Reduction = ThreePartition.Create([1, 2, 3, 2, 2, 2]).OrThrow();

    [Fact]
    public void Hardness_1_the_sizes()
    {
        // q = 2 and A = 3, so e = 12, L = 24, B = 72, M = 9 and V = 2 * 72 + 12.
        // The colors are 6 primary ones, 3 of the deltas, and 72 + 144 + (156 - 9) of the gammas.
        var instance = ThreePartition.Create([1, 1, 1, 1, 1, 1]).OrThrow().Instance;
        Assert.Equal((156, 372), (instance.BufferSize, instance.ColorCount));
    }

    [Fact]
    public void Hardness_2_any_order_of_the_sets_will_do()
    {
        int[][] sets =
        [
            [0, 1, 2],
            [3, 4, 5],
        ];
        foreach (var partition in new[] { sets, [sets[1], sets[0]] })
        {
            var schedule = Reduction.ScheduleFor(partition).OrThrow();
            Assert.Equal(Reduction.TargetCost, schedule.Cost);
            Assert.Equal(partition, Reduction.PartitionFrom(schedule).OrThrow().Select(set => set.ToArray()));
        }
    }

    [Fact]
    public void Hardness_3_a_greedy_schedule_makes_room_but_spends_more_than_the_spare_runs()
    {
        var greedy = Solver.Solve(Reduction.Instance, new() { Algorithm = Algorithm.MostFrequent }).OrThrow().Schedule;
        var checks = Reduction.CheckLemmas(Reduction.Normalize(greedy).OrThrow()).OrThrow();
        Assert.Equal("primary-twice", checks.First(check => !check.Holds).Name);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Servers_1_the_padded_optimum_is_one_more(int servers)
    {
        var original = Instance.Create("ABCABCAB", 2).OrThrow();
        Assert.Equal(Optimum(original, servers) + 1, Optimum(ExtraServer.Pad(original).OrThrow(), servers + 1));
    }

    [Fact]
    public void Servers_2_the_padding_passes_through_the_free_slot()
    {
        const int K = 3;
        var original = Instance.Create("ABCABCAB", K).OrThrow();
        var best = Solver.Solve(original).OrThrow();
        var order = new List<int>();
        var arrived = 1;
        foreach (var item in best.Schedule.Order)
        {
            // Original item i is item i * (K + 1), and the K items before it are padding.
            for (; arrived <= item; arrived++)
            {
                order.AddRange(Enumerable.Range((arrived * (K + 1)) - K, K));
            }

            order.Add(item * (K + 1));
        }

        var servers = order.Select(item => item % (K + 1) == 0 ? 0 : 1);
        Assert.Equal(
            best.Cost + 1,
            Schedule.Replay(ExtraServer.Pad(original).OrThrow(), order, servers, 2).OrThrow().Cost
        );
    }

    [Fact]
    public void Servers_3_without_padding_each_server_keeps_a_color()
    {
        var alternating = Instance.Create("ABABABABABAB", 2).OrThrow();

        Assert.Equal(2, Optimum(alternating, 2));
        Assert.InRange(Optimum(alternating, 1), 4, 12);
    }

    [Fact]
    public void Lfd_1_as_a_function()
    {
        var trap = LfdTrap.Create(5).OrThrow();
        int NextArrival(BufferState state, int color)
        {
            var arrived = Math.Min(trap.ItemCount, state.Position + trap.BufferSize);
            var next = trap.Colors.AsSpan()[arrived..].IndexOf(color);
            return next < 0 ? trap.ItemCount : arrived + next;
        }

        var schedule = BufferState.Start(trap).Follow(state => state.Choices.MaxBy(color => NextArrival(state, color)));
        Assert.Equal(16, schedule.OrThrow().Cost);
    }

    [Fact]
    public void Lfd_2_each_choice_of_c_finds_c_items()
    {
        var choices = PolicyTrace
            .Of(LfdTrap.Create(5).OrThrow(), Algorithm.Lfd)
            .OrThrow()
            .Where(choice => choice.Color != 0);
        Assert.Equal(15, choices.Count(choice => choice.Before.CountOf(choice.Color) == choice.Color));
    }

    [Theory]
    [InlineData(Algorithm.Fifo)]
    [InlineData(Algorithm.Lru)]
    [InlineData(Algorithm.MostFrequent)]
    [InlineData(Algorithm.BoundedWaste)]
    public void Lfd_3_the_others_serve_color_0_first_and_are_optimal(Algorithm policy) =>
        Assert.Equal(6, Solver.Solve(LfdTrap.Create(5).OrThrow(), new() { Algorithm = policy }).OrThrow().Cost);

    private static int Optimum(Instance instance, int servers) =>
        Solver.Solve(instance, new() { Algorithm = Algorithm.Textbook, Servers = servers }).OrThrow().Cost;
}
