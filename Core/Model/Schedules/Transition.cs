using System.Runtime.CompilerServices;

namespace SortingBuffer;

/// <summary>
/// A maximal run of one color: from output position <paramref name="Start"/> it serves the items of
/// <see cref="Transition.Queue"/> from index <paramref name="From"/> up to, but without, <paramref name="To"/>.
/// </summary>
internal readonly record struct Run(int Start, int From, int To)
{
    public int Length => To - From;

    /// <summary>The output position after the run.</summary>
    public int End => Start + Length;
}

/// <summary>
/// The one move of the problem: choose a color, and serve it until none of it is in the refilled buffer.
/// </summary>
/// <remarks>
/// Some optimal schedule makes only such moves. Serving an item that matches the server is free and frees a slot
/// sooner, and two items of one color can swap places so that the older leaves first. So all that a state has to
/// remember of a color is its <i>head</i>: the index in <see cref="Queue"/> of its first unserved item.
/// </remarks>
internal sealed class Transition
{
    /// <summary>Ends each color's part of the queue: an item that never arrives.</summary>
    public const int Never = int.MaxValue;

    private readonly int slots;

    public Transition(Instance instance)
    {
        var starts = new int[instance.ColorCount + 1];
        foreach (var color in instance.Colors)
        {
            starts[color + 1]++;
        }

        var queue = new int[instance.ItemCount + instance.ColorCount];
        for (var color = 0; color < instance.ColorCount; color++)
        {
            starts[color + 1] += starts[color] + 1;
            queue[starts[color + 1] - 1] = Never;
        }

        var next = starts[..^1];
        for (var item = 0; item < instance.ItemCount; item++)
        {
            queue[next[instance.Colors[item]]++] = item;
        }

        Instance = instance;
        Queue = queue.Freeze();
        Starts = starts.Freeze();
        slots = instance.Slots;
    }

    public Instance Instance { get; }

    /// <summary>The items, color by color and in order of arrival, with <see cref="Never"/> after each color.</summary>
    public ImmutableArray<int> Queue { get; }

    /// <summary>Where each color starts in <see cref="Queue"/>, and then its length.</summary>
    public ImmutableArray<int> Starts { get; }

    /// <summary>The heads before anything is served, as a new scratch array.</summary>
    public int[] FirstHeads() => Starts.AsSpan()[..^1].ToArray();

    /// <summary>How many items have entered the buffer when <paramref name="position"/> items have left it.</summary>
    public int Arrived(int position) => Math.Min(position + slots, Instance.ItemCount);

    /// <summary>The first output position, perhaps negative, at which the item at a head is in the buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadyAt(int head) => Queue[head] - slots + 1;

    /// <summary>Whether the item at a head is in the buffer at an output position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWaiting(int head, int position) => Queue[head] < position + slots;

    /// <summary>The run that starts with the item at a head. It is empty if that item has not arrived.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Run Serve(int head, int position)
    {
        var to = head;
        while (IsWaiting(to, position + to - head))
        {
            to++;
        }

        return new(position, head, to);
    }

    /// <summary>How many items of a color, from a head on, come before an item of the input.</summary>
    public int CountBefore(int head, int item)
    {
        var to = head;
        while (Queue[to] < item)
        {
            to++;
        }

        return to - head;
    }

    /// <summary>Whether a run serves all that is left of its color.</summary>
    public bool Finishes(Run run) => Queue[run.To] == Never;

    /// <summary>
    /// Folds the transition over a list of colors, skipping any that is not in the buffer at its turn. Given the
    /// colors of any feasible order, the result has served at least as much of every color after each of them, so it
    /// is complete and costs no more.
    /// </summary>
    /// <param name="choices">The colors.</param>
    /// <param name="rest">If the choices may leave items over, a schedule in whose order to serve those.</param>
    public Schedule Follow(IEnumerable<int> choices, Schedule? rest = null)
    {
        var heads = FirstHeads();
        var order = new int[Instance.ItemCount];
        var position = 0;
        foreach (var color in choices)
        {
            ServeRunOf(color);
        }

        foreach (var item in rest?.Order ?? [])
        {
            var color = Instance.Colors[item];
            var isLeftOver = item >= Queue[heads[color]];
            if (isLeftOver)
            {
                ServeRunOf(color);
            }
        }

        return Schedule.Of(Instance, position == order.Length ? order : order[..position]);

        void ServeRunOf(int color)
        {
            var run = Serve(heads[color], position);
            Queue.AsSpan(run.From, run.Length).CopyTo(order.AsSpan(position));
            heads[color] = run.To;
            position = run.End;
        }
    }

    /// <summary>The runs of a schedule that came from <see cref="Follow"/>.</summary>
    public IEnumerable<Run> RunsOf(Schedule schedule)
    {
        var heads = FirstHeads();
        var position = 0;
        foreach (var color in ChoicesOf(schedule.Order))
        {
            var run = Serve(heads[color], position);
            heads[color] = run.To;
            position = run.End;
            yield return run;
        }
    }

    /// <summary>The color of each run of an order: what <see cref="Follow"/> takes.</summary>
    public IEnumerable<int> ChoicesOf(ImmutableArray<int> order)
    {
        var last = -1;
        foreach (var item in order)
        {
            if (Instance.Colors[item] != last)
            {
                last = Instance.Colors[item];
                yield return last;
            }
        }
    }

    /// <summary>The order that has these colors in these places, with the items of each in order of arrival.</summary>
    public ImmutableArray<int> OlderFirst(IEnumerable<int> colors)
    {
        var heads = FirstHeads();
        return [.. colors.Select(color => Queue[heads[color]++])];
    }
}
