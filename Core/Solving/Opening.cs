using SortingBuffer.Bounds;
using SortingBuffer.Policies;

namespace SortingBuffer;

/// <summary>What the solver has before it searches: the best policy's schedule, and a bound in linear time.</summary>
internal static class Opening
{
    // Below this many items all the policies together take a few milliseconds, and are not worth interrupting.
    private const int ShortInput = 20_000;

    public static Solution Of(Transition transition, Schedule? warmStart, int seed, Workers workers)
    {
        var schedule = BestPolicy(transition, seed, workers);
        if (warmStart is not null)
        {
            var warm = transition.Follow(transition.ChoicesOf(warmStart.Order));
            schedule = warm.Cost <= schedule.Cost ? warm : schedule;
        }

        var instance = transition.Instance;
        var counted = new Solution(
            Algorithm.Search,
            schedule,
            Windows.ByColorCount(instance).LowerBound,
            BoundProof.ColorCount
        );

        // One slot allows only one order.
        return instance.BufferSize == 1 ? counted.WithBound(schedule.Cost, BoundProof.ExhaustedSearch) : counted;
    }

    /// <summary>The cheapest schedule of any policy. If none has finished, the input's own order.</summary>
    public static Schedule BestPolicy(Transition transition, int seed, Workers workers)
    {
        List<int> ChoicesOf(Policy policy, CancellationToken cancellation)
        {
            var steps = PolicyRun.Steps(transition, policy).TakeWhile(_ => !cancellation.IsCancellationRequested);
            return [.. steps.Select(step => step.Color)];
        }

        var fewest = EachPolicy(transition.Instance, seed, workers, ChoicesOf).MinBy(choices => choices.Count);
        return transition.Follow(fewest ?? transition.Instance.Colors.AsEnumerable());
    }

    /// <summary>What each policy gives. If stopped early on a long input, only the policies that finished.</summary>
    public static IEnumerable<T> EachPolicy<T>(
        Instance instance,
        int seed,
        Workers workers,
        Func<Policy, CancellationToken, T?> run
    )
        where T : class
    {
        // The offline policies come last and tend to be best, so they go first.
        var kinds = Array.FindAll(Enum.GetValues<PolicyKind>(), kind =>
            kind != PolicyKind.CostAware || !instance.Rules.ChargesRuns
        );
        Array.Reverse(kinds);
        var team = instance.ItemCount < ShortInput ? new Workers(Threads: 1, CancellationToken.None) : workers;
        var found = new T?[kinds.Length];
        team.Run(kinds.Length, index =>
        {
            var result = run(new(kinds[index], seed), team.Cancellation);
            found[index] = team.Stopped ? null : result;
        });
        return found.OfType<T>();
    }
}
