using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// The rent bound on the loads that follow a full buffer, exactly. Unlike <see cref="RentGuide"/> it may prune, and it
/// takes n * n steps to make, so it is for short inputs.
/// </summary>
/// <remarks>
/// The argument for the whole input holds from any step on. A color that waits must be loaded at that step or later,
/// and one that has a server may keep it.
/// </remarks>
internal sealed class RentFloor
{
    public const int TicksPerLoad = 1 << 14;

    private readonly Transition transition;
    private readonly long scale;
    private readonly long[] serverSums;

    // By step, the part of the bound that no color's choice changes.
    private readonly long[] common;
    private readonly RentPlans.Plan[] plans;

    // By head and step since its arrival, the cheapest plan whose first load is no sooner.
    private readonly long[][] waiting;

    public RentFloor(Transition transition, RentPlans found)
    {
        var rents = found.Rents;
        this.transition = transition;
        var n = transition.Instance.ItemCount;
        scale = rents.Scale;
        serverSums = [.. Enumerable.Range(0, n + 1).Select(rents.ServerSum)];
        plans = [.. Enumerable.Range(0, transition.Queue.Length).Select(head => found[head])];
        waiting = [.. Enumerable.Range(0, plans.Length).Select(head => LateLoads(head, rents))];
        common = new long[n];
        var laterArrivals = 0L;
        for (var step = n - 1; step >= 0; step--)
        {
            // The plans charge each item all slot rents until it is served, and it owes only those from now or from its
            // arrival.
            common[step] = -rents.Capacity(step) - laterArrivals - (transition.Instance.Slots * rents.SlotSum(step));
            laterArrivals += rents.SlotSum(step);
        }
    }

    /// <summary>No way on from a state in which nothing more can leave for free costs fewer ticks.</summary>
    /// <param name="position">How many items it has served.</param>
    /// <param name="heads">Each color's head.</param>
    /// <param name="isLoaded">For each color, 1 if it has a server.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long TicksToCome(int position, ReadOnlySpan<int> heads, ReadOnlySpan<int> isLoaded)
    {
        var step = transition.Arrived(position) - 1;
        var haveAllArrived = step == transition.Instance.ItemCount - 1;
        var total = haveAllArrived ? 0 : common[step];
        for (var color = 0; color < heads.Length; color++)
        {
            var head = heads[color];
            var arrival = transition.Queue[head];
            if (arrival <= step)
            {
                total += haveAllArrived ? scale : waiting[head][step - arrival];
            }
            else if (arrival != Transition.Never)
            {
                var plan = plans[head];
                total += isLoaded[color] == 1 ? Math.Min(plan.IfAway, plan.IfLoaded - serverSums[step]) : plan.IfAway;
            }
        }

        return (long)((Int128)Math.Max(total, 0) * TicksPerLoad / scale);
    }

    private long[] LateLoads(int head, Rents rents)
    {
        var queue = transition.Queue;
        var n = transition.Instance.ItemCount;
        if (queue[head] == Transition.Never)
        {
            return [];
        }

        var next = queue.IndexOf(Transition.Never, head);
        var cheapest = scale + ((next - head) * rents.SlotSum(n));
        var byStep = new long[n - queue[head]];
        for (var step = n - 1; step >= queue[head]; step--)
        {
            next -= Branchless.OneIf(queue[next - 1] > step);
            var staying = queue[next] == Transition.Never ? 0 : plans[next].IfLoaded - serverSums[step + 1];
            var load = scale + rents.ServerRent(step) + ((next - head) * rents.SlotSum(step));
            cheapest = Math.Min(cheapest, load + Math.Min(staying, plans[next].IfAway));
            byStep[step - queue[head]] = cheapest;
        }

        return byStep;
    }
}
