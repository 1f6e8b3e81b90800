using static System.FormattableString;

namespace SortingBuffer.Streaming;

/// <summary>
/// Scratch: the costs among the keys that a room knows, by their numbers. The caller's functions are asked, and their
/// answers checked, when a key arrives. So making a plan runs none of the caller's code and cannot fail.
/// </summary>
/// <param name="settings">The cost function.</param>
/// <param name="room">The room.</param>
/// <param name="start">The number of the start key, or <see cref="KeyNumber.Unknown"/>.</param>
/// <param name="mostItems">The most items in one plan.</param>
internal sealed class KnownCosts<T, TKey>(
    StreamSettings<TKey> settings,
    ScratchRoom<T, TKey> room,
    long start,
    int mostItems
)
{
    // A decimal holds 28 digits exactly.
    private const int ExactDigits = 28;

    // Costs by key are kept as the change from a key to itself. A new key overwrites all that its number had.
    private readonly Dictionary<(long From, long To), decimal> costs = [];

    // The start key until an item has it. Nothing changes to it so far, so nobody is asked what that costs.
    private long unseenStart = start;
    private decimal dearest;
    private int mostPlaces;

    /// <summary>Learns what is still unknown about the key of an item that has just arrived.</summary>
    /// <exception cref="SortingException">A cost cannot be used.</exception>
    public void Meet(long key, bool isNew)
    {
        if (key == unseenStart)
        {
            unseenStart = KeyNumber.Unknown;
        }
        else if (!isNew)
        {
            return;
        }

        if (settings.KeyCost is { } costOf)
        {
            var cost = costOf(room.KeyOf(key));
            Keep(key, key, cost, KeyText.IfNegative(cost, room.KeyOf(key)));
            return;
        }

        if (room.KeyCount > ChangeCosts.MostPairedColors)
        {
            throw new SortingException(
                new SortingError.TooLarge(
                    "A look-ahead with costs by pair",
                    "keys",
                    room.KeyCount,
                    ChangeCosts.MostPairedColors,
                    "Give the costs by key, or look ahead less."
                )
            );
        }

        foreach (var other in room.KnownKeys)
        {
            LearnChange(other, key);
            if (isNew && other != key && other != unseenStart)
            {
                LearnChange(key, other);
            }
        }
    }

    /// <summary>The table for a plan whose colors are these keys.</summary>
    public ChangeCosts Table(List<long> keys)
    {
        var table = settings.KeyCost is null
            ? ChangeCosts.ByPair(keys.Count, (from, to) => costs.GetValueOrDefault((keys[from], keys[to])))
            : ChangeCosts.ByColor(keys.Select(key => costs.GetValueOrDefault((key, key))));
        return table.OrThrow();
    }

    private void LearnChange(long from, long to)
    {
        var cost = settings.ChangeCost!(room.KeyOf(from), room.KeyOf(to));
        Keep(from, to, cost, KeyText.IfNegative(cost, room.KeyOf(from), room.KeyOf(to)));
    }

    private void Keep(long from, long to, decimal cost, SortingError? fault)
    {
        if (fault is not null)
        {
            throw new SortingException(fault);
        }

        // A plan pays at most one cost for each item. If the dearest such total is exact, all are.
        dearest = Math.Max(dearest, cost);
        mostPlaces = Math.Max(mostPlaces, Decimals.Places(cost));
        if (Decimals.WholeDigits(dearest) + Decimals.WholeDigits(mostItems) + mostPlaces > ExactDigits)
        {
            var cause = Invariant($"A cost of {cost} cannot be added exactly to the others.");
            throw new SortingException(
                new SortingError.InvalidArgument(nameof(Rules.Costs), $"{cause} Round them, or use a larger unit.")
            );
        }

        costs[(from, to)] = cost;
    }
}
