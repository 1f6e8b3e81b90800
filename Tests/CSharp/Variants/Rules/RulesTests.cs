using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Variants;

public class RulesTests
{
    private static readonly Workers Alone = new(Threads: 1, CancellationToken.None);

    [Fact]
    public void Auto_proves_the_optimum_or_that_there_is_none_under_every_mix_of_rules()
    {
        var impossible = 0;
        ForSeeds(6400, 11, (given, instance, optimum) =>
        {
            var result = Solver.Solve(instance, new() { Threads = 1 });
            if (optimum is null)
            {
                var error = Assert.IsType<SortingError.Impossible>(result.Error());
                Assert.InRange(error.LastItem, error.FirstItem, instance.ItemCount - 1);
                impossible++;
                return;
            }

            var solution = result.OrThrow();
            Assert.Equal(optimum, given.CostOf(solution.Schedule.Order));
            Assert.Equal((optimum, optimum), (solution.Weighted.Cost, solution.Weighted.LowerBound));
            Assert.InRange(solution.LowerBound, instance.ColorCount, solution.Cost);
        });
        Assert.InRange(impossible, 500, 3000);
    }

    /// <summary>
    /// A narrow first beam, and no help from the paper's problem, make the prices and the proofs do the work.
    /// </summary>
    [Fact]
    public void Every_solution_on_the_way_is_true_and_its_certificate_verifies() =>
        ForSeeds(1280, 26, (given, instance, optimum) =>
        {
            var settings = new SearchSettings(
                long.MaxValue,
                64 << 20,
                Alone,
                FirstWidth: 1,
                WindowItems: instance.ItemCount % 2 == 0 ? 24 : 8192,
                CutSpacing: 1,
                Without: "without rules"
            );
            var result = RuledSearch.Of(instance, warmStart: null, seed: 0, settings);
            if (optimum is null)
            {
                Assert.IsType<SortingError.Impossible>(result.Error());
                return;
            }

            var solutions = result.OrThrow().Invoke().Solutions();
            Assert.All(solutions, solution =>
                Assert.InRange(optimum.Value, solution.Weighted.LowerBound, solution.Weighted.Cost)
            );
            Assert.True(solutions[^1].Weighted.IsOptimal);
            if (solutions[^1].RuleCertificate is { } certificate)
            {
                Assert.Equal(certificate.LowerBound, RuleBound.Verify(instance, certificate).OrThrow());
            }
        });

    [Fact]
    public void Any_prices_give_a_true_bound_guide_and_surplus() => ForSeeds(3200, 14, (given, instance, optimum) =>
        {
            if (optimum is null)
            {
                return;
            }

            var timetable = new Timetable(instance);
            var prefix = new long[timetable.Transition.Queue.Length];
            for (var head = 1; head < prefix.Length; head++)
            {
                var isItem = timetable.Transition.Queue[head - 1] != Transition.Never;
                var price = SplitMix.Below(1000, instance.ItemCount, head) * timetable.Costs.Dearest / 1500;
                prefix[head] = prefix[head - 1] + (isItem ? price : 0);
            }

            var paths = RuledPaths.Of(timetable, [.. prefix], default);
            var certificate = paths.Certificate(timetable);
            Assert.True(certificate.LowerBound <= optimum);
            Assert.Equal(certificate.LowerBound, RuleBound.Verify(instance, certificate).OrThrow());

            // With the optimum as its limit, the search is lost if the guide is ever a tick too high.
            // The guide covers the whole input, or stretches of a few items.
            foreach (var windowItems in new[] { 8192, 16 })
            {
                var settings = new SearchSettings(long.MaxValue, 64 << 20, Alone, WindowItems: windowItems);
                var space = new RuledSpace(timetable, new(new(timetable, paths, settings), []));
                Assert.Equal(optimum, space.OnePass(optimum.Value).Cost);
                Assert.True(space.OnePass(TickScale.Never, width: 1).Bound <= optimum);
            }

            var limit = timetable.Costs.TicksOf(optimum);
            var n = instance.ItemCount;
            foreach (var spacing in new[] { 1, 3 })
            {
                // Wherever two stretches meet, their surpluses never add up to more than the optimum has.
                long Surplus(int from, int to, int sweeps) =>
                    SurplusOf(
                        timetable,
                        paths,
                        new(from, to, spacing, firstWidth: 1, firstStride: timetable.Costs.Dearest / 9 + 1),
                        sweeps
                    );
                Assert.All(Enumerable.Range(1, n - 1), cut =>
                    Assert.InRange(paths.Value + Surplus(0, cut, 20) + Surplus(cut, n, 20), paths.Value, limit)
                );
                Assert.InRange(paths.Value + Surplus(0, n, sweeps: 2), paths.Value, limit);
                Assert.Equal(limit, paths.Value + Surplus(0, n, sweeps: 20));
            }
        });

