using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Variants;

public class TourMethodsTests
{
    private const string Bound = "tour bound";
    private const string LocalSearch = "reshuffle";

    // The bit of a case's seed that gives it a cost table.
    private const int HasTable = 32;

    [Fact]
    public void The_bound_holds_and_ends_by_itself_under_every_mix_of_rules()
    {
        var raised = 0;
        foreach (var seed in Enumerable.Range(0, 12_800).Where(seed => (seed & HasTable) != 0))
        {
            var given = RuledCase.Random(seed);
            if (given.Optimum() is { } optimum)
            {
                var driver = DriverOf(given, long.MaxValue, without: LocalSearch);
                var standings = driver.Run().ToList();
                Assert.True(standings[^1].Bound <= optimum, $"Seed {seed}: {given}");
                if (standings[^1].Bound > standings[0].Bound)
                {
                    Assert.Equal(BoundProof.Relaxation, standings[^1].Proof);
                    raised++;
                }
            }
        }

        Assert.InRange(raised, 500, 6400);
    }

    [Fact]
    public void The_local_search_keeps_every_mix_of_rules()
    {
        var improved = 0;
        foreach (var seed in Enumerable.Range(0, 1280).Where(seed => (seed & HasTable) != 0))
        {
            var given = RuledCase.Random(seed, mostItems: 16);
            if (given.Optimum() is not null)
            {
                var standings = DriverOf(given, work: 100_000, without: Bound).Run().ToList();
                Assert.Equal(given.CostOf(standings[^1].Plan!.Order), standings[^1].Cost);
                improved += standings[^1].Cost < standings[0].Cost ? 1 : 0;
            }
        }

        Assert.InRange(improved, 20, 640);
    }

    [Theory]
    [InlineData(0L)]
    [InlineData(5000L)]
    [InlineData(1_000_000_000_000L)]
    public void With_one_item_of_each_color_the_bound_alone_finds_and_proves_the_optimum(long betweenClusters)
    {
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var given = Clustered([.. Enumerable.Range(0, 10)], k: 10, betweenClusters, seed);
            var last = DriverOf(given, long.MaxValue, without: LocalSearch).Run().Last();
            Assert.Equal((given.Optimum(), given.Optimum()), (last.Cost, last.Bound));
        }
    }

    [Fact]
    public void Tight_clusters_far_apart_get_a_close_bound()
    {
        var given = Clustered([.. Enumerable.Range(0, 45)], k: 45, betweenClusters: 5000, seed: 1);
        var last = DriverOf(given, work: 200_000_000).Run().Last();
        Assert.InRange(last.Bound, 0.99m * last.Cost, last.Cost);
    }

    [Fact]
    public void A_color_of_two_items_may_be_a_way_round_a_forbidden_change()
    {
        decimal?[][] table =
        [
            [0, 1, 2, 3],
            [4, 0, null, null],
            [5, null, 0, null],
            [6, null, null, 0],
        ];
        var given = new RuledCase([0, 1, 2, 3, 0], K: 5) { Table = table };
        var last = DriverOf(given, long.MaxValue, without: LocalSearch).Run().Last();
        Assert.Equal((13m, 13m), (given.Optimum(), last.Bound));
    }

    [Fact]
    public void The_bound_stops_at_once_where_another_is_out_of_its_reach()
    {
        var colors = Enumerable.Range(0, 600).Select(item => item % 60);
        var driver = DriverOf(
            Clustered([.. colors], k: 2, betweenClusters: 20, seed: 1),
            long.MaxValue,
            LocalSearch,
            5000
        );
        Assert.Equal(5000, driver.Run().Last().Bound);
        Assert.InRange(driver.Spent, 1, 100_000);
    }

    private static RuledCase Clustered(int[] colors, int k, long betweenClusters, int seed)
    {
        var palette = Enumerable.Range(0, colors.Max() + 1);
        decimal? Cost(int from, int to) =>
            SplitMix.Below(50, seed, (from * colors.Length) + to) + (Math.Abs((from % 4) - (to % 4)) * betweenClusters);
        return new(colors, k) { Table = [.. palette.Select(from => palette.Select(to => Cost(from, to)).ToArray())] };
    }

    private static Driver<Schedule> DriverOf(RuledCase given, long work, string without = null, decimal knownBound = 0)
    {
        var timetable = new Timetable(given.ToInstance());
        var settings = new SearchSettings(work, 64 << 20, new(Threads: 1, CancellationToken.None), Without: without);
        var opening = RuledOpening.Of(timetable, warmStart: null, seed: 0, settings).OrThrow();
        var start = opening.WithBound(knownBound, BoundProof.Relaxation);
        return new(start, [TourMethods.For(timetable, settings)], settings);
    }
}
