using CsCheck;
using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Variants;

public class RunSearchTests
{
    private static readonly Instance Hard = Inputs.Of(Inputs.Uniform(600, 14, seed: 5), 20);

    [Fact]
    public void Every_result_brackets_the_optimum_at_every_budget()
    {
        var settings = Gen.Select(
            Gen.Int[8, 26],
            Gen.Int[8, 20],
            Gen.Int[1, 2],
            Gen.Int[4, 30],
            Gen.Int[0, 2],
            (work, memory, width, window, probe) =>
                new SearchSettings(
                    1L << work,
                    1L << memory,
                    new(1, default),
                    width,
                    window,
                    WindowRunsPerLoss: 0,
                    ProbeWorkPerItem: probe
                )
        );
        var (seen, cases) = (new HashSet<string>(), Gen.Select(Gen.String[Gen.Char['A', 'E'], 15, 30], Gen.Int[2, 4]));
        Gen.Select(cases, settings)
            .ForAll(1200, input =>
            {
                var ((colors, k), means) = input;
                var (instance, optimum) = (Inputs.Of(colors, k), BruteForce.Optimum(colors, k));
                var results = RunSearch.Of(instance, null, seed: 0, means).Solutions();
                Assert.All(results, result => Assert.InRange(optimum, result.LowerBound, result.Cost));
                Assert.All(results.Neighbors(), pair =>
                    Assert.True(pair.Second.Cost <= pair.First.Cost && pair.Second.LowerBound >= pair.First.LowerBound)
                );
                var last = results[^1];
                if (last.Certificate is { } certificate)
                {
                    Assert.InRange(
                        RunBoundTests.Verified(instance, certificate),
                        last.Proof == BoundProof.Certificate ? last.LowerBound : certificate.LowerBound,
                        optimum
                    );
                    seen.Add(certificate.WindowStarts.Length > 1 ? "windows" : "whole");
                }

                seen.UnionWith([
                    last.Proof.ToString(),
                    last.Cost > optimum ? "beaten"
                    : last.IsOptimal ? "proved"
                    : "open",
                ]);
            });
        Assert.Superset(
            new HashSet<string>
            {
                "windows",
                "whole",
                "Certificate",
                "ExhaustedSearch",
                "ColorCount",
                "beaten",
                "open",
                "proved",
            },
            seen
        );
    }

    [Fact]
    public void Threads_do_not_change_the_result()
    {
        Assert.Single(
            new[] { 1, 2, 7 }
                .Select(threads => Solver.Solve(Hard, new() { Effort = 10, Threads = threads }).OrThrow())
                .Distinct()
        );
        var instance = Inputs.Of(Inputs.Uniform(4000, 10, seed: 2), 12);
        Assert.Single(
            new[] { 1, 2, 7 }
                .Select(threads =>
                    RunSearch
                        .Of(
                            instance,
                            null,
                            0,
                            new(100_000_000, 1 << 28, new(threads, default), WindowItems: 500, WindowRunsPerLoss: 1)
                        )
                        .Solutions()
                        .Last()
                )
                .Distinct()
        );
    }

    [Fact]
    public void Each_result_improves_on_the_last_and_the_sequence_can_be_run_again()
    {
        var sequence = Solver.Improve(Hard, new() { Effort = 3 }).OrThrow();
        var results = sequence.ToList();
        Assert.True(results.Count > 2);
        Assert.All(results.Neighbors(), pair =>
            Assert.True(
                pair.Second.Cost - pair.Second.LowerBound < pair.First.Cost - pair.First.LowerBound
                    || (pair.First.Proof, pair.Second.Proof) is (not BoundProof.Certificate, BoundProof.Certificate)
            )
        );
        Assert.Equal(results, sequence);
    }

