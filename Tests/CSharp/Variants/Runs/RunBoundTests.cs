using CsCheck;
using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Variants;

public class RunBoundTests
{
    [Fact]
    public void The_graph_holds_every_run_of_every_reachable_state() =>
        Inputs
            .Cases(16, 4, 6)
            .ForAll(500, input =>
            {
                var transition = new Transition(Inputs.Of(input.Colors, input.K));
                var (graph, arcs) = (new RunGraph(transition), new HashSet<Run>());
                var sweep = new RunGraph.Sweep(graph);
                for (var end = input.Colors.Length; end > 0; end--)
                {
                    foreach (var (to, size) in sweep.EndingAt(end))
                    {
                        arcs.UnionWith(
                            Enumerable
                                .Range(1, size)
                                .Where(length => graph.Opens[to - length])
                                .Select(length => new Run(end - length, to - length, to))
                        );
                    }
                }

                for (Served[] states = [Served.Start(transition)]; states.Length > 0; )
                {
                    var moves = states
                        .SelectMany(state => state.Choices(transition), (state, color) => (state, color))
                        .ToList();
                    Assert.All(moves, move =>
                        Assert.Contains(transition.Serve(move.state.Heads[move.color], move.state.Position), arcs)
                    );
                    states = [.. moves.Select(move => move.state.Serve(transition, move.color)).Distinct()];
                }
            });

    [Fact]
    public void Any_prices_give_a_valid_bound_and_the_checker_gets_the_same() =>
        Gen.Select(Inputs.Cases(40, 4, 12), Gen.Long[-4000, 20_000].Array[40])
            .ForAll(1000, input =>
            {
                var (instance, prices) = (Inputs.Of(input.Item1.Colors, input.Item1.K), input.Item2);
                var transition = new Transition(instance);
                var prefix = new long[transition.Queue.Length];
                for (var head = 1; head < prefix.Length; head++)
                {
                    prefix[head] =
                        prefix[head - 1]
                        + (transition.Queue[head - 1] == Transition.Never ? 0 : prices[transition.Queue[head - 1]]);
                }

                var exact = CertificateCheck.ScaledBound(
                    instance.Colors,
                    instance.BufferSize,
                    [.. prices[..instance.ItemCount]],
                    RunPaths.Scale
                );
                Assert.Equal(
                    exact,
                    instance.ItemCount == 0 ? 0 : RunPaths.Of(new(transition), [.. prefix], default).Value
                );
                Assert.True(
                    instance.ItemCount > 16
                        || exact <= BruteForce.Optimum(input.Item1.Colors, input.Item1.K) * RunPaths.Scale
                );
            });

    [Fact]
    public void A_certificate_proves_its_bound_which_is_nearly_always_the_optimum()
    {
        var tight = 0;
        Inputs
            .Cases(20, 5, 5)
            .ForAll(300, input =>
            {
                var (instance, optimum) = (Inputs.Of(input.Colors, input.K), BruteForce.Optimum(input.Colors, input.K));
                var certificate = RunBound.Compute(instance).OrThrow();
                Assert.InRange(Verified(instance, certificate), certificate.LowerBound, optimum);
                tight += certificate.LowerBound == optimum ? 1 : 0;
            });
        Assert.InRange(tight, 290, 300);
    }

    [Fact]
    public void A_cut_loses_no_more_than_it_is_charged_on_any_short_input()
    {
        var leastSlack = int.MaxValue;
        foreach (var colors in Inputs.All(8, 4))
        {
            for (var k = 1; k <= 4; k++)
            {
                var optimum = BruteForce.Optimum(colors, k);
                for (var cut = 1; cut < colors.Length; cut++)
                {
                    leastSlack = Math.Min(
                        leastSlack,
                        optimum
                            - Windows.Sum(
                                Inputs.Of(colors, k),
                                [BruteForce.Optimum(colors[..cut], k), BruteForce.Optimum(colors[cut..], k)]
                            )
                    );
                }
            }
        }

        Assert.Equal(0, leastSlack);
    }

    [Fact]
    public void Windows_give_a_checkable_bound_close_to_the_optimum()
    {
        var instance = Inputs.Of(Inputs.Uniform(3000, 5, seed: 3), 4);
        var certificate = RunBound.Compute(
            instance,
            new SearchSettings(long.MaxValue, 1 << 26, new(0, default), WindowItems: 1000, WindowRunsPerLoss: 1)
        );
        var optimum = Solver.Solve(instance).OrThrow().Cost;
        Assert.Equal([0, 1000, 2000], certificate.WindowStarts.AsEnumerable());
        Assert.Equal(certificate.LowerBound, Verified(instance, certificate));
        Assert.InRange(certificate.LowerBound, optimum * 0.95, optimum);
    }

    [Theory]
    [InlineData(26, 3, 100)]
    [InlineData(6, 4, 40)]
    public void With_no_budget_it_counts_colors_by_window(int colors, int k, int atLeast)
    {
        var instance = Inputs.Of(Inputs.Uniform(400, colors, seed: 1), k);
        var certificate = RunBound.Compute(instance, new SolveOptions { Effort = 0 }).OrThrow();
        Assert.InRange(certificate.LowerBound, atLeast, Verified(instance, certificate));
    }

    [Fact]
    public void Extreme_multipliers_prove_nothing_false() =>
        Gen.OneOfConst(long.MinValue, long.MaxValue, 0, 1)
            .Array[7]
            .ForAll(300, prices =>
                Assert.InRange(RunBound.Verify(Inputs.Of("ABACABA", 2), prices, 1, [0, 3]).OrThrow(), 0, 4)
            );

    [Fact]
    public void A_malformed_certificate_is_an_error()
    {
        var instance = Inputs.Of("ABA", 1);
        Assert.All(
            [
                ([0, 0], 1, [0]),
                ([0, 0, 0], 0, [0]),
                ([0, 0, 0], 1, []),
                ([0, 0, 0], 1, [1]),
                ([0, 0, 0], 1, [0, 2, 1]),
                ([0, 0, 0], 1, [0, 4]),
            ],
            ((long[] Prices, int Scale, int[] Starts) bad) =>
                Assert.IsType<SortingError.InvalidArgument>(
                    RunBound.Verify(instance, bad.Prices, bad.Scale, bad.Starts).Error()
                )
        );
    }

    internal static int Verified(Instance instance, BoundCertificate certificate) =>
        RunBound.Verify(instance, certificate.Multipliers, certificate.Scale, certificate.WindowStarts).OrThrow();
}
