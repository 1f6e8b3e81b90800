using CsCheck;
using SortingBuffer.Constructions;
using SortingBuffer.Policies;
using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Variants;

public class ServerTests
{
    private static readonly Gen<(string Colors, int K, int M)> Cases = Gen.Select(
        Inputs.Cases(15, 6, 3),
        Gen.Int[2, 3],
        (input, m) => (input.Colors, input.K, m)
    );

    [Fact]
    public void The_exact_solver_matches_brute_force_on_every_short_input()
    {
        foreach (var colors in Inputs.All(7, 4))
        {
            for (var k = 1; k <= 3; k++)
            {
                Assert.Equal(BruteForce.Optimum(colors, k, 2), Solve(colors, k, 2, Algorithm.Textbook).Cost);
            }
        }
    }

    [Theory]
    [InlineData(Algorithm.Textbook)]
    [InlineData(Algorithm.Auto)]
    public void Proves_the_optimum_of_random_inputs(Algorithm algorithm) => Cases.ForAll(250, input =>
        {
            var solution = Solve(input.Colors, input.K, input.M, algorithm);
            Assert.Equal(
                (BruteForce.Optimum(input.Colors, input.K, input.M), true),
                (solution.Cost, solution.IsOptimal)
            );
        });

    [Fact]
    public void Every_result_brackets_the_optimum_at_every_budget() =>
        Gen.Select(Cases, Gen.Int[0, 20])
            .ForAll(400, input =>
            {
                var ((colors, k, m), work) = input;
                var optimum = BruteForce.Optimum(colors, k, m);
                Assert.All(
                    ServerSearch
                        .Of(Inputs.Of(colors, k), m, null, 0, new(1L << work, 1 << 24, new(1, default)))
                        .Solutions(),
                    result => Assert.InRange(optimum, result.LowerBound, result.Cost)
                );
            });

    [Fact]
    public void With_one_slot_it_is_paging_and_needs_no_search() =>
        Gen.Select(Inputs.Cases(30, 7, 1), Gen.Int[2, 4])
            .ForAll(200, input =>
            {
                var solution = Solver
                    .Solve(Inputs.Of(input.Item1.Colors, 1), new() { Servers = input.Item2, Effort = 0 })
                    .OrThrow();
                Assert.Equal(
                    (BruteForce.Optimum(input.Item1.Colors, 1, input.Item2), true),
                    (solution.Cost, solution.IsOptimal)
                );
            });

    [Fact]
    public void Paging_scales_to_many_items_and_servers()
    {
        // In a cycle of m + 1 colors, Belady's rule misses once in every m items after the first m.
        var instance = Instance.Create(Enumerable.Range(0, 500_000).Select(item => item % 10_001), 1).OrThrow();
        var solution = Solver.Solve(instance, new() { Servers = 10_000 }).OrThrow();
        Assert.Equal((10_000 + 49, true), (solution.Cost, solution.IsOptimal));
    }

    [Fact]
    public void With_one_server_the_policies_choose_as_they_do_alone() =>
        Inputs
            .Cases(100, 8, 10)
            .ForAll(100, input =>
                Assert.All(Algorithms.Policies, policy =>
                    Assert.Equal(
                        Solve(input.Colors, input.K, 1, policy).Schedule,
                        ServerRun.Of(Inputs.Of(input.Colors, input.K), new(policy.AsPolicy().Value, 0), 1, default)
                    )
                )
            );

    [Fact]
    public void A_warm_start_does_not_swap_items_of_one_color() =>
        Assert.Equal(
            [0, 1, 3, 2, 4],
            Solver
                .Solve(Inputs.Of("AABAB", 4), new() { Servers = 2, WarmStart = [1, 0, 3, 4, 2] })
                .OrThrow()
                .Schedule.Order.AsEnumerable()
        );

    [Fact]
    public void The_exact_solver_gives_an_error_past_its_limit() =>
        Assert.IsType<SortingError.TooLarge>(
            Solver
                .Solve(
                    Inputs.Of(Inputs.Uniform(300, 14, seed: 1), 12),
                    new()
                    {
                        Algorithm = Algorithm.Textbook,
                        Servers = 3,
                        MemoryLimitMegabytes = 1,
                    }
                )
                .Error()
        );

    [Fact]
    public void Padding_costs_one_more_with_one_more_server() =>
        Gen.Select(Gen.String[Gen.Char['A', 'D'], 2, 8], Gen.Int[1, 3], Gen.Int[1, 2])
            .ForAll(150, input =>
            {
                var (colors, k, m) = input;
                var padded = string.Concat(
                    ExtraServer.Pad(Inputs.Of(colors, k)).OrThrow().Colors.Select(color => (char)('A' + color))
                );
                Assert.Equal(BruteForce.Optimum(colors, k, m) + 1, BruteForce.Optimum(padded, k, m + 1));
            });

    [Fact]
    public void Padding_refuses_what_it_cannot_do()
    {
        Assert.IsType<SortingError.InvalidArgument>(ExtraServer.Pad(Inputs.Of("A", 2)).Error());
        Assert.IsType<SortingError.TooLarge>(ExtraServer.Pad(Inputs.Of("AB", int.MaxValue)).Error());
    }

    private static Solution Solve(string colors, int k, int servers, Algorithm algorithm) =>
        Solver.Solve(Inputs.Of(colors, k), new() { Servers = servers, Algorithm = algorithm }).OrThrow();
}
