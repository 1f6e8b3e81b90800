using SortingBuffer.Engine;

namespace SortingBuffer.Tests.Engine;

/// <summary>The engine on a problem that has no colors.</summary>
public class EngineTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("beams")]
    [InlineData("proofs")]
    public void A_knapsack_gets_its_proved_optimum(string without)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var knapsack = Random(seed, things: 14);
            var optimum = Optimum(knapsack);
            var standings = Search(knapsack, long.MaxValue, threads: 1, without).Run().ToList();
            Assert.All(standings, standing => Assert.InRange(optimum, standing.Bound, standing.Cost));
            Assert.Equal((optimum, optimum), (standings[^1].Cost, standings[^1].Bound));
            var packed = knapsack.Things.Where((_, thing) => standings[^1].Plan[thing] == 1);
            Assert.InRange(packed.Sum(thing => thing.Weight), 0, knapsack.Capacity);
        }
    }

    [Fact]
    public void A_search_that_is_cut_short_ends_in_the_same_place_on_any_number_of_threads()
    {
        var ends = new[] { 1, 2, 7 }.Select(threads =>
            Search(Random(1, things: 150), 30_000_000, threads).Run().Last()
        );
        var (cost, bound) = Assert.Single(ends.Select(end => (end.Cost, end.Bound)).Distinct());
        Assert.InRange(bound, 1, cost - 1);
    }

    [Fact]
    public void Methods_get_work_in_proportion_to_their_shares_and_a_stage_waits_for_the_one_before()
    {
        Idler[] idlers = [new(steps: 3), new(int.MaxValue), new(int.MaxValue) { Share = 4 }];
        var settings = new SearchSettings(Work: 2_000_000_000, MaxBytes: 1, new(1, default));
        var driver = new Driver<long[]>(
            new(),
            [
                [idlers[0]],
                [idlers[1], idlers[2]],
            ],
            settings
        );
        Assert.Null(driver.Run().Last().Plan);
        Assert.Equal(3, idlers[0].Steps);
        Assert.InRange((double)idlers[2].Work / idlers[1].Work, 2.5, 5);
    }

    private static Driver<long[]> Search(Knapsack knapsack, long work, int threads, string without = null)
    {
        var settings = new SearchSettings(work, 1 << 26, new(threads, default), Without: without);
        Method<long[]>[] methods =
        [
            new Beams<long[]>("beams", _ => knapsack, firstWidth: 1, settings.BeamBytes),
            new Prover<long[]>(() => knapsack, typicalCost: 50, settings.ProofBytes),
        ];
        return new(new(), [methods], settings);
    }

    private static Knapsack Random(int seed, int things)
    {
        int Draw(int index) => 1 + SplitMix.Below(100, seed, index);
        return new(
            [.. Enumerable.Range(0, things).Select(thing => (Draw(2 * thing), Draw((2 * thing) + 1)))],
            20 * things
        );
    }

    private static decimal Optimum(Knapsack knapsack)
    {
        int LeftBehind(int next, int room)
        {
            if (next == knapsack.Things.Length)
            {
                return 0;
            }

            var (weight, value) = knapsack.Things[next];
            var ifLeft = value + LeftBehind(next + 1, room);
            return weight > room ? ifLeft : Math.Min(ifLeft, LeftBehind(next + 1, room - weight));
        }

        return LeftBehind(0, knapsack.Capacity);
    }

    private sealed class Idler(int steps) : Method<long[]>("idle")
    {
        public int Steps { get; private set; }

        public long Work { get; private set; }

        public override Step<long[]> Next(Standing<long[]> standing) =>
            Steps == steps
                ? null
                : turn =>
                {
                    turn.Budget.Spend(Math.Min(turn.Allowance, turn.Budget.Left));
                    Work += turn.Budget.Spent;
                    Steps++;
                    return standing;
                };
    }
}
