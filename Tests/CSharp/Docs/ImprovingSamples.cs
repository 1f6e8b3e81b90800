using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Docs;

/// <summary>The manual's rule for stopping a search.</summary>
public class ImprovingSamples
{
    [Fact]
    public void It_counts_runs_without_rules() =>
        Assert.Equal("6, and at least 6", Improve(Inputs.Of("ABCABCBACABCACB", 3))[^1]);

    [Fact]
    public void It_fires_under_costs_before_the_search_ends()
    {
        var keys = RandomInputs.Uniform(itemCount: 120, colorCount: 6, seed: 1).OrThrow();
        var costs = ChangeCosts.ByColor([2, 3.5m, 5, 7, 11, 13]).OrThrow();
        var instance = Instance.Create(keys, bufferSize: 8).OrThrow().WithRules(new() { Costs = costs }).OrThrow();

        var seen = Improve(instance).Count;

        var unstopped = Solver.Improve(instance, new() { Effort = int.MaxValue }).OrThrow().Take(seen + 1).ToList();
        Assert.Equal(seen + 1, unstopped.Count);
        var stop = unstopped[seen - 1];
        Assert.InRange(stop.Weighted.Cost, stop.Weighted.LowerBound, 1.05m * stop.Weighted.LowerBound);
        Assert.All(unstopped, solution => Assert.True(solution.Gap > 1, "The gap in runs would never stop it."));
    }

    private static List<string> Improve(Instance instance)
    {
        var log = new List<string>();
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        foreach (
            var solution in Solver
                .Improve(instance, new SolveOptions { Effort = int.MaxValue }, deadline.Token)
                .OrThrow()
        )
        {
            log.Add($"{solution.Weighted.Cost}, and at least {solution.Weighted.LowerBound}");
            if (solution.Weighted.Gap <= 0.05)
            {
                break;
            }
        }

        return log;
    }
}
