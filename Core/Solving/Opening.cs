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
        if (warmStart is not null && transition.Follow(transition.ChoicesOf(warmStart.Order)) is var warm && warm.Cost <= schedule.Cost)
        {
            schedule = warm;
        }

        var instance = transition.Instance;
        var counted = new Solution(Algorithm.Search, schedule, Windows.ByColorCount(instance).LowerBound, BoundProof.ColorCount);

        // One slot allows only one order.
        return instance.BufferSize == 1 ? counted.WithBound(schedule.Cost, BoundProof.ExhaustedSearch) : counted;
    }

    /// <summary>The cheapest schedule of any policy. If stopped early on a long input, that of the policies that finished.</summary>
    public static Schedule BestPolicy(Transition transition, int seed, Workers workers)
    {
        var instance = transition.Instance;
        var team = instance.ItemCount < ShortInput ? new(Threads: 1, CancellationToken.None) : workers;

        // The offline rules tend to be best, so they go first.
        var policies = Enum.GetValues<Rule>().Reverse().Select(rule => new Policy(rule, seed)).ToArray();
        var found = new ImmutableArray<int>?[policies.Length];
        team.Run(found.Length, index =>
        {
            ImmutableArray<int> choices = [.. PolicyRun.Steps(transition, policies[index]).TakeWhile(_ => !team.Stopped).Select(step => step.Color)];
            found[index] = team.Stopped ? null : choices;
        });

        return transition.Follow(found.MinBy(choices => choices?.Length ?? int.MaxValue) ?? instance.Colors);
    }
}