    /// <summary>One dear change dwarfs the first stride, and a run is longer than the marks have rows for.</summary>
    [Theory]
    [InlineData("ABBCCBBABAA", 64 << 20)]
    [InlineData("ABCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCBACABCAB", 40_000)]
    public void Suffixes_end_whatever_the_costs_and_the_memory(string colors, int maxBytes)
    {
        var costs = ChangeCosts.ByPair(3, (from, to) => from > to ? 2000 : 1).OrThrow();
        var instance = With(colors, 2, new() { Costs = costs, MaxDelay = 3 });
        var timetable = new Timetable(instance);
        var paths = RuledPaths.Of(timetable, [.. new long[timetable.First.Length]], default);
        var suffixes = new Suffixes(0, colors.Length, spacing: 4, firstWidth: 8, firstStride: 1);
        var bound = paths.Value + SurplusOf(timetable, paths, suffixes, sweeps: 60, maxBytes);
        Assert.True(suffixes.IsOver);
        var optimum = timetable.Costs.TicksOf(Solver.Solve(instance).OrThrow().Weighted.Cost);
        Assert.InRange(bound, paths.Value, optimum);
    }

    [Fact]
    public void The_bound_alone_is_true_with_and_without_effort() => ForSeeds(640, 14, (given, instance, optimum) =>
        {
            foreach (var effort in optimum is null ? [] : new[] { 0, 10 })
            {
                var certificate = RuleBound.Compute(instance, new() { Effort = effort, Threads = 1 }).OrThrow();
                Assert.InRange(
                    RuleBound.Verify(instance, certificate).OrThrow(),
                    certificate.LowerBound,
                    optimum.Value
                );
            }
        });

    [Fact]
    public void A_policy_keeps_the_rules_or_says_so_and_auto_is_never_worse() =>
        ForSeeds(1280, 20, (given, instance, optimum) =>
        {
            var hurried = Solver.Solve(instance, new() { Effort = 0 }, new CancellationToken(canceled: true));
            foreach (var policy in Algorithms.Policies.Add(Algorithm.CostAware))
            {
                if (Solver.Solve(instance, new() { Algorithm = policy }).TryGet(out var solution, out var error))
                {
                    Assert.Equal(solution.Weighted.Cost, given.CostOf(solution.Schedule.Order));
                    Assert.True(solution.Weighted.LowerBound <= optimum);
                    Assert.True(hurried.OrThrow().Weighted.Cost <= solution.Weighted.Cost);
                    continue;
                }

                // Delays, batches and frozen items alone never stop a policy.
                Assert.True(given.RunLimit is not null || given.Table.Any(row => row.Contains(null)));
                Assert.True(
                    error is SortingError.NoScheduleFound || (error is SortingError.Impossible && optimum is null)
                );
            }
        });

    [Fact]
    public void Replay_judges_any_permutation_as_the_oracle_does() => ForSeeds(3200, 7, (given, instance, _) =>
        {
            int[] order =
            [
                .. Enumerable.Range(0, instance.ItemCount).OrderBy(item => item + SplitMix.Below(4, given.K, item)),
            ];
            var cost = Schedule.Replay(instance, order).Switch(schedule => (decimal?)schedule.WeightedCost, _ => null);
            Assert.Equal(given.CostOf(order), cost);
            Assert.Equal(cost is null, Schedule.Faults(instance, order).Any());
        });

    [Fact]
    public void Every_broken_rule_is_listed_with_its_item()
    {
        var costs = ChangeCosts.ByPair(2, (from, to) => from > to ? null : 1).OrThrow();
        var instance = With(
            "ABBBA",
            5,
            new()
            {
                MaxDelay = 2,
                RunLimit = 2,
                Frozen = 1,
                Costs = costs,
            }
        );
        var faults = Schedule.Faults(instance, [1, 2, 3, 0, 4]).Cast<SortingError.BrokenRule>();
        Assert.Equal(
            [(RuleKind.Frozen, 1), (RuleKind.RunLimit, 3), (RuleKind.MaxDelay, 0), (RuleKind.ForbiddenChange, 0)],
            faults.Select(fault => (fault.Rule, fault.Item))
        );
    }