    [Fact]
    public void Cancellation_ends_an_unlimited_search_with_the_best_so_far()
    {
        using var stop = new CancellationTokenSource();
        var results = new List<Solution>();
        foreach (var result in Solver.Improve(Hard, new() { Effort = int.MaxValue }, stop.Token).OrThrow())
        {
            results.Add(result);
            stop.Cancel();
        }

        Assert.Equal(Solver.Solve(Hard, new() { Effort = 0 }).OrThrow(), Assert.Single(results));
    }

    [Fact]
    public void A_long_input_that_is_cancelled_at_once_still_gets_a_schedule()
    {
        var instance = Inputs.Of(Inputs.Uniform(50_000, 5, seed: 1), 8);
        Assert.InRange(
            Solver.Solve(instance, null, new CancellationToken(true)).OrThrow().Cost,
            5,
            instance.InputCost - 1
        );
    }

    [Fact]
    public void The_memory_limit_ends_an_unlimited_search()
    {
        var solution = Solver
            .Solve(
                Inputs.Of(Inputs.Uniform(500, 26, seed: 1), 20),
                new() { Effort = int.MaxValue, MemoryLimitMegabytes = 1 }
            )
            .OrThrow();
        Assert.InRange(solution.Gap, 0.001, 0.05);
    }

    [Fact]
    public void A_warm_start_is_never_made_worse()
    {
        var good = Solver.Solve(Hard, new() { Effort = 3 }).OrThrow();
        Assert.True(Solver.Solve(Hard, new() { Effort = 0 }).OrThrow().Cost > good.Cost);
        Assert.Equal(
            good.Schedule,
            Solver.Solve(Hard, new() { Effort = 0, WarmStart = good.Schedule.Order }).OrThrow().Schedule
        );
        Assert.IsType<SortingError.BufferOverflow>(
            Solver.Solve(Hard, new() { WarmStart = [.. Enumerable.Range(0, 600).Reverse()] }).Error()
        );
    }

    [Fact]
    public void Many_colors_and_a_large_buffer_work()
    {
        var instance = Instance
            .Create(
                Enumerable.Range(0, 200_000).Select(item => item < 100_000 ? item : SplitMix.Below(100_000, 1, item)),
                10_000
            )
            .OrThrow();
        var solution = Solver.Solve(instance, new() { Effort = 1 }).OrThrow();
        Assert.InRange(solution.LowerBound, 100_001, solution.Cost);
        Assert.True(solution.Cost < instance.InputCost * 0.9);
    }

    [Theory]
    [InlineData(Algorithm.Auto, 0)]
    [InlineData(Algorithm.Auto, 1)]
    [InlineData(Algorithm.Search, 1)]
    public void A_sweep_never_rises_and_stays_true(Algorithm algorithm, int effort) =>
        Inputs
            .Cases(20, 6, 1)
            .ForAll(60, input =>
            {
                var points = Solver
                    .Sweep(
                        Inputs.Of(input.Colors, 1),
                        [5, 1, 2, 3, 4, 3],
                        new() { Algorithm = algorithm, Effort = effort }
                    )
                    .OrThrow();
                Assert.Equal([1, 2, 3, 4, 5], points.Select(point => point.BufferSize));
                Assert.All(points, point =>
                    Assert.InRange(
                        BruteForce.Optimum(input.Colors, point.BufferSize),
                        point.Solution.LowerBound,
                        point.Solution.Cost
                    )
                );
                Assert.All(points, point => Assert.InRange(point.Solution.Schedule.PeakOccupancy, 0, point.BufferSize));
                Assert.All(points.Neighbors(), pair =>
                    Assert.True(
                        pair.Second.Solution.Cost <= pair.First.Solution.Cost
                            && pair.Second.Solution.LowerBound <= pair.First.Solution.LowerBound
                    )
                );
            });

    [Fact]
    public void A_cancelled_sweep_has_every_size() =>
        Assert.Equal(
            30,
            Solver.Sweep(Hard, Enumerable.Range(3, 30), null, new CancellationToken(true)).OrThrow().Length
        );
}
