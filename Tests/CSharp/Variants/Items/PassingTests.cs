namespace SortingBuffer.Tests.Variants;

public class PassingTests
{
    [Fact]
    public void With_passing_the_optimum_is_that_over_all_orders_under_every_mix_of_rules()
    {
        var (cheaper, rescued, impossible) = (0, 0, 0);
        for (var seed = 0; seed < 3200; seed++)
        {
            var drawn = RuledCase.Random(seed, mostItems: 11);
            int? DelayOf(int item) => SplitMix.Below(3, seed, item) == 0 ? SplitMix.Below(3, seed, 50 + item) : null;
            var inOrder = drawn with { ItemDelays = [.. drawn.Colors.Select((_, item) => DelayOf(item))] };
            var given = inOrder with { PassSameColor = true };
            var (instance, optimum) = (given.ToInstance(), given.Optimum());
            Assert.False(instance.AssumesColorOrder);
            Assert.True(inOrder.ToInstance().AssumesColorOrder || optimum == inOrder.Optimum(), $"{seed}: {given}");
            cheaper += optimum < inOrder.Optimum() ? 1 : 0;
            rescued += optimum is not null && inOrder.Optimum() is null ? 1 : 0;
            if (!Solver.Improve(instance, new() { Threads = 1 }).TryGet(out var sequence, out var error))
            {
                Assert.True(optimum is null && error is SortingError.Impossible, $"{seed}: {given}");
                impossible++;
                continue;
            }

            var solutions = sequence.ToList();
            Assert.All(solutions, solution => Assert.True(solution.Weighted.LowerBound <= optimum, $"{seed}: {given}"));
            Assert.True(solutions[^1].Weighted.IsOptimal, $"{seed}: {given}");
            Assert.Equal(optimum, given.CostOf(solutions[^1].Schedule.Order));
            if (solutions[^1].RuleCertificate is { } certificate)
            {
                Assert.InRange(
                    RuleBound.Verify(instance, certificate).OrThrow(),
                    certificate.LowerBound,
                    optimum.Value
                );
            }

            var byPolicy = Solver.Solve(instance, new() { Algorithm = Algorithm.Fifo });
            Assert.True(
                byPolicy.Switch(
                    found => found.Weighted.LowerBound <= optimum,
                    fault => fault is SortingError.NoScheduleFound
                )
            );
        }

        Assert.All([cheaper, rescued, impossible], count => Assert.InRange(count, 5, 1500));
    }
}
