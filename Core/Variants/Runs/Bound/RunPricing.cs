using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SortingBuffer.Variants;

/// <summary>Column generation: picks the few runs, out of the whole graph, that matter at the current prices.</summary>
internal static class RunPricing
{
    // A run joins below the first reduced cost, and an unused one stays below the second.
    private const double Joins = 0.3;
    private const double Stays = 0.1;

    /// <summary>
    /// Keeps the runs that are in use or nearly pay their way, and adds the cheapest few that end at each position.
    /// Null if cancelled.
    /// </summary>
    /// <param name="graph">All runs.</param>
    /// <param name="prices">The prices, with runs in falling order of their ends.</param>
    /// <param name="schedule">
    /// The runs of a schedule, last first. They keep the LP feasible: without them prices run away.
    /// </param>
    /// <param name="newPerPosition">How many may join at each position.</param>
    /// <param name="cancellation">Stops the pass.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Prices? Refresh(
        RunGraph graph,
        Prices prices,
        ImmutableArray<Run> schedule,
        int newPerPosition,
        CancellationToken cancellation
    )
    {
        var n = graph.Transition.Instance.ItemCount;

        // The summed item prices at which a run can start. A head that opens no run is priced out.
        var opening = new double[prices.Items.Length];
        for (var head = 0; head < opening.Length; head++)
        {
            opening[head] = graph.Opens[head] ? prices.Items[head] : double.PositiveInfinity;
        }

        var positions = prices.Positions.Items.AsSpan();
        var runs = new List<Run>(prices.Runs.Length + (newPerPosition * n));
        var flows = new List<double>(runs.Capacity);
        var sweep = new RunGraph.Sweep(graph);
        var cheapest = new Offer[newPerPosition];

        // The old runs and the schedule both come in falling order of their ends, so each is read once.
        var nextOld = 0;
        var nextScheduled = 0;
        var firstWithThisEnd = 0;
        for (var end = n; end > 0; end--)
        {
            if (cancellation.IsCancellationRequested)
            {
                return null;
            }

            firstWithThisEnd = runs.Count;
            while (nextOld < prices.Runs.Length && prices.Runs[nextOld].End == end)
            {
                var run = prices.Runs[nextOld];
                var flow = prices.Flows[nextOld];
                if (flow > 0 || prices.ReducedCost(run) < Stays)
                {
                    runs.Add(run);
                    flows.Add(flow);
                }

                nextOld++;
            }

            if (nextScheduled < schedule.Length && schedule[nextScheduled].End == end)
            {
                AddIfNew(schedule[nextScheduled]);
                nextScheduled++;
            }

            // A reduced cost is a part for the run's end, which its whole fan shares, and a part for its start.
            cheapest.AsSpan().Fill(new(Joins, LeastStartPart: 0, default));
            foreach (var fan in sweep.EndingAt(end))
            {
                var atHeads = opening.AsSpan(fan.To - fan.Size, fan.Size);
                var atStarts = positions.Slice(end - fan.Size, fan.Size);
                var leastStartPart = LeastSum(atHeads, atStarts);
                var endPart = 1 - prices.Items[fan.To] - positions[end];
                Insert(cheapest, new(endPart + leastStartPart, leastStartPart, fan));
            }

            foreach (var (_, leastStartPart, fan) in cheapest)
            {
                if (fan.Size > 0)
                {
                    AddIfNew(CheapestOf(fan, leastStartPart, end, opening, positions));
                }
            }
        }

        return prices with
        {
            Runs = runs.ToImmutableArray(),
            Flows = flows.ToImmutableArray(),
        };

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void AddIfNew(Run run)
        {
            // Runs with one end differ in their heads.
            foreach (var listed in CollectionsMarshal.AsSpan(runs)[firstWithThisEnd..])
            {
                if (listed.From == run.From && listed.To == run.To)
                {
                    return;
                }
            }

            runs.Add(run);
            flows.Add(0);
        }
    }

    /// <summary>Puts a fan in its place in a list of rising cost, whose last entry drops out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(Offer[] cheapest, in Offer offer)
    {
        for (var place = cheapest.Length - 1; place >= 0 && offer.Cost < cheapest[place].Cost; place--)
        {
            if (place + 1 < cheapest.Length)
            {
                cheapest[place + 1] = cheapest[place];
            }

            cheapest[place] = offer;
        }
    }

    /// <summary>The run of least reduced cost in a fan; the shortest, if several tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Run CheapestOf(
        Fan fan,
        double leastStartPart,
        int end,
        double[] opening,
        ReadOnlySpan<double> positions
    )
    {
        var length = 1;
        while (opening[fan.To - length] + positions[end - length] > leastStartPart)
        {
            length++;
        }

        return new(end - length, fan.To - length, fan.To);
    }

    /// <summary>
    /// The least <c>left[i] + right[i]</c>. A minimum has no rounding, so the vector width cannot change it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LeastSum(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var least = double.PositiveInfinity;
        if (left.Length < Vector<double>.Count)
        {
            for (var at = 0; at < left.Length; at++)
            {
                var sum = left[at] + right[at];
                least = sum < least ? sum : least;
            }

            return least;
        }

        ref var x = ref MemoryMarshal.GetReference(left);
        ref var y = ref MemoryMarshal.GetReference(right);
        var cells = Vector.LoadUnsafe(ref x) + Vector.LoadUnsafe(ref y);
        for (var at = left.Length - Vector<double>.Count; at > 0; at -= Vector<double>.Count)
        {
            cells = Least(cells, Vector.LoadUnsafe(ref x, (nuint)at) + Vector.LoadUnsafe(ref y, (nuint)at));
        }

        for (var cell = 0; cell < Vector<double>.Count; cell++)
        {
            least = Least(new Vector<double>(least), new Vector<double>(cells[cell]))[0];
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Least(Vector<double> x, Vector<double> y) =>
#if NET9_0_OR_GREATER
        Vector.MinNative(x, y);
#else
        Vector.Min(x, y);
#endif

    /// <summary>A fan, the least reduced cost in it, and the part of that which is for the start.</summary>
    private readonly record struct Offer(double Cost, double LeastStartPart, Fan Fan);
}
