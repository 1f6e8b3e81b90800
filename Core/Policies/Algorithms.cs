using SortingBuffer.Policies;

namespace SortingBuffer;

/// <summary>What each <see cref="Algorithm"/> is called, and which are policies.</summary>
internal static class Algorithms
{
    /// <summary>The policies that differ in the paper's problem, where cost-aware is most-frequent.</summary>
    public static ImmutableArray<Algorithm> Policies { get; } =
    [.. Enum.GetValues<Algorithm>().Where(algorithm => algorithm.AsPolicy() is not (null or PolicyKind.CostAware))];

    /// <summary>The name in messages and on the command line.</summary>
    public static string Name(this Algorithm algorithm) => Identifiers.Words($"{algorithm}", separator: '-');

    public static bool IsPolicy(this Algorithm algorithm) =>
        algorithm == Algorithm.PlantRule || algorithm.AsPolicy() is not null;

    /// <summary>Null unless it is a policy for free slots.</summary>
    public static PolicyKind? AsPolicy(this Algorithm algorithm) =>
        algorithm switch
        {
            Algorithm.Fifo => PolicyKind.Fifo,
            Algorithm.Lru => PolicyKind.Lru,
            Algorithm.MostFrequent => PolicyKind.MostFrequent,
            Algorithm.BoundedWaste => PolicyKind.BoundedWaste,
            Algorithm.Random => PolicyKind.Random,
            Algorithm.Lfd => PolicyKind.Lfd,
            Algorithm.CostAware => PolicyKind.CostAware,
            _ => null,
        };

    /// <summary>
    /// Whether it seeks the best schedule by any means, so that one from elsewhere may stand as its own.
    /// </summary>
    public static bool Searches(this Algorithm algorithm) => algorithm is Algorithm.Auto or Algorithm.Search;
}
