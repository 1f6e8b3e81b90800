using System.Runtime.CompilerServices;

namespace SortingBuffer.Bounds;

/// <summary>
/// Improves <see cref="Prices"/> on their own runs by the primal-dual hybrid gradient method, reflected and anchored
/// at its start (Halpern iteration). Flow moves to runs of negative reduced cost, and prices rise where cover lacks.
/// </summary>
/// <remarks>
/// Cover rows alone converge slowly: a price error that drifts along the input hardly shows in any one of them. So
/// the method also steps along three families of implied rows. Flow is conserved at each head and at each position,
/// and the right number of items wait at each step; the price of those last rows is the rent of a slot. All
/// arithmetic is scalar and in a fixed order, so every CPU gets the same prices.
/// </remarks>
internal sealed class PrimalDual
{
    // Five families of rows share what the step sizes may add up to.
    private const double Share = 0.2;
    private const double FlowStep = 0.5;

    private readonly Arc[] arcs;
    private readonly CoverRows items;
    private readonly CoverRows positions;

    // When each item can first be served; n for the gap after a color.
    private readonly int[] ready;
    private readonly double[] rentStep;
    private readonly double[] positionRent;
    private readonly double[] itemRent;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PrimalDual(Transition transition, Prices prices)
    {
        var n = transition.Instance.ItemCount;
        (items, positions) = (new(prices.Items.Items), new(prices.Positions.Items));
        (ready, itemRent) = (new int[transition.Queue.Length], new double[transition.Queue.Length]);
        (rentStep, positionRent) = (new double[n + 1], new double[n + 1]);
        var readySum = new long[ready.Length + 1];
        for (var head = 0; head < ready.Length; head++)
        {
            ready[head] = transition.Queue[head] == Transition.Never ? n : Math.Max(0, transition.ReadyAt(head));
            readySum[head + 1] = readySum[head] + ready[head];
        }

        double TotalWait(Run run) =>
            (run.Length * (run.Start + run.End - 1.0) / 2) - (readySum[run.To] - readySum[run.From]);
        var (waits, lengths) = (0.0, 0.0);
        foreach (var run in prices.Runs.Items)
        {
            (waits, lengths) = (waits + TotalWait(run), lengths + run.Length);
        }

        arcs = new Arc[prices.Runs.Length];
        var (meanWait, meanLength) = (1 + (waits / arcs.Length), lengths / arcs.Length);
        for (var index = 0; index < arcs.Length; index++)
        {
            // A run that touches many rows takes smaller steps, so that it does not slow all those rows down.
            var (run, flow) = (prices.Runs[index], prices.Flows[index]);
            var wait = TotalWait(run);
            var step = (float)(3 * FlowStep / (1 + (run.Length / meanLength) + (wait / meanWait)));
            arcs[index] = new()
            {
                Start = run.Start,
                End = run.End,
                From = run.From,
                To = run.To,
                Step = step,
                Anchor = (float)flow,
                Flow = flow,
            };
            items.Weigh(run.From, run.To, step);
            positions.Weigh(run.Start, run.End, step);
            var weight = step * wait * wait / (run.End - ready[run.From]);
            rentStep[ready[run.From]] += weight;
            rentStep[run.End] -= weight;
        }

        items.SetSteps(Share, 4 * FlowStep);
        positions.SetSteps(Share, 4 * FlowStep);
        var load = FlowStep * meanWait;
        for (var at = 0; at <= n; at++)
        {
            load += rentStep[at];
            rentStep[at] = Share / load;
        }
    }

    /// <summary>What so many steps cost, in the units of <see cref="Budget"/>.</summary>
    public static long Work(Prices prices, int steps) =>
        (steps + 10L) * ((4L * prices.Runs.Length) + (10L * prices.Positions.Length));

    /// <summary>The prices after so many steps, or null if cancelled.</summary>
    public static Prices? Improve(Transition transition, Prices prices, int steps, CancellationToken cancellation)
    {
        var method = new PrimalDual(transition, prices);
        for (var step = 1; step <= steps; step++)
        {
            if (cancellation.IsCancellationRequested)
            {
                return null;
            }

            // The last step is a plain one, which leaves no flow negative.
            var (stride, pull) = step == steps ? (1, 0) : (2, 1.0 / (step + 1));
            method.MoveFlows(stride, pull);
            method.MeasureLack();
            method.items.Move(method.itemRent, stride, pull);
            method.positions.Move(method.positionRent, stride, pull);
        }

        return new(
            method.items.Potentials(),
            method.positions.Potentials(),
            prices.Runs,
            Array.ConvertAll(method.arcs, arc => arc.Flow).Freeze()
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveFlows(double stride, double pull)
    {
        var (byItem, byPosition) = (items.Nodes, positions.Nodes);
        foreach (ref var arc in arcs.AsSpan())
        {
            ref var from = ref byItem[arc.From];
            ref var to = ref byItem[arc.To];
            ref var start = ref byPosition[arc.Start];
            ref var end = ref byPosition[arc.End];
            var moved =
                arc.Flow - (arc.Step * (1 - (to.Potential - from.Potential) - (end.Potential - start.Potential)));

            // max(moved, 0), without a branch.
            var change = (0.5 * (moved + Math.Abs(moved))) - arc.Flow;
            var ahead = arc.Flow + (2 * change);
            arc.Flow = ((1 - pull) * (arc.Flow + (stride * change))) + (pull * arc.Anchor);
            from.Outflow += ahead;
            to.Outflow -= ahead;
            start.Outflow += ahead;
            end.Outflow -= ahead;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureLack()
    {
        var (byItem, byPosition, rent) = (items.Nodes, positions.Nodes, positionRent);
        var (n, cover) = (rent.Length - 1, 0.0);
        for (var at = 0; at <= n; at++)
        {
            cover += byPosition[at].Outflow;
            positions.Lack[at] = at == n ? 0 : 1 - cover;
            rent[at] = -positions.Lack[at];
        }

        cover = 0;
        for (var head = 0; head < byItem.Length; head++)
        {
            cover += byItem[head].Outflow;
            items.Lack[head] = ready[head] == n ? 0 : 1 - cover;
            rent[ready[head]] += items.Lack[head];
        }

        // Items ready less positions filled is how many wait. Where too few do, the rent falls: later positions
        // earn more, and later items less by as much.
        var (vacant, level) = (0.0, 0.0);
        for (var at = 0; at <= n; at++)
        {
            vacant += rent[at];
            rent[at] = level;
            level += rentStep[at] * vacant;
        }

        for (var head = 0; head < byItem.Length; head++)
        {
            itemRent[head] = -rent[ready[head]];
        }
    }

    private struct Arc
    {
        public int Start;
        public int End;
        public int From;
        public int To;
        public float Step;
        public float Anchor;
        public double Flow;
    }
}
