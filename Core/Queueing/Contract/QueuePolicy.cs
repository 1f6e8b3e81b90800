namespace SortingBuffer;

/// <summary>How a queue picks the key for a free worker. Later releases may add policies.</summary>
public enum QueuePolicy
{
    /// <summary>
    /// A worker keeps its key while that has items. Otherwise the worker whose key is least in demand takes the key
    /// that serves the most items for the time. It leaves a key to those who hold it if they will be done before it has
    /// changed.
    /// </summary>
    Weighed = 0,

    /// <summary>The oldest item goes next, to a worker that has its key if one is free.</summary>
    InOrder = 1,

    /// <summary>A worker keeps its key while that has items, and else takes the key of the oldest item.</summary>
    Sticky = 2,
}
