using SortingBuffer.Policies;

namespace SortingBuffer;

/// <summary>What each <see cref="Algorithm"/> is called, and which are policies.</summary>
internal static class Algorithms
{
    public static ImmutableArray<Algorithm> Policies { get; } =
    [.. Enum.GetValues<Algorithm>().Where(algorithm => algorithm.AsRule() is not null)];

    /// <summary>The name in messages and on the command line.</summary>
    public static string Name(this Algorithm algorithm) =>
        string.Concat(
                algorithm.ToString().Select((letter, at) => at > 0 && char.IsUpper(letter) ? $"-{letter}" : $"{letter}")
            )
            .ToLowerInvariant();

    public static Rule? AsRule(this Algorithm algorithm) =>
        algorithm switch
        {
            Algorithm.Fifo => Rule.Fifo,
            Algorithm.Lru => Rule.Lru,
            Algorithm.MostFrequent => Rule.MostFrequent,
            Algorithm.BoundedWaste => Rule.BoundedWaste,
            Algorithm.Random => Rule.Random,
            Algorithm.Lfd => Rule.Lfd,
            _ => null,
        };
}
