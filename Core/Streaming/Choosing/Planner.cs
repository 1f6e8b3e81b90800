using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer.Streaming;

/// <summary>
/// Scratch for look-ahead: holds the upcoming items, and makes the choices by searching over them and the buffer.
/// </summary>
internal sealed class Planner<T, TKey>(
    ScratchRoom<T, TKey> room,
    int bufferSize,
    int lookAhead,
    KnownCosts<T, TKey>? costs,
    CancellationToken cancellation
)
{
    // Enough for one round of prices and the beam that they guide.
    private const long WorkPerItem = 16_000;

    // Enough to finish the search of a dozen items.
    private const long LeastWorkWithCosts = 1_000_000;

    // A plan takes the end of the look-ahead for the end of the input, so only its beginning is followed.
    private const int PlansPerLookAhead = 4;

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

    /// <summary>
    /// All has been served. A plan with costs may cut a run short, which a stream never does, so some of it may be
    /// left, and that must not steer the items still to come.
    /// </summary>
    public void EndPlan()
    {
        if (costs is not null)
        {
            plan.Clear();
        }
    }

    /// <summary>The key to serve next. A limit on overtaking may have served some of the plan's keys already.</summary>
    /// <param name="loaded">The server's key, or <see cref="KeyNumber.Unknown"/> if it has none yet.</param>
    public long Choose(long loaded)
    {
        if (takenSincePlan > lookAhead / PlansPerLookAhead)
        {
            plan.Clear();
        }

        while (true)
        {
            if (plan.Count == 0)
            {
                plan = Search(loaded);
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
    private Queue<long> Search(long loaded)
    {
        var keys = room.Keys().Concat(upcoming.Select(entry => entry.Key)).ToList();
        var instance = Instance.Create(keys, bufferSize).OrThrow();
        var settings = new SearchSettings(
            WorkPerItem * keys.Count,
            MaxBytes: 64 << 20,
            new(Threads: 1, cancellation),
            ProbeWorkPerItem: 0
        );

        // Nothing of the loaded key is waiting. So without costs every first run costs 1, whichever key that is.
        var search = costs is null
            ? RunSearch.Of(instance, warmStart: null, seed: 0, settings)
            : SearchWithCosts(instance.WithRules(RulesFor(keys, loaded, costs)).OrThrow(), settings);
        var order = search.Run().Last().Plan!.Order;
        var colors = instance.Colors;
        var runStarts = order.Where((item, position) => position == 0 || colors[item] != colors[order[position - 1]]);
        return new(runStarts.Select(item => keys[item]));
    }

    /// <summary>No change is forbidden, so the input's own order is a schedule, and the search cannot fail.</summary>
    private static Driver<Schedule> SearchWithCosts(Instance instance, SearchSettings settings)
    {
        var enough = settings with { Work = Math.Max(settings.Work, LeastWorkWithCosts) };
        return RuledSearch.Of(instance, warmStart: null, seed: 0, enough).OrThrow().Invoke();
    }

    private static Rules RulesFor(List<long> keys, long loaded, KnownCosts<T, TKey> costs)
    {
        // In order of first appearance, as an instance numbers them. A loaded key that no item has comes last.
        var hasStart = loaded != KeyNumber.Unknown;
        var colors = (hasStart ? keys.Append(loaded) : keys).Distinct().ToList();
        return new() { Costs = costs.Table(colors), StartColor = hasStart ? colors.IndexOf(loaded) : null };
    }
}
