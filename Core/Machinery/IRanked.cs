namespace SortingBuffer;

/// <summary>Something that <see cref="Selection"/> can choose among.</summary>
internal interface IRanked
{
    /// <summary>Lower is better.</summary>
    long Rank { get; }
}
