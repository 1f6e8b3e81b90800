namespace SortingBuffer.Streaming;

/// <summary>
/// Scratch for look-ahead: holds the upcoming items, and makes the choices by searching over them and the buffer.
/// </summary>
internal sealed class Planner<T, TKey>(
    ScratchRoom<T, TKey> room,
    int bufferSize,
    int lookAhead,
    CancellationToken cancellation
)
{
    // Enough for one round of prices and the beam that they guide.
    private const long WorkPerItem = 16_000;

    // A plan takes the end of its window for the end of the input, so only its beginning is followed.
    private const int PlansPerWindow = 4;

    private readonly Queue<(long Key, T Item)> upcoming = new();
    private Queue<long> plan = new();
    private int takenSincePlan;

    public bool IsEmpty => upcoming.Count == 0;

    public bool IsFull => upcoming.Count > lookAhead;

    public void Add(long key, T item)
    {
        room.Expect(key, 1);
        upcoming.Enqueue((key, item));
    }

    public (long Key, T Item) Take()
    {
        takenSincePlan++;
        room.Expect(upcoming.Peek().Key, -1);
        return upcoming.Dequeue();
    }

    /// <summary>The key to serve next. A limit on overtaking may have served some of the plan's keys already.</summary>
    public long Choose()
    {
        if (takenSincePlan > lookAhead / PlansPerWindow)
        {
            plan.Clear();
        }

        while (true)
        {
            if (plan.Count == 0)
            {
                plan = Search();
                takenSincePlan = 0;
            }

            var key = plan.Dequeue();
            if (room.Holds(key))
            {
                return key;
            }
        }
    }

    /// <summary>The keys of the runs, in the best order found for the waiting and the upcoming items.</summary>
    private Queue<long> Search()
    {
        var keys = room.Keys().Concat(upcoming.Select(entry => entry.Key)).ToList();
        var instance = Instance.Create(keys, bufferSize).OrThrow();
        var settings = new SearchSettings(
            WorkPerItem * keys.Count,
            MaxBytes: 64 << 20,
            new(Threads: 1, cancellation),
            ProbeWorkPerItem: 0
        );
        var order = Anytime.Search(instance, warmStart: null, seed: 0, settings).Last().Schedule.Order;
        var colors = instance.Colors;
        var runStarts = order.Where((item, position) => position == 0 || colors[item] != colors[order[position - 1]]);
        return new(runStarts.Select(item => keys[item]));
    }
}