    [Fact]
    public void A_table_of_ones_gives_the_papers_optimum() =>
        Inputs
            .Cases(14, 4, 5)
            .ForAll(200, given =>
            {
                var ones = ChangeCosts.ByPair(4, (_, _) => 1).OrThrow();
                var twos = ChangeCosts.ByPair(4, (_, _) => 2).OrThrow();
                var optimum = BruteForce.Optimum(given.Colors, given.K);
                Assert.Equal(
                    optimum,
                    Solver.Solve(With(given.Colors, given.K, new() { Costs = ones })).OrThrow().LowerBound
                );
                Assert.Equal(
                    2 * optimum,
                    Solver.Solve(With(given.Colors, given.K, new() { Costs = twos })).OrThrow().Weighted.LowerBound
                );
            });

    [Fact]
    public void A_policy_under_rules_that_never_bind_makes_its_usual_choices() =>
        Inputs
            .Cases(60, 6, 9)
            .ForAll(100, given => Assert.All(Algorithms.Policies, policy =>
                {
                    var options = new SolveOptions { Algorithm = policy };
                    var loose = With(given.Colors, given.K, new() { MaxDelay = 100, RunLimit = 100 });
                    Assert.Equal(
                        Solver.Solve(Inputs.Of(given.Colors, given.K), options).OrThrow().Schedule,
                        Solver.Solve(loose, options).OrThrow().Schedule
                    );
                }));

    [Fact]
    public void The_cost_aware_policy_takes_the_most_items_for_the_cost()
    {
        var instance = With("AABC", 4, new() { Costs = ChangeCosts.ByColor([10, 4, 6]).OrThrow() });
        Assert.Equal(
            "BAAC",
            Solver.Solve(instance, new() { Algorithm = Algorithm.CostAware }).OrThrow().Schedule.Spell("AABC")
        );
    }

    [Fact]
    public void A_run_of_several_arcs_keeps_the_bound_true()
    {
        for (var seed = 0; seed < 128; seed++)
        {
            var given = RuledCase.Random((seed << 3) | 4 | (seed % 2), mostItems: 6);
            int[] colors = [.. Enumerable.Repeat(0, 52), .. given.Colors];
            given = given with { Colors = colors, ItemDelays = null, RunLimit = seed % 3 == 0 ? 55 : null };
            var settings = new SearchSettings(
                long.MaxValue,
                64 << 20,
                Alone,
                FirstWidth: 1,
                CutSpacing: 9,
                Without: "without rules"
            );
            var last = RuledSearch
                .Of(given.ToInstance(), null, 0, settings)
                .Switch(start => start().Solutions()[^1], _ => null);
            Assert.Equal((given.Optimum(), given.Optimum()), (last?.Weighted.Cost, last?.Weighted.LowerBound));
        }
    }

    [Fact]
    public void Known_answers_come_out()
    {
        Assert.Equal(6, Solver.Solve(With("RBGYRBGYRB", 4, new() { MaxDelay = 3 })).OrThrow().LowerBound);
        Assert.Equal(3, Solver.Solve(With("AAABBA", 2, new() { BatchSize = 2 })).OrThrow().Weighted.Cost);
    }

    [Fact]
    public void A_long_run_that_nothing_can_break_is_named_without_a_search()
    {
        var colors = Inputs.Uniform(200, 5, seed: 1) + new string('Z', 295) + Inputs.Uniform(200, 5, seed: 2);
        var error = Assert.IsType<SortingError.Impossible>(
            Solver.Solve(With(colors, 10, new() { RunLimit = 20 }), new() { Effort = 0 }).Error()
        );
        Assert.Equal((RuleKind.RunLimit, 5, 200, 494), (error.Rule, error.Color, error.FirstItem, error.LastItem));

        // With more slots, enough other items can be saved up to come between, unless they may not wait.
        Assert.Equal(
            20,
            Solver.Solve(With(colors, 16, new() { RunLimit = 20 }), new() { Effort = 5 }).OrThrow().Schedule.LongestRun
        );
        Assert.Equal(
            error with
            {
                Conflict = [RuleKind.MaxDelay, RuleKind.RunLimit],
            },
            Solver.Solve(With(colors, 16, new() { RunLimit = 20, MaxDelay = 40 }), new() { Effort = 0 }).Error()
        );
    }

