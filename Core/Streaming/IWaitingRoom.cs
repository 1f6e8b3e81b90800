using SortingBuffer.Policies;

namespace SortingBuffer.Streaming;

/// <summary>The waiting items of a stream, in a lane for each key. It stores and looks up, and decides nothing.</summary>
internal interface IWaitingRoom<T, TKey>
{
    /// <summary>The oldest item's key and input position. Some item must be waiting.</summary>
    (TKey Key, long Index) Oldest { get; }

    void Add(TKey key, T item, long index, in Policy policy);

    /// <summary>The winning claim of the policy's next choice. Some item must be waiting.</summary>
    (TKey Key, Claim Claim) Winner(in Policy policy);

    /// <summary>Sends up to so many of a key's items to the outlet, oldest first, and returns how many.</summary>
    int Release(TKey key, long most, in Policy policy, Outlet<T, TKey> outlet);
}
