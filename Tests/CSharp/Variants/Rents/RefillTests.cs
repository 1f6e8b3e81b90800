using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Variants;

public class RefillTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_best_rents_with_refills_bound_the_optimum(int servers)
    {
        var stronger = 0;
        for (var seed = 0; seed < 90; seed++)
        {
            var k = 2 + (seed % 3);
            var colors = Inputs.Uniform(9 + (seed % 7), servers + 2 + (seed % 2), seed);
            var optimum = BruteForce.Optimum(colors, k, servers);
            var ascent = new RentAscent(new(Inputs.Of(colors, k)), servers, optimum);
            Settle(ascent);
            ascent.AddRefills();
            Settle(ascent);
            Assert.InRange(ascent.BestWithRefills?.LowerBound ?? 0, 0, optimum);
            stronger += ascent.BestWithRefills is null ? 0 : 1;
        }

        Assert.NotEqual(0, stronger);
    }

    /// <summary>The solver gives up on long waits. The oracle tries every step.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Under_any_rents_the_plans_are_the_cheapest_to_the_last_digit(int blockLength) =>
        Inputs
            .Cases(60, 6, 8)
            .ForAll(300, given =>
            {
                var instance = Inputs.Of(given.Colors + "A", given.K);
                var (rents, _) = RentBoundTests.RandomRents(instance, 2, blockLength);
                var plans = new RefillPlans(new(instance), rents);
                plans.Find(new(Threads: 1, default));
                var cheapest = Enumerable.Range(0, instance.ColorCount).Sum(color => Cheapest(rents, color));
                Assert.Equal(cheapest - rents.Capacity(0), plans.Value());
            });

    private static void Settle(RentAscent ascent)
    {
        while (!ascent.Settled)
        {
            ascent.Advance(Searches.Endless());
        }
    }

    /// <summary>
    /// One color, step by step: how many of it wait, how long its refill lasts, and whether it is loaded.
    /// </summary>
    private static long Cheapest(Rents rents, int color)
    {
        var costs = new Dictionary<(int Waiting, int Refill, bool IsLoaded), long> { [(0, 0, false)] = 0 };
        for (var step = 0; step < rents.Instance.ItemCount; step++)
        {
            var isOwn = rents.Instance.Colors[step] == color;
            var slotRent = rents.SlotSum(step + 1) - rents.SlotSum(step);
            var next = new Dictionary<(int, int, bool), long>();
            void Offer(int waiting, int refill, bool isLoaded, long cost)
            {
                var rent = ((waiting + Math.Max(0, refill - 1)) * slotRent) + (isLoaded ? rents.ServerRent(step) : 0);
                var state = (waiting, refill, isLoaded);
                next[state] = Math.Min(next.GetValueOrDefault(state, long.MaxValue), cost + rent);
            }

            foreach (var ((waited, refill, wasLoaded), cost) in costs)
            {
                var left = isOwn ? refill : Math.Max(0, refill - 1);
                var waiting = waited + (isOwn ? 1 : 0);
                if (wasLoaded)
                {
                    Offer(0, left, true, cost);
                }

                if (left == 0 && waiting <= rents.Instance.Slots)
                {
                    Offer(waiting, 0, false, cost);
                    Offer(0, waiting, true, waiting > 0 ? cost + rents.Scale : long.MaxValue / 2);
                }
            }

            costs = next;
        }

        return costs.Min(end => end.Value + (end.Key.Waiting > 0 ? rents.Scale : 0));
    }
}