    [Fact]
    public void Costs_of_very_different_sizes_add_up_exactly()
    {
        var costs = ChangeCosts.ByColor([0.333333333333333m, 3_000_000_000m]).OrThrow();
        var solution = Solver.Solve(With("ABABAB", 2, new() { Costs = costs })).OrThrow();
        Assert.Equal(3_000_000_000.666666666666666m, solution.Weighted.Cost);
        Assert.InRange(solution.Weighted.Gap.Value, 0, 1e-12);
        var tooFine = ChangeCosts.ByColor([1m / 3, 100]).OrThrow();
        Assert.Contains(
            "Round",
            Inputs.Of("AB", 2).WithRules(new() { Costs = tooFine }).Error().Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_warm_start_is_kept_or_refused_with_the_rule()
    {
        var instance = With(Inputs.Uniform(150, 6, seed: 3), 8, new() { MaxDelay = 12, BatchSize = 4 });
        var good = Solver.Solve(instance, new() { Effort = 5 }).OrThrow();
        Assert.Equal(
            good.Weighted.Cost,
            Solver.Solve(instance, new() { Effort = 0, WarmStart = good.Schedule.Order }).OrThrow().Weighted.Cost
        );
        var strict = instance.WithRules(new() { MaxDelay = 1 }).OrThrow();
        Assert.IsType<SortingError.BrokenRule>(Solver.Solve(strict, new() { WarmStart = good.Schedule.Order }).Error());

        // The rush item is in time only because it passes the older one of its color.
        var rushed = With("AAB", 3, new() { ItemDelays = [null, 0, null] });
        Assert.IsType<SortingError.InvalidArgument>(Solver.Solve(rushed, new() { WarmStart = [2, 1, 0] }).Error());
    }

    [Theory]
    [InlineData(Algorithm.TwoSlot, 1)]
    [InlineData(Algorithm.Textbook, 1)]
    [InlineData(Algorithm.Fifo, 2)]
    public void What_cannot_keep_rules_refuses(Algorithm algorithm, int servers)
    {
        var error = Solver
            .Solve(With("ABAB", 2, new() { MaxDelay = 1 }), new() { Algorithm = algorithm, Servers = servers })
            .Error();
        Assert.Equal("Rules", Assert.IsType<SortingError.InvalidArgument>(error).Name);
    }

    [Theory]
    [InlineData(400, 12)]
    [InlineData(5000, 5)]
    public void The_result_is_the_same_on_any_number_of_threads_and_in_windows_the_bound_is_close(int items, int k)
    {
        var costs = ChangeCosts.ByPair(8, (from, to) => 10 + (3 * Math.Max(0, to - from))).OrThrow();
        var instance = With(
            Inputs.Uniform(items, 8, seed: 4),
            k,
            new()
            {
                MaxDelay = 2 * k,
                RunLimit = 6,
                Costs = costs,
            }
        );
        var solution = Solver.Solve(instance, new() { Effort = 15, Threads = 1 }).OrThrow();
        Assert.Equal(solution, Solver.Solve(instance, new() { Effort = 15, Threads = 3 }).OrThrow());
        Assert.InRange(solution.Weighted.Gap.Value, 0, 0.1);
        Assert.Equal(
            solution.RuleCertificate.LowerBound,
            RuleBound.Verify(instance, solution.RuleCertificate).OrThrow()
        );
    }

    private static long SurplusOf(
        Timetable timetable,
        RuledPaths paths,
        Suffixes suffixes,
        int sweeps,
        int maxBytes = 64 << 20
    )
    {
        var turn = new Turn(new(long.MaxValue), Alone);
        var guide = new RuledGuide(timetable, paths, new(long.MaxValue, 64 << 20, Alone));
        guide.Cover(suffixes.From, suffixes.To, turn);
        var search = new SuffixSearch(new(guide), suffixes, maxBytes);
        while (suffixes.Sweeps < sweeps && !suffixes.IsOver)
        {
            suffixes.Record(search.Run(turn).Value);
        }

        return suffixes.Surplus;
    }

    private static Instance With(string colors, int k, Rules rules) => Inputs.Of(colors, k).WithRules(rules).OrThrow();

    private static void ForSeeds(int count, int mostItems, Action<RuledCase, Instance, decimal?> check)
    {
        for (var seed = 0; seed < count; seed++)
        {
            var given = RuledCase.Random(seed, mostItems);
            try
            {
                check(given, given.ToInstance(), given.Optimum());
            }
            catch (Exception failure)
            {
                throw new Xunit.Sdk.XunitException($"Fails for seed {seed}: {given}", failure);
            }
        }
    }
}
