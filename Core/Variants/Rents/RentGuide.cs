using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// What the colors' plans expect from a full buffer on, in loads. It is the rent bound for the rest of the input, with
/// an amount for each color that waits or is loaded. It skips some loads and rounds, so it ranks states and proves
/// nothing.
/// </summary>
internal sealed class RentGuide
{
    private readonly ImmutableArray<int> queue;
    private readonly double[] slotSums;
    private readonly double[] serverSums;
    private readonly double[] rest;
    private readonly Entry[] entries;

    /// <param name="transition">The instance.</param>
    /// <param name="rents">The rents.</param>
    /// <param name="plans">Their plans.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RentGuide(Transition transition, Rents rents, RentPlans plans)
    {
        var n = transition.Instance.ItemCount;
        var perLoad = 1.0 / rents.Scale;
        queue = transition.Queue;
        slotSums = new double[n];
        serverSums = new double[n + 1];
        serverSums[n] = perLoad * rents.ServerSum(n);
        rest = new double[n];
        entries = new Entry[queue.Length];
        var heads = transition.Starts.AsSpan()[1..].ToArray();
        var toCome = 0L;
        for (var step = n - 1; step >= 0; step--)
        {
            slotSums[step] = perLoad * rents.SlotSum(step);
            serverSums[step] = perLoad * rents.ServerSum(step);
            rest[step] = perLoad * (toCome - rents.Capacity(step));

            var color = transition.Instance.Colors[step];
            heads[color]--;
            var next = heads[color];
            var head = next - 1;
            var plan = plans[head];
            toCome += plan.IfAway - plans[next].IfAway - rents.SlotSum(step);
            var ifLoaded = perLoad * plan.IfLoaded;
            var loadHere = 1 + ifLoaded - serverSums[step];
            entries[head] = new(perLoad * plan.IfAway, ifLoaded, loadHere, slotSums[step], plan.LoadStep, Later: next);
            entries[head] = entries[head] with { Later = NextOnHull(head) };
        }
    }

    /// <summary>For the items that arrive after a step, if nothing waited and nothing were loaded.</summary>
    public double Rest(int step) => rest[step];

    /// <summary>What a color adds, at most 0, by having a server when a step begins.</summary>
    /// <param name="next">The color's next item to arrive.</param>
    /// <param name="step">The step.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Loaded(int next, int step) =>
        queue[next] == Transition.Never
            ? 0
            : Lower(0, entries[next].IfLoaded - entries[next].IfAway - serverSums[step]);

    /// <summary>What a color adds if it is loaded at a step, with all that waits of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Loading(int next, int step) => 1 + (serverSums[step + 1] - serverSums[step]) + Loaded(next, step + 1);

    /// <summary>What a color adds by having so many items waiting at a step, from a head on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Waiting(int head, int count, int step)
    {
        var next = head + count;
        ref readonly var own = ref entries[head];
        ref readonly var later = ref entries[next];
        var rentSoFar = count * slotSums[step];
        if (own.LoadStep >= step)
        {
            return own.IfAway - later.IfAway - rentSoFar;
        }

        // Its plan has been missed. It is loaded now, or at the best of its later arrivals.
        var now = Loading(next, step);
        if (queue[next] == Transition.Never)
        {
            return now;
        }

        var best = next;
        while (queue[entries[best].Later] != Transition.Never && LoadAt(entries[best].Later, head) < LoadAt(best, head))
        {
            best = entries[best].Later;
        }

        return Lower(now, LoadAt(best, head) - later.IfAway - rentSoFar);
    }

    /// <summary>What a color pays from a head on if it is next loaded when a later item arrives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LoadAt(int arrival, int head) =>
        entries[arrival].LoadHere + ((arrival - head) * entries[arrival].Rent);

    /// <summary>
    /// The first later arrival that is the best load for some head. The ones between never are, given this one.
    /// </summary>
    private int NextOnHull(int head)
    {
        var rival = head + 1;
        while (queue[rival] != Transition.Never && queue[entries[rival].Later] != Transition.Never)
        {
            // The earlier a load, the lower its rent, and so the sooner it wins as more items wait.
            var third = entries[rival].Later;
            var leadOverHead = (LoadAt(head, head) - LoadAt(rival, head)) * (entries[third].Rent - entries[rival].Rent);
            var leadOfThird = (LoadAt(rival, head) - LoadAt(third, head)) * (entries[rival].Rent - entries[head].Rent);
            if (leadOverHead > leadOfThird)
            {
                break;
            }

            rival = third;
        }

        return rival;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Lower(double x, double y) => x < y ? x : y;

    /// <summary>
    /// A head's plan; a load at its arrival, with the slot rents until then; and the next arrival on the hull of such
    /// loads.
    /// </summary>
    private readonly record struct Entry(
        double IfAway,
        double IfLoaded,
        double LoadHere,
        double Rent,
        int LoadStep,
        int Later
    );
}
