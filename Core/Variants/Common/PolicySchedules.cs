using SortingBuffer.Policies;

namespace SortingBuffer.Variants;

/// <summary>Runs all the policies, whose best schedule is where a search starts.</summary>
internal static class PolicySchedules
{
    // Below this many items all the policies together take a few milliseconds, and are not worth interrupting.
    private const int ShortInput = 20_000;

    /// <summary>The cheapest schedule of any of some policies that has finished, or null if none has.</summary>
    public static Schedule? BestPolicy(Transition transition, int seed, Workers workers, Func<PolicyKind, bool> isTried)
    {
        List<int>? ChoicesOf(Policy policy, CancellationToken cancellation)
        {
            var steps = PolicyRun.Steps(transition, policy).TakeWhile(_ => !cancellation.IsCancellationRequested);
            return isTried(policy.Kind) ? [.. steps.Select(step => step.Color)] : null;
        }

        var fewest = EachPolicy(transition.Instance, seed, workers, ChoicesOf).MinBy(choices => choices.Count);
        return fewest is null ? null : transition.Follow(fewest);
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
        // The offline policies come last and tend to be best, so they go first, after the two that always run.
        var all = Enum.GetValues<PolicyKind>();
        Array.Reverse(all);
        var apt = Array.FindAll(all, kind => kind != PolicyKind.CostAware || !instance.Rules.ChargesRuns);
        PolicyKind[] kinds = [.. Array.FindAll(apt, IsAssured), .. Array.FindAll(apt, kind => !IsAssured(kind))];
        var team = instance.ItemCount < ShortInput ? new Workers(Threads: 1, CancellationToken.None) : workers;
        var found = new T?[kinds.Length];
        (team with { Cancellation = default }).Run(kinds.Length, index =>
        {
            var cancellation = IsAssured(kinds[index]) ? CancellationToken.None : team.Cancellation;
            var result = cancellation.IsCancellationRequested ? null : run(new(kinds[index], seed), cancellation);
            found[index] = cancellation.IsCancellationRequested ? null : result;
        });
        return found.OfType<T>();
    }

    /// <summary>No time limit and no cancellation leaves a result worse than these policies'.</summary>
    public static bool IsAssured(PolicyKind kind) => kind is PolicyKind.MostFrequent or PolicyKind.BoundedWaste;
}
