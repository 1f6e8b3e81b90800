using System.Runtime.ExceptionServices;

namespace SortingBuffer.Streaming;

/// <summary>Scratch for one enumeration of an operator: items in, and results in <see cref="Ready"/>.</summary>
internal sealed class Pipeline<T, TKey, TOut>
{
    private readonly Func<T, TKey> keySelector;
    private readonly Outlet<T, TKey, TOut> outlet;
    private readonly ScratchRoom<T, TKey> room;
    private readonly KnownCosts<T, TKey>? costs;
    private readonly Planner<T, TKey>? planner;
    private readonly OwnPolicy<T, TKey>? ownPolicy;
    private readonly StreamTransition<T, TKey> transition;

    public Pipeline(
        Func<T, TKey> keySelector,
        StreamSettings<TKey> settings,
        Outlet<T, TKey, TOut> outlet,
        CancellationToken cancellation
    )
    {
        this.keySelector = keySelector;
        this.outlet = outlet;
        var (bufferSize, options, comparer) = settings;
        var keyComparer = new NumberedKeyComparer<TKey>(new KeyComparer<TKey>(comparer));
        room = new(keyComparer, tracksOldest: options.MaxOvertakes is not null || settings.Policy is not null);
        var loaded = KeyNumber.Unknown;
        if (settings.Start is { } start)
        {
            loaded = room.Identify(start.Value);
            outlet.SwitchTo(start.Value);
        }

        var mostItems = int.CreateSaturating((long)bufferSize + options.LookAhead);
        costs = settings.HasCosts ? new(settings, room, loaded, mostItems) : null;
        planner = options.LookAhead > 0 ? new(room, bufferSize, options.LookAhead, costs, cancellation) : null;
        ownPolicy = settings.Policy is null ? null : new(settings.Policy, room);
        transition = new(
            new StreamState(options.FirstPolicy(), Current: loaded),
            bufferSize,
            options.MaxOvertakes,
            room,
            outlet,
            Chooser()
        );
    }

    /// <summary>What is to be yielded. The operator clears it.</summary>
    public List<TOut> Ready => outlet.Ready;

    public bool HoldsItems => !transition.IsEmpty || planner is { IsEmpty: false } || outlet.HoldsItems;

    /// <summary>How the caller's policy failed, if it did. All still works, but the reading should end.</summary>
    public ExceptionDispatchInfo? Failure => ownPolicy?.Failure;

    public void Push(T item)
    {
        // Only here can the caller's code throw, so a flush cannot fail.
        var keysBefore = room.KeyCount;
        var key = room.Identify(keySelector(item));
        costs?.Meet(key, isNew: room.KeyCount > keysBefore);
        if (planner is null)
        {
            transition.Push(key, item);
            Failure?.Throw();
            return;
        }

        planner.Add(key, item);
        if (planner.IsFull)
        {
            Admit(planner);
        }
    }

    public void Flush()
    {
        while (planner is { IsEmpty: false })
        {
            Admit(planner);
        }

        transition.Flush();
        planner?.EndPlan();
        outlet.Flush();
    }

    /// <summary>What chooses in place of a built-in policy, if anything does.</summary>
    private Func<long, long>? Chooser()
    {
        if (ownPolicy is not null)
        {
            return loaded => ownPolicy.Choose(loaded, transition.State.Arrived);
        }

        return planner is null ? null : planner.Choose;
    }

    /// <summary>Moves the oldest item of the look-ahead into the buffer.</summary>
    private void Admit(Planner<T, TKey> lookAhead)
    {
        var (key, item) = lookAhead.Take();
        transition.Push(key, item);
    }
}
