namespace SortingBuffer;

/// <summary>How a queue picks the key for a free worker. Later releases may add policies.</summary>
public enum QueuePolicy
{
    /// <summary>
    /// A worker keeps to its keys while they have items. Otherwise the worker that would lose least takes the key that
    /// ends the most waiting for the time. It leaves a key to those who hold it if they will soon be done.
    /// </summary>
    Weighed = 0,

    /// <summary>The oldest item goes next, to a worker that has its key if one is free.</summary>
    InOrder = 1,

    /// <summary>A worker keeps its key while that has items, and else takes the key of the oldest item.</summary>
    Sticky = 2,
}
