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
    long Current = KeyNumber.Unknown
);

/// <summary>
/// The transition for items that come one at a time: it decides what leaves, for the immutable buffer and for the
/// operators alike. Between calls, nothing of the current key is waiting.
/// </summary>
internal sealed class StreamTransition<T, TKey>(
    StreamState start,
    int bufferSize,
    int? maxOvertakes,
    IWaitingRoom<T, TKey> room,
    Outlet<T, TKey> outlet,
    Func<long, long>? plan = null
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
            // Nothing of this key is waiting, and nobody counts overtakes, so the item need not enter the room.
            arrived++;
            released++;
            outlet.Add(item);
            return;
        }

        room.Add(key, item, index: arrived, policy);
        arrived++;
        if (key == current)
        {
            ServeCurrent();
        }

        // A slot must be free for the next item.
        ServeUntil(waiting: bufferSize - 1);
    }

    public void Flush() => ServeUntil(waiting: 0);

    private void ServeUntil(int waiting)
    {
        while (arrived - released > waiting)
        {
            if (plan is null)
            {
                var (key, claim) = room.Winner(policy);
                SwitchTo(key, claim);
            }
            else
            {
                SwitchTo(plan(current), claim: default);
            }

            ServeCurrent();
        }
    }

    private void ServeCurrent()
    {
        if (maxOvertakes is { } limit)
        {
            ServeWithin(limit);
        }
        else
        {
            released += room.Release(current, long.MaxValue, policy, outlet);
        }
    }

    /// <summary>
    /// Serves the current key, but changes to the oldest item's key whenever that item reaches the limit.
    /// </summary>
    private void ServeWithin(int limit)
    {
        while (!IsEmpty)
        {
            // The oldest item has been overtaken most: by every released item that is not older than it. All the
            // older ones have left, and its index is their number. So if it keeps the limit, every item does.
            var (oldestKey, oldestIndex) = room.Oldest;
            var overtakes = released - oldestIndex;
            var allowed = limit - overtakes;
            if (allowed == 0 && oldestKey != current)
            {
                SwitchTo(oldestKey, claim: default);
            }

            // Once the oldest item leaves, another is the oldest, and the allowance has to be worked out again.
            var most = oldestKey == current ? 1 : allowed;
            var count = room.Release(current, most, policy, outlet);
            if (count == 0)
            {
                return;
            }

            released += count;
        }
    }

    /// <summary>The claim is the default if the policy did not make the choice.</summary>
    private void SwitchTo(long key, in Claim claim)
    {
        outlet.SwitchTo(room.Switch(current, key));
        var policyChose = claim.Count > 0;
        policy = policyChose ? policy.After(claim) : policy.AfterOverruled();
        current = key;
    }
}
