using System.Runtime.ExceptionServices;

namespace SortingBuffer.Streaming;

/// <summary>
/// Scratch: asks the caller's policy. A choice is made in the middle of a transition, which must not be left half
/// done. So a failure is kept for later, and from then on the key with the oldest item is chosen.
/// </summary>
internal sealed class OwnPolicy<T, TKey>(Func<StreamChoice<TKey>, TKey> policy, ScratchRoom<T, TKey> room)
{
    public ExceptionDispatchInfo? Failure { get; private set; }

    /// <summary>The number of a waiting key.</summary>
    public long Choose(long loaded, long arrived)
    {
        if (Failure is null)
        {
            try
            {
                return Ask(loaded, arrived);
            }
            catch (Exception error)
            {
                Failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        return room.Oldest.Key;
    }

    private long Ask(long loaded, long arrived)
    {
        var choice = new StreamChoice<TKey>(room.KnownKeys.Where(room.Holds).Select(room.Describe), arrived);
        var picked = policy(loaded == KeyNumber.Unknown ? choice : choice.WithLoadedKey(room.KeyOf(loaded)));
        var key = room.Find(picked);
        if (key == KeyNumber.Unknown || !room.Holds(key))
        {
            var cause = $"The policy picked the key {picked?.ToString() ?? "null"}, which has no item waiting.";
            throw new SortingException(new SortingError.InvalidArgument(nameof(policy), cause));
        }

        return key;
    }
}
