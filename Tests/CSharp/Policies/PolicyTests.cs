using SortingBuffer.Policies;

namespace SortingBuffer.Tests.Policies;

public class PolicyTests
{
    [Theory]
    [InlineData(Algorithm.Fifo)]
    [InlineData(Algorithm.Lru)]
    [InlineData(Algorithm.MostFrequent)]
    [InlineData(Algorithm.BoundedWaste)]
    [InlineData(Algorithm.Lfd)]
    public void Chooses_as_its_definition_says(Algorithm policy) =>
        Inputs
            .Cases(400, 60, 100)
            .ForAll(300, input =>
                Assert.Equal(ByDefinition(policy, input.Colors, input.K), Order(input.Colors, input.K, policy))
            );

    [Fact]
    public void Random_picks_each_waiting_item_equally_often()
    {
        // After A, the buffer holds three old Bs and one new C; after B, an old A and three new Cs.
        var orders = Enumerable
            .Range(0, 8000)
            .Select(seed => Order("ABBBCCCCCCCC", 4, Algorithm.Random, seed))
            .ToList();
        var (afterA, afterB) = (orders.FindAll(order => order[0] == 0), orders.FindAll(order => order[0] == 1));
        Assert.InRange(afterA.Count / 8000.0, 0.23, 0.27);
        Assert.InRange(afterA.Average(order => order[1] == 4 ? 1 : 0), 0.22, 0.28);
        Assert.InRange(afterB.Average(order => order[3] == 0 ? 1 : 0), 0.23, 0.27);
    }

    [Fact]
    public void Claims_compare_rightly_after_their_terms_wrap_around()
    {
        var (ahead, behind) = (new Claim(1, 5, long.MinValue + 1, 0), new Claim(1, 0, long.MaxValue, 0));
        Assert.True(ahead.Beats(behind, 0));
        Assert.False(behind.Beats(ahead, 0));
    }

    private static int[] Order(string colors, int k, Algorithm policy, int seed = 0) =>
        [.. Solver.Solve(Inputs.Of(colors, k), new() { Algorithm = policy, Seed = seed }).OrThrow().Schedule.Order];

    /// <summary>Item by item, scanning the buffer for each choice.</summary>
    private static List<int> ByDefinition(Algorithm policy, string colors, int k)
    {
        var (order, buffer, penalty, next) = (new List<int>(), new List<int>(), new int[128], 0);
        while (order.Count < colors.Length)
        {
            while (buffer.Count < k && next < colors.Length)
            {
                buffer.Add(next++);
            }

            var place = order.Count == 0 ? -1 : buffer.FindIndex(item => colors[item] == colors[order[^1]]);
            if (place < 0)
            {
                buffer.ForEach(item => penalty[colors[item]]++);
                var chosen = buffer
                    .GroupBy(item => colors[item])
                    .MaxBy(group =>
                        policy switch
                        {
                            Algorithm.Fifo => -group.First(),
                            Algorithm.Lru => -group.Last(),
                            Algorithm.MostFrequent => group.Count(),
                            Algorithm.BoundedWaste => penalty[group.Key],
                            _ => (long)(uint)colors.IndexOf(group.Key, next),
                        }
                    );
                (penalty[chosen.Key], place) = (0, buffer.IndexOf(chosen.First()));
            }

            order.Add(buffer[place]);
            buffer.RemoveAt(place);
        }

        return order;
    }
}
