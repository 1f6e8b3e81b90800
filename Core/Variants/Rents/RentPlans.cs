using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch: each color's cheapest plan under some <see cref="Rents"/>. A color pays 1 for a load, the server's rent for
/// each step at which it is loaded, and the slot's rent for each step that one of its items waits. A schedule has at
/// most k - 1 items waiting and m colors loaded, so it costs at least the plans less the rent of that capacity.
/// </summary>
/// <remarks>
/// An item that is served at step t is charged the slot rents of all steps before t. Those before its arrival are the
/// same in every plan, and are given back at the end.
/// </remarks>
internal sealed class RentPlans : IRentPlans
{
    // The colors are shared out in this many jobs of about equal length.
    private const int MostJobs = 8;
    private const int LeastItemsPerJob = 4096;

    private readonly Transition transition;
    private readonly Rents rents;
    private readonly Plan[] plans;
    private readonly (int FirstColor, int EndColor, LineHull Hull)[] jobs;

    public RentPlans(Transition transition, Rents rents)
    {
        this.transition = transition;
        this.rents = rents;
        plans = new Plan[transition.Queue.Length];
        var jobLength = Math.Max(LeastItemsPerJob, transition.Queue.Length / MostJobs);
        var shares = Enumerable
            .Range(0, transition.Instance.ColorCount)
            .GroupBy(color => transition.Starts[color] / jobLength);
        jobs = [.. shares.Select(colors => (colors.First(), colors.Last() + 1, new LineHull()))];
    }

    public Rents Rents => rents;

    /// <summary>The plans under a certificate's rents, made so many times as high. Null if cancelled.</summary>
    public static RentPlans? Under(
        Transition transition,
        int serverCount,
        RentCertificate given,
        double factor,
        Turn turn
    )
    {
        double[] InLoads(ImmutableArray<long> amounts, double highest) =>
            [.. amounts.Select(amount => Math.Min(factor * amount / given.Scale, highest))];

        var rents = new Rents(transition.Instance, serverCount);
        rents.Set(InLoads(given.SlotRents, rents.HighestSlotRent), InLoads(given.ServerRents, 1), given.BlockLength);
        var plans = new RentPlans(transition, rents);
        if (plans.Find(turn.Workers) is not { } work)
        {
            return null;
        }

        turn.Budget.Spend(2 * work);
        return plans;
    }

    /// <summary>A color's plan from a head on. At the end of a color all is 0.</summary>
    public ref readonly Plan this[int head] => ref plans[head];

    public long? Find(Workers workers)
    {
        var work = 0L;
        var isDone = workers.Run(jobs.Length, job =>
        {
            var (first, end, hull) = jobs[job];
            var cheapSteps = new Stack<int>();
            var loadsTried = 0L;
            for (var color = first; color < end; color++)
            {
                loadsTried += FindFor(color, hull, cheapSteps);
            }

            Interlocked.Add(ref work, 12 * loadsTried);
        });
        return isDone ? work : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Value()
    {
        var value = -rents.Capacity(0);
        foreach (var start in transition.Starts.AsSpan()[..^1])
        {
            value += plans[start].IfAway;
        }

        for (var item = 0; item < transition.Instance.ItemCount; item++)
        {
            value -= rents.SlotSum(item);
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountUse(Span<(int Waiting, int Loaded)> changes)
    {
        var queue = transition.Queue.AsSpan();
        foreach (var start in transition.Starts.AsSpan()[..^1])
        {
            // Every item is counted in by the caller as it arrives, and out here as it is served.
            var head = start;
            while (queue[head] != Transition.Never)
            {
                var (_, _, loadStep, headAfter) = plans[head];
                changes[loadStep].Waiting -= headAfter - head;
                changes[loadStep].Loaded++;
                var step = loadStep;
                for (head = headAfter; Staying(head, step) < plans[head].IfAway; head++)
                {
                    step = queue[head];
                    changes[step].Waiting--;
                }

                changes[step + 1].Loaded--;
            }
        }
    }

    /// <summary>What a color pays from a head on, after a step, if it stays loaded until that head arrives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Staying(int head, int step) =>
        transition.Queue[head] == Transition.Never ? 0 : plans[head].IfLoaded - rents.ServerSum(step + 1);

    /// <summary>
    /// From the color's last item to its first. A load at step t that leaves the head j next costs (j - h) * R(t) for
    /// the items from h on, and an amount that does not depend on h. That is a line in h, so the best load is on a hull
    /// of lines.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long FindFor(int color, LineHull hull, Stack<int> cheapSteps)
    {
        var queue = transition.Queue.AsSpan();
        var start = transition.Starts[color];
        var end = transition.Starts[color + 1] - 1;
        var n = transition.Instance.ItemCount;
        var tried = 0L;

        // What waits to the end takes one more load, and no server is rented for that.
        hull.Clear();
        hull.Add(rents.Scale + ((end - start) * rents.SlotSum(n)), rents.SlotSum(n), n, end);
        for (var head = end - 1; head >= start; head--)
        {
            var arrival = queue[head];
            var next = head + 1;
            var gapEnd = Math.Min(queue[next], n);

            // The cost of a load between two arrivals is linear within a block, so only the blocks' first steps are
            // tried. If the color then stays, those from which staying beats leaving. If it leaves, those with a
            // cheaper server.
            var staysFrom = gapEnd;
            for (
                var step = rents.BlockStart(gapEnd - 1);
                step > arrival && Staying(next, step) < plans[next].IfAway;
                step -= rents.BlockLength
            )
            {
                TryLoad(hull, step, next, next - start);
                staysFrom = step;
                tried++;
            }

            rents.PushCheaperSteps(arrival, staysFrom, cheapSteps);
            tried += 3 + cheapSteps.Count;
            while (cheapSteps.TryPop(out var step))
            {
                TryLoad(hull, step, next, next - start);
            }

            var onward = TryLoad(hull, arrival, next, next - start);
            ref readonly var best = ref hull.LowestAt(head - start);
            plans[head] = new(
                best.At(head - start),
                rents.ServerSum(arrival + 1) + rents.SlotSum(arrival) + onward,
                best.Step,
                best.HeadAfter
            );
        }

        return tried;
    }

    /// <summary>Adds the line of a load at a step, and returns what the color pays after that step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TryLoad(LineHull hull, int step, int next, int rankOfNext)
    {
        var onward = Math.Min(plans[next].IfAway, Staying(next, step));
        var rent = rents.SlotSum(step);
        hull.Add(rents.Scale + rents.ServerRent(step) + (rankOfNext * rent) + onward, rent, step, next);
        return onward;
    }

    /// <param name="IfAway">What the color pays from this head on, if it is not loaded when the head arrives.</param>
    /// <param name="IfLoaded">What it pays if it is, and the server rents of all steps before its arrival.</param>
    /// <param name="LoadStep">If it is not, when it is loaded next.</param>
    /// <param name="HeadAfter">The head right after that load.</param>
    internal readonly record struct Plan(long IfAway, long IfLoaded, int LoadStep, int HeadAfter);
}
