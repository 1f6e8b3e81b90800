using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch: each color's cheapest plan when a load also pays for the <i>refill</i> after it. That proves more than
/// <see cref="RentPlans"/>, which let the buffer be full at every step, but takes up to k times as long.
/// </summary>
/// <remarks>
/// Some optimal schedule loads only when the buffer is full or the input has ended. So after a load that serves w
/// items, w items of other colors arrive before the next. Until then the color keeps its server, and after i of them at
/// least w - 1 - i of the k - 1 slots are empty. The refills of two loads never overlap, so the rent of those empty
/// slots can be charged to the load. No plan has more than k items waiting either.
/// </remarks>
internal sealed class RefillPlans : IRentPlans
{
    private const int MostJobs = 64;

    private readonly Transition transition;
    private readonly Rents rents;
    private readonly int n;
    private readonly Plan[] plans;

    // By head, how many items of its color arrive in a row from it on.
    private readonly int[] streaks;

    public RefillPlans(Transition transition, Rents rents)
    {
        this.transition = transition;
        this.rents = rents;
        n = transition.Instance.ItemCount;
        var queue = transition.Queue;
        plans = new Plan[queue.Length];
        streaks = new int[queue.Length];
        for (var head = queue.Length - 2; head >= 0; head--)
        {
            streaks[head] = queue[head + 1] - 1 == queue[head] ? streaks[head + 1] + 1 : 1;
        }
    }

    public long? Find(Workers workers) => Find(workers, isExact: true);

    public long? FindRoughly(Workers workers) => Find(workers, isExact: false);

    private long? Find(Workers workers, bool isExact)
    {
        var work = 0L;
        var isDone = workers.Run(MostJobs, job =>
        {
            for (var color = job; color < transition.Instance.ColorCount && !workers.Stopped; color += MostJobs)
            {
                Interlocked.Add(ref work, 3 * FindFor(color, isExact));
            }
        });
        return isDone ? work : null;
    }

    public long Value() => transition.Starts[..^1].Sum(start => plans[start].IfAway) - rents.Capacity(0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountUse(Span<(int Waiting, int Loaded)> changes)
    {
        var queue = transition.Queue.AsSpan();
        foreach (var start in transition.Starts.AsSpan()[..^1])
        {
            var head = start;
            while (queue[head] != Transition.Never)
            {
                // The slots that a load empties count as in use until they are filled again.
                var step = plans[head].LoadStep;
                var served = transition.CountBefore(head, Math.Min(step + 1, n));
                head += served;
                changes[step].Loaded++;
                for (var empty = served; empty > 0 && step < n; empty--)
                {
                    changes[step].Waiting--;
                    for (step++; queue[head] == step; step++, head++)
                    {
                        changes[step].Waiting--;
                    }
                }

                for (; Staying(head, step) < plans[head].IfAway; head++)
                {
                    step = queue[head] + 1;
                    changes[queue[head]].Waiting--;
                }

                changes[step].Loaded--;
            }
        }
    }

    /// <summary>What a color pays from a head on if it keeps its server from a step until that head arrives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Staying(int head, int step) =>
        transition.Queue[head] == Transition.Never ? 0 : plans[head].IfLoaded - rents.ServerSum(step);

    /// <summary>What a color pays from a head on, if it may give up its server at a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Onward(int head, int step) => Branchless.Min(plans[head].IfAway, Staying(head, step));

    /// <summary>Tries the loads of a color from the last step to the first. Returns how many it has tried.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long FindFor(int color, bool isExact)
    {
        var queue = transition.Queue.AsSpan();
        var start = transition.Starts[color];
        var end = transition.Starts[color + 1] - 1;

        // What waits to the end takes one more load, and no server is rented for that.
        var toTheEnd = (long)rents.Scale;
        for (var head = end - 1; head >= start; head--)
        {
            var mayWait = end - head <= transition.Instance.Slots;
            toTheEnd = mayWait ? toTheEnd + rents.SlotSum(n) - rents.SlotSum(queue[head]) : Ticks.Forbidden;
            plans[head] = new() { IfAway = toTheEnd, LoadStep = n };
        }

        // Hardly any item is worth a wait that costs as much as a load.
        var patience = isExact ? Patience(start, end) : 7L * rents.Scale / 8;
        var tried = 0L;
        for (var newest = end - 1; newest >= start; newest--)
        {
            var arrival = queue[newest];
            plans[newest].IfLoaded = rents.ServerSum(arrival + 1) + Onward(newest + 1, arrival + 1);
            var gapEnd = Math.Min(queue[newest + 1], n);
            for (var step = arrival; step < gapEnd && rents.SlotSum(step) - rents.SlotSum(arrival) <= patience; step++)
            {
                tried += 2 + TryLoads(step, start, newest, patience);
            }
        }

        return tried;
    }

    /// <summary>
    /// No cheapest plan needs to let one item pay more rent than this. A plan that does can load that item as it
    /// arrives, for one load and a server until another color arrives. If the later load then has no item left, it
    /// moves to the color's next arrival, and may need a server for as long again. So the dearest such server counts
    /// twice.
    /// </summary>
    private long Patience(int start, int end)
    {
        var queue = transition.Queue.AsSpan();
        var dearest = 0L;
        for (var head = end - 1; head >= start; head--)
        {
            var otherArrives = queue[head] + streaks[head];
            dearest = Math.Max(dearest, rents.ServerSum(otherArrives) - rents.ServerSum(queue[head]));
        }

        return rents.Scale + (2 * dearest);
    }

    /// <summary>
    /// Tries a load at a step for one waiting item, for two, and so on. Returns how many it has tried.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TryLoads(int step, int start, int newest, long patience)
    {
        var queue = transition.Queue.AsSpan();
        var atLoad = rents.SlotSum(step);
        var paid = rents.Scale - rents.ServerSum(step);
        var oldest = Math.Max(start, newest + 1 - transition.Instance.Slots);

        // The step at which the refill ends, and the color's head by then.
        var refilled = step;
        var next = newest + 1;
        var head = newest;
        for (; head >= oldest && atLoad - rents.SlotSum(queue[head]) <= patience; head--)
        {
            // One more item has waited, and one more slot is empty until the shorter refill would have ended.
            paid += rents.SlotSum(refilled) - rents.SlotSum(queue[head]);
            refilled = Math.Min(refilled + 1, n);
            var passing = streaks[next] * Branchless.OneIf(queue[next] == refilled);
            refilled += passing;
            next += passing;

            var cost = paid + rents.ServerSum(refilled) + Onward(next, refilled);
            if (cost < plans[head].IfAway)
            {
                plans[head].IfAway = cost;
                plans[head].LoadStep = step;
            }
        }

        return newest - head;
    }

    private struct Plan
    {
        /// <summary>What the color pays from this head on, if it is not loaded when the head arrives.</summary>
        public long IfAway;

        /// <summary>What it pays if it is, plus an offset: the server rents of all steps before its arrival.</summary>
        public long IfLoaded;

        /// <summary>If it is not, when it is loaded next.</summary>
        public int LoadStep;
    }
}
