using SortingBuffer.Policies;

namespace SortingBuffer.Streaming;

/// <summary>What a stream remembers besides its waiting items.</summary>
/// <param name="Policy">The policy, with its count of choices.</param>
/// <param name="Arrived">How many items have come in.</param>
/// <param name="Released">How many have left.</param>
/// <param name="Current">The number of the server's key, if it has one yet.</param>
internal readonly record struct StreamState(
    Policy Policy,
    long Arrived = 0,
    long Released = 0,
    long Current = Tag.Unknown
);

/// <summary>
/// The transition for items that come one at a time: it decides what leaves, for the immutable buffer and for the
/// operators alike. Between calls, nothing of the current key is waiting.
/// </summary>
internal sealed class Dispatcher<T, TKey>(
    StreamState start,
    int bufferSize,
    int? maxOvertakes,
    IWaitingRoom<T, TKey> room,
    Outlet<T, TKey> outlet,
    Func<long>? plan = null
)
{
    private Policy policy = start.Policy;
    private long arrived = start.Arrived;
    private long released = start.Released;
    private long current = start.Current;

    public StreamState State => new(policy, arrived, released, current);

    public bool IsEmpty => arrived == released;

    public void Push(long key, T item)
    {
        if (key == current && maxOvertakes is null)
        {
            (arrived, released) = (arrived + 1, released + 1);
            outlet.Add(item);
            return;
        }

        room.Add(key, item, arrived++, policy);
        if (key == current)
        {
            ServeCurrent();
        }

        ServeUntil(bufferSize - 1);
    }

    public void Flush() => ServeUntil(0);

    private void ServeUntil(int waiting)
    {
        while (arrived - released > waiting)
        {
            var (key, claim) = plan is null ? room.Winner(policy) : (plan(), default);
            SwitchTo(key, claim);
            ServeCurrent();
        }
    }

    private void ServeCurrent()
    {
        if (maxOvertakes is not { } limit)
        {
            released += room.Release(current, long.MaxValue, policy, outlet);
            return;
        }

        // The oldest item has been overtaken most: by every released item that is not older than it.
        for (var count = 1; count > 0 && !IsEmpty; released += count)
        {
            var (key, index) = room.Oldest;
            var allowed = limit - (released - index);
            if (allowed == 0 && key != current)
            {
                SwitchTo(key, claim: default);
            }

            count = room.Release(current, key == current ? 1 : allowed, policy, outlet);
        }
    }

    /// <summary>The claim is the default if the policy did not make the choice.</summary>
    private void SwitchTo(long key, in Claim claim)
    {
        outlet.SwitchTo(room.Switch(current, key));
        (policy, current) = (claim.Count > 0 ? policy.After(claim) : policy.AfterOverruled(), key);
    }
}
