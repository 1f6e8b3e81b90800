using SortingBuffer.Policies;

namespace SortingBuffer.Streaming;

/// <summary>
/// The waiting items of a stream, in a queue for each key, with keys by their <see cref="NumberedKey{TKey}"/>
/// numbers. It stores and looks up, and decides nothing.
/// </summary>
internal interface IWaitingRoom<T, TKey>
{
    /// <summary>The oldest item's key and input position. Some item must be waiting.</summary>
    (long Key, long Index) Oldest { get; }

    void Add(long key, T item, long index, in Policy policy);

    /// <summary>The winning claim of the policy's next choice. Some item must be waiting.</summary>
    (long Key, Claim Claim) Winner(in Policy policy);

    /// <summary>Sends up to so many of a key's items to the outlet, oldest first, and returns how many.</summary>
    int Release(long key, long most, in Policy policy, Outlet<T, TKey> outlet);

    /// <summary>
    /// Notes that the server goes from one key, which is forgotten if it has no items, to another. Returns that one.
    /// </summary>
    TKey Switch(long from, long to);
}
