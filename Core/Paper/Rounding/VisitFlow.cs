using Stay = SortingBuffer.Rounding.CompactIntervalLp.Stay;

namespace SortingBuffer.Rounding;

/// <summary>Scratch that writes the variables and rows of a <see cref="CompactIntervalLp"/>, once.</summary>
internal sealed class VisitFlow
{
    private readonly Transition transition;
    private readonly int steps;
    private readonly List<Stay> stays = [];
    private readonly List<Variable> variables = [];

    // For each item, the flow for which it is the oldest of its color not yet removed.
    private readonly Sum[] oldest;

    // For each item, the flow that removed it on arrival, in a visit that began earlier.
    private readonly Sum[] met;

    // For each step, the change in the server's use, and in the items held.
    private readonly Sum[] busy;
    private readonly Sum[] held;

    public VisitFlow(Transition transition)
    {
        this.transition = transition;
        steps = PrintedIntervalLp.Steps(transition.Instance);
        oldest = Sum.Many(transition.Instance.ItemCount);
        met = Sum.Many(transition.Instance.ItemCount);
        busy = Sum.Many(steps);
        held = Sum.Many(steps);
    }

    /// <summary>A limit on the number of variables, known before any is written.</summary>
    public static long MostVariables(Transition transition) =>
        Heads(transition)
            .Sum(item => 2L * (Deadline(transition, item.Color, item.Head) - transition.Queue[item.Head] + 3));

    public CompactIntervalLp Write()
    {
        foreach (var (color, head) in Heads(transition))
        {
            AddVisitsFrom(color, head);
        }

        var instance = transition.Instance;
        for (var step = 0; step < steps; step++)
        {
            AddCarry(busy, step, most: 1);
            AddCarry(held, step, most: PrintedIntervalLp.RoomAfter(step, steps, instance.ItemCount, instance.Slots));
        }

        // A unit of flow enters at each color's first item, the server comes at step 0, and an item at each step.
        var firstItems = transition.FirstHeads().Select(head => transition.Queue[head]).ToHashSet();
        ImmutableArray<Row> rows =
        [
            .. oldest.Select((sum, item) => sum.Exactly(firstItems.Contains(item) ? 1 : 0)),
            .. met.Select(sum => sum.Exactly(0)),
            .. busy.Select((sum, step) => sum.Exactly(step == 0 ? 1 : 0)),
            .. held.Select((sum, step) => sum.Exactly(step < instance.ItemCount ? 1 : 0)),
        ];
        var program = new LinearProgram(Offset: 0, variables.ToImmutableArray(), rows);
        return new CompactIntervalLp(instance, program, stays.ToImmutableArray());
    }

    /// <summary>Every item, as its color and its index in the queue.</summary>
    private static IEnumerable<(int Color, int Head)> Heads(Transition transition)
    {
        for (var color = 0; color < transition.Instance.ColorCount; color++)
        {
            for (var head = transition.Starts[color]; transition.Queue[head] != Transition.Never; head++)
            {
                yield return (color, head);
            }
        }
    }

    /// <summary>An item must leave by the step at which k of its color, itself included, have arrived.</summary>
    private static int Deadline(Transition transition, int color, int head)
    {
        var slots = transition.Instance.Slots;
        var itemsLeft = transition.Starts[color + 1] - 1 - head;
        var lastStep = PrintedIntervalLp.Steps(transition.Instance) - 1;
        return itemsLeft >= slots ? transition.Queue[head + slots - 1] : lastStep;
    }

    /// <summary>A visit that met an item is under way, or one starts at some step up to the item's deadline.</summary>
    private void AddVisitsFrom(int color, int head)
    {
        var item = transition.Queue[head];
        Branch(met[item], color, step: item, nextHead: head + 1, removed: 0);

        var deadline = Deadline(transition, color, head);
        var nextHead = head;
        for (var step = item; step <= deadline; step++)
        {
            if (transition.Queue[nextHead] == step)
            {
                nextHead++;
            }

            Branch(oldest[item], color, step, nextHead, removed: nextHead - head);
        }
    }

    /// <summary>A visit either ends at a step, or lasts until the next item of its color arrives.</summary>
    private void Branch(Sum from, int color, int step, int nextHead, int removed)
    {
        var isNew = removed > 0;
        var first = isNew ? step : step + 1;
        var ending = new Stay(color, first, step, isNew);
        var upcoming = transition.Queue[nextHead];
        if (upcoming == Transition.Never)
        {
            AddStay(from, to: null, ending, removed, meetsAnother: false);
            return;
        }

        AddStay(from, oldest[upcoming], ending, removed, meetsAnother: false);
        AddStay(from, met[upcoming], ending with { Last = upcoming }, removed, meetsAnother: true);
    }

    private void AddStay(Sum from, Sum? to, Stay stay, int removedAtFirst, bool meetsAnother)
    {
        var variable = variables.Count;
        stays.Add(stay);
        variables.Add(new Variable(Cost: stay.IsNew ? 1 : 0, Most: 1, IsMostImplied: true));
        from.Add(variable, 1);
        to?.Add(variable, -1);
        if (stay.First <= stay.Last)
        {
            busy[stay.First].Add(variable, 1);
            busy.ElementAtOrDefault(stay.Last + 1)?.Add(variable, -1);
            held[stay.First].Add(variable, removedAtFirst);
            held[stay.Last].Add(variable, meetsAnother ? 1 : 0);
        }
    }

    /// <summary>A variable for what a step hands to the next: the idle server, or the items that wait.</summary>
    private void AddCarry(Sum[] rows, int step, int most)
    {
        var variable = variables.Count;
        variables.Add(new Variable(Cost: 0, most));
        rows[step].Add(variable, 1);
        rows.ElementAtOrDefault(step + 1)?.Add(variable, -1);
    }
}
