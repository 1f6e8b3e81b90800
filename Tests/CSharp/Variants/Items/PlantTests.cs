using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Variants;

/// <summary>Lanes and several servers under every mix of rules, against a brute force on conveyors.</summary>
public class PlantTests
{
    [Theory]
    [InlineData(true, 1, 1280, 11)]
    [InlineData(false, 2, 1280, 9)]
    [InlineData(false, 3, 320, 8)]
    [InlineData(true, 2, 320, 8)]
    public void Small_inputs_are_proved_and_every_claim_on_the_way_is_true(
        bool hasLanes,
        int servers,
        int seeds,
        int items
    )
    {
        var impossible = 0;
        for (var seed = 0; seed < seeds; seed++)
        {
            var given = Random(seed, hasLanes, servers, items);
            var (instance, optimum, name) = (given.ToInstance(), given.Optimum(), $"{seed}: {given}");
            if (
                !Solver
                    .Improve(instance, new() { Servers = servers, Threads = 1 })
                    .TryGet(out var sequence, out var error)
            )
            {
                Assert.True(optimum is null && error is SortingError.Impossible, $"{name}: {error}");
                impossible++;
                continue;
            }

            var solutions = sequence.ToList();
            Assert.All(solutions, solution => Assert.True(solution.Weighted.LowerBound <= optimum, name));
            Assert.True(solutions[^1].Weighted is { IsOptimal: true } && solutions[^1].Weighted.Cost == optimum, name);
            Assert.True(optimum == given.Optimum(solutions[^1].Schedule.Order), name);
        }

        Assert.InRange(impossible, 1, seeds / 3);
    }

    /// <summary>
    /// The exact pass ends first on such inputs, and would hide a relaxation or a guide that is too high.
    /// </summary>
    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 2)]
    public void The_relaxations_and_their_guide_keep_the_optimum(bool hasLanes, int servers)
    {
        for (var seed = 0; seed < 640; seed++)
        {
            var given = Random(seed, hasLanes, servers, mostItems: 9);
            var settings = new SortingBuffer.Engine.SearchSettings(
                1L << 28,
                64 << 20,
                new(1, default),
                FirstWidth: 1,
                Without: "probe"
            );
            if (given.Optimum() is { } optimum)
            {
                var last = ItemSearch
                    .Of(given.ToInstance(), servers, null, 0, settings)
                    .OrThrow()
                    .Invoke()
                    .Run()
                    .Last();
                Assert.True(last.Bound <= optimum && last.Cost == optimum, $"{seed}: {given}");
            }
        }
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 2)]
    [InlineData(true, 2)]
    public void A_given_order_gets_the_cheapest_route_or_a_broken_rule(bool hasLanes, int servers)
    {
        var routed = 0;
        for (var seed = 0; seed < 1280; seed++)
        {
            var given = Random(seed, hasLanes, servers, mostItems: 9);
            int[] order =
            [
                .. Enumerable.Range(0, given.Given.Colors.Length).OrderBy(item => item + SplitMix.Below(4, seed, item)),
            ];
            var result = Solver.Route(given.ToInstance(), order, servers);
            Assert.True(
                given.Optimum(order) == result.Switch(found => (decimal?)found.WeightedCost, _ => null),
                $"{seed}: {given}"
            );
            Assert.True(
                result.Switch(
                    found => found.Order.SequenceEqual(order),
                    error => error is SortingError.BrokenRule or SortingError.BufferOverflow
                )
            );
            routed += result.IsRight ? 1 : 0;
        }

        Assert.InRange(routed, 200, 1100);
    }

    [Fact]
    public void Keeping_a_color_in_order_can_cost_a_run_in_lanes()
    {
        var instance = Inputs.Of("BACDBDDACADBAB", 1).WithLanes(2, 2).OrThrow();
        var passing = instance.WithRules(instance.Rules.WithPassSameColor(true)).OrThrow();
        Assert.Equal((8, true), (Solver.Solve(instance).OrThrow().LowerBound, instance.AssumesColorOrder));
        Assert.Equal((7, false), (Solver.Solve(passing).OrThrow().Cost, passing.AssumesColorOrder));
    }

    [Fact]
    public void Lanes_of_one_item_are_the_papers_buffer()
    {
        var free = Inputs.Of(Inputs.Uniform(80, 6, seed: 2), 5);
        var solution = Solver.Solve(free.WithLanes(5, 1).OrThrow()).OrThrow();
        Assert.Equal((Solver.Solve(free).OrThrow().Cost, true), (solution.Cost, solution.IsOptimal));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Threads_do_not_change_the_result(int servers)
    {
        var plain = Inputs.Of(Inputs.Uniform(300, 9, seed: 1), 1).WithLanes(3, 6).OrThrow();
        var instance = plain.WithRules(plain.Rules.WithBatchSize(5)).OrThrow();
        var options = new SolveOptions { Servers = servers, Effort = 10 };
        Assert.Equal(
            Solver.Solve(instance, options.WithThreads(1)).OrThrow(),
            Solver.Solve(instance, options.WithThreads(3)).OrThrow()
        );
    }

    private static PlantCase Random(int seed, bool hasLanes, int servers, int mostItems)
    {
        int Draw(int limit, int index) => SplitMix.Below(limit, seed, index);
        var given = RuledCase.Random(seed, mostItems) with { PassSameColor = Draw(3, 0) == 0 };
        var lanes = (Count: 1 + Draw(3, 1), Depth: 1 + Draw(3, 2));
        var hasStarts = servers > 1 && given.Start is not null && Draw(2, 3) == 0;
        return new(given with { K = Math.Min(given.K, 4), Start = hasStarts ? null : given.Start }, servers)
        {
            Lanes = hasLanes ? lanes : null,
            Settled =
                hasLanes && Draw(3, 4) == 0
                    ?
                    [
                        .. given.Colors.Select(
                            (_, item) => Draw(2, 10 + item) == 0 ? Draw(lanes.Count, 30 + item) : (int?)null
                        ),
                    ]
                    : null,
            Starts = hasStarts
                ? [.. Enumerable.Range(0, servers).Select(server => Draw(given.Colors.Max() + 2, 50 + server))]
                : null,
        };
    }
}
