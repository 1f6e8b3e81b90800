namespace SortingBuffer;

/// <summary>
/// A policy that needs no knowledge of the future. Each chooses as the <see cref="Algorithm"/> of the same name.
/// </summary>
public enum OnlinePolicy
{
    /// <inheritdoc cref="Algorithm.BoundedWaste"/>
    BoundedWaste = 0,

    /// <inheritdoc cref="Algorithm.Fifo"/>
    Fifo = 1,

    /// <inheritdoc cref="Algorithm.Lru"/>
    Lru = 2,

    /// <inheritdoc cref="Algorithm.MostFrequent"/>
    MostFrequent = 3,

    /// <inheritdoc cref="Algorithm.Random"/>
    Random = 4,
}
