using System.Text.Json;
using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Variants;

public class RentBoundTests
{
    private static readonly Workers Alone = new(Threads: 1, CancellationToken.None);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_best_rents_bound_the_optimum_and_verify(int servers)
    {
        var beyondColors = 0;
        Inputs
            .Cases(12, 6, 4)
            .ForAll(150, given =>
            {
                var instance = Inputs.Of(given.Colors, given.K);
                var certificate = RentBound.Compute(instance, new() { Servers = servers, Threads = 1 }).OrThrow();
                Assert.Equal(certificate.LowerBound, RentBound.Verify(instance, certificate, servers).OrThrow());
                Assert.InRange(
                    certificate.LowerBound,
                    instance.ColorCount,
                    BruteForce.Optimum(given.Colors, given.K, servers)
                );
                beyondColors += certificate.LowerBound > instance.ColorCount ? 1 : 0;
            });
        Assert.NotEqual(0, beyondColors);
    }

    /// <summary>The solver skips most steps by arguments about blocks. The check tries every step.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(64)]
    public void Under_any_rents_the_plans_are_the_cheapest_to_the_last_digit(int blockLength) =>
        Inputs
            .Cases(120, 8, 12)
            .ForAll(300, given =>
            {
                var instance = Inputs.Of(given.Colors + "A", given.K);
                var (rents, plans) = RandomRents(instance, 2, blockLength);
                var exact = RentCertificateCheck.ScaledBound(
                    instance.Colors,
                    given.K,
                    rents.ServerCount,
                    rents.Certificate(plans.Value())
                );
                Assert.Equal(exact, plans.Value());
            });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_floor_never_prunes_the_optimum(int servers) =>
        Inputs
            .Cases(13, 5, 4)
            .ForAll(150, given =>
            {
                var colors = given.Colors + "B";
                var transition = new Transition(Inputs.Of(colors, given.K));
                var optimum = BruteForce.Optimum(colors, given.K, servers);
                var ascent = new RentAscent(transition, servers, optimum);
                for (var stage = 0; stage < 6; stage++)
                {
                    ascent.Advance(Searches.Endless());
                }

                var random = RandomRents(transition.Instance, servers, 1).Item1.Certificate(value: 0);
                foreach (var rents in new[] { ascent.Best, random })
                {
                    Assert.Equal(optimum, new ServerSpace(transition, servers, rents).OnePass(optimum).Cost);
                }
            });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_wide_beam_finds_the_optimum_of_a_short_input(int servers) =>
        Inputs
            .Cases(12, 3, 3)
            .ForAll(100, given =>
            {
                var colors = given.Colors + "C";
                var transition = new Transition(Inputs.Of(colors, given.K));
                var (rents, plans) = RandomRents(transition.Instance, servers, 1);
                var layer = new RentLayer(transition, new(transition, rents, plans), servers, colors.Length);
                var finding = new Pass<RentMove>(layer, new(Ticks.Forbidden, 4096, 1 << 28)).Resume(Searches.Endless());
                var schedule = Loads.ScheduleOf(transition, servers, finding.Choices.Value);
                Assert.Equal(BruteForce.Optimum(colors, given.K, servers), schedule.Cost);
            });

    [Theory]
    [InlineData(3, 12, 0.3)]
    [InlineData(1, 400, 0.2)]
    public void Auto_closes_the_gap_with_rents_and_the_same_on_any_number_of_threads(int servers, int k, double gap)
    {
        var instance = Inputs.Of(Inputs.Uniform(20_000, 40, seed: 5), k);
        var options = new SolveOptions { Servers = servers, Effort = 12 };
        var solution = Solver.Solve(instance, options.WithThreads(1)).OrThrow();
        Assert.Equal(solution, Solver.Solve(instance, options.WithThreads(3)).OrThrow());
        Assert.InRange(solution.Gap, 0, gap);
        Assert.Equal(solution, JsonSerializer.Deserialize<Solution>(JsonSerializer.Serialize(solution)));
        Assert.Equal(
            solution.RentCertificate.LowerBound,
            RentBound.Verify(instance, solution.RentCertificate, servers).OrThrow()
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Even_when_cancelled_at_once_auto_is_as_good_as_two_policies(int servers)
    {
        var instance = Inputs.Of(Inputs.Uniform(30_000, 10, seed: 6), 12);
        var hurried = Solver
            .Solve(instance, new() { Servers = servers }, new CancellationToken(canceled: true))
            .OrThrow();
        Assert.All(new[] { Algorithm.MostFrequent, Algorithm.BoundedWaste }, policy =>
            Assert.True(
                hurried.Cost <= Solver.Solve(instance, new() { Servers = servers, Algorithm = policy }).OrThrow().Cost
            )
        );
    }

    [Fact]
    public void Rents_that_prove_nothing_are_refused()
    {
        var instance = Inputs.Of("ABAB", 2);
        Assert.Contains(
            "from 0",
            RentBound.Verify(instance, new([-1], [0], 4, 10, 9), 1).Error().Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "need 2 rents",
            RentBound.Verify(instance, new([1], [1], 3, 10, 9), 1).Error().Message,
            StringComparison.Ordinal
        );
    }

    internal static (Rents, RentPlans) RandomRents(Instance instance, int servers, int blockLength)
    {
        var rents = new Rents(instance, servers);
        var blocks = Enumerable.Range(0, (instance.ItemCount + blockLength - 1) / blockLength);
        double Draw(int index) => Math.Pow(SplitMix.Below(8, instance.ItemCount, index) / 8.0, 3);
        rents.Set(
            [.. blocks.Select(block => Draw(2 * block) / instance.Slots)],
            [.. blocks.Select(block => Draw((2 * block) + 1))],
            blockLength
        );
        var plans = new RentPlans(new(instance), rents);
        plans.Find(Alone);
        return (rents, plans);
    }
}
