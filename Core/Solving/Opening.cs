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
        if (
            warmStart is not null
            && transition.Follow(transition.ChoicesOf(warmStart.Order)) is var warm
            && warm.Cost <= schedule.Cost
        )
        {
            schedule = warm;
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
        var found = EachPolicy(transition.Instance, seed, workers, (policy, cancellation) =>
            PolicyRun
                .Steps(transition, policy)
                .TakeWhile(_ => !cancellation.IsCancellationRequested)
                .Select(step => step.Color)
                .ToList()
        );
        return transition.Follow(found.MinBy(choices => choices.Count) ?? transition.Instance.Colors.AsEnumerable());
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
        // The offline rules come last and tend to be best, so they go first.
        var rules = Enum.GetValues<PolicyKind>();
        var (team, found) = (
            instance.ItemCount < ShortInput ? new(Threads: 1, CancellationToken.None) : workers,
            new T?[rules.Length]
        );
        team.Run(rules.Length, index =>
            found[index] =
                run(new(rules[^(index + 1)], seed), team.Cancellation) is { } result && !team.Stopped ? result : null
        );
        return found.OfType<T>();
    }
}
