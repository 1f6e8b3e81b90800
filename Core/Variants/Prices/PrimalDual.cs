using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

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
    public const double UsualFlowStep = 0.5;

    // Five families of rows share what the step sizes may add up to.
    private const double Share = 0.2;

    // The least weight on a row, in flow steps, which keeps its step finite if no run touches it.
    private const double LeastWeight = 4;

    private readonly Arc[] arcs;
    private readonly CoverRows items;
    private readonly CoverRows positions;

    // When each item can first be served; n for the gap after a color.
    private readonly int[] ready;

    // By position: the step size of the rent.
    private readonly double[] rentStep;

    // What the rent adds, in this step, to the price of each position and of each item.
    private readonly double[] positionRent;
    private readonly double[] itemRent;

    // Null in the paper's problem.
    private readonly TollRows? tolls;

    private PrimalDual(Transition transition, Prices prices, TollRows? tolls)
    {
        this.tolls = tolls;
        var n = transition.Instance.ItemCount;
        arcs = GC.AllocateUninitializedArray<Arc>(prices.Runs.Length);
        items = new(prices.Items.Items);
        positions = new(prices.Positions.Items);
        ready = ReadyPositions(transition);
        rentStep = new double[n + 1];
        positionRent = new double[n + 1];
        itemRent = new double[ready.Length];
    }

    /// <summary>What so many steps cost, in the units of <see cref="Budget"/>.</summary>
    public static long Work(Prices prices, int steps) =>
        (steps + 10L) * ((4L * prices.Runs.Length) + (10L * prices.Positions.Length));

    /// <summary>One flow's answer to its reduced cost. Returns the flow that the prices are to answer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MoveFlow(ref double flow, double fall, double anchor, double stride, double pull)
    {
        // max(moved, 0), without a branch.
        var moved = flow - fall;
        var nonNegative = 0.5 * (moved + Math.Abs(moved));
        var change = nonNegative - flow;

        // The prices answer the flow as it would be after one more such change, which damps their swings.
        var ahead = flow + (2 * change);
        var stepped = flow + (stride * change);
        flow = ((1 - pull) * stepped) + (pull * anchor);
        return ahead;
    }

    /// <summary>
    /// The prices after so many steps, or null if cancelled. Under rules, the tolls move along with them.
    /// </summary>
    public static Prices? Improve(
        Transition transition,
        Prices prices,
        int steps,
        double flowStep,
        CancellationToken cancellation,
        TollRows? tolls = null
    )
    {
        var method = new PrimalDual(transition, prices, tolls);
        method.SetUpSteps(prices, flowStep);
        for (var step = 1; step <= steps; step++)
        {
            if (cancellation.IsCancellationRequested)
            {
                return null;
            }

            if (step < steps)
            {
                // Reflected, so taken twice, and pulled back to the anchor by a share that fades.
                method.Step(stride: 2, pull: 1.0 / (step + 1));
            }
            else
            {
                // The last step is a plain one, which leaves no flow negative.
                method.Step(stride: 1, pull: 0);
            }
        }

        return new(
            method.items.Potentials(),
            method.positions.Potentials(),
            prices.Runs,
            Array.ConvertAll(method.arcs, arc => arc.Flow).Freeze()
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] ReadyPositions(Transition transition)
    {
        var ready = new int[transition.Queue.Length];
        for (var head = 0; head < ready.Length; head++)
        {
            var isGap = transition.Queue[head] == Transition.Never;
            ready[head] = isGap ? transition.Instance.ItemCount : Math.Max(0, transition.ReadyAt(head));
        }

        return ready;
    }

    /// <summary>
    /// How many steps a run's items wait in all: their positions less those at which they were ready.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TotalWait(Run run, long[] readySum)
    {
        var positionSum = run.Length * (run.Start + run.End - 1.0) / 2;
        return positionSum - (readySum[run.To] - readySum[run.From]);
    }

    /// <summary>Makes an arc of each run, and chooses the step size of every arc and every row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetUpSteps(Prices prices, double flowStep)
    {
        var readySum = new long[ready.Length + 1];
        for (var head = 0; head < ready.Length; head++)
        {
            readySum[head + 1] = readySum[head] + ready[head];
        }

        var waitSum = 0.0;
        var lengthSum = 0.0;
        foreach (var run in prices.Runs.Items)
        {
            waitSum += TotalWait(run, readySum);
            lengthSum += run.Length;
        }

        var meanWait = 1 + (waitSum / arcs.Length);
        var meanLength = lengthSum / arcs.Length;
        for (var index = 0; index < arcs.Length; index++)
        {
            var run = prices.Runs[index];
            var flow = prices.Flows[index];
            var wait = TotalWait(run, readySum);

            // A run that touches many rows takes smaller steps, so that it does not slow all those rows down.
            var rowsTouched = 1 + (run.Length / meanLength) + (wait / meanWait);
            var step = (float)(3 * flowStep / rowsTouched);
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
            tolls?.Weigh(index, step);

            // The run weighs on the rent from when its first item is ready until it ends. Only these two changes of
            // weight are noted here, and they are summed below.
            var firstReady = ready[run.From];
            var weightOnRent = step * wait * wait / (run.End - firstReady);
            rentStep[firstReady] += weightOnRent;
            rentStep[run.End] -= weightOnRent;
        }

        items.SetSteps(Share, LeastWeight * flowStep);
        positions.SetSteps(Share, LeastWeight * flowStep);
        var weight = flowStep * meanWait;
        for (var position = 0; position < rentStep.Length; position++)
        {
            weight += rentStep[position];
            rentStep[position] = Share / weight;
        }
    }

    /// <summary>One iteration: the flows answer the prices, and then the prices answer the flows.</summary>
    /// <param name="stride">How many times the step is taken.</param>
    /// <param name="pull">The share of the way back to the anchor.</param>
    private void Step(double stride, double pull)
    {
        if (tolls is null)
        {
            MoveFlows(new UnitCosts(), stride, pull);
        }
        else
        {
            MoveFlows(tolls.RunCosts, stride, pull);
            tolls.Move(stride, pull);
        }

        MeasureLack();
        ChangeRent();
        items.Move(itemRent, stride, pull);
        positions.Move(positionRent, stride, pull);
    }

    /// <summary>Moves flow to runs of negative reduced cost and off the others, and notes it at their ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveFlows<TCosts>(TCosts costs, double stride, double pull)
        where TCosts : struct, IRunCosts
    {
        var byItem = items.Nodes;
        var byPosition = positions.Nodes;
        var all = arcs;
        for (var index = 0; index < all.Length; index++)
        {
            ref var arc = ref all[index];
            ref var from = ref byItem[arc.From];
            ref var to = ref byItem[arc.To];
            ref var start = ref byPosition[arc.Start];
            ref var end = ref byPosition[arc.End];
            var itemPrices = to.Potential - from.Potential;
            var positionPrices = end.Potential - start.Potential;
            var reducedCost = costs.Of(index) - itemPrices - positionPrices;
            var ahead = MoveFlow(ref arc.Flow, arc.Step * reducedCost, arc.Anchor, stride, pull);
            costs.Carry(index, ahead);
            from.Outflow += ahead;
            to.Outflow -= ahead;
            start.Outflow += ahead;
            end.Outflow -= ahead;
        }
    }

    /// <summary>
    /// Finds how far each position and item is from being covered once. Leaves in <see cref="positionRent"/> how many
    /// more waiting items are missing at each position than at the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureLack()
    {
        var byItem = items.Nodes;
        var byPosition = positions.Nodes;
        var newlyMissing = positionRent;
        var n = newlyMissing.Length - 1;

        // The cover of a slot is the flow of the runs that have started and not yet ended.
        var positionCover = 0.0;
        for (var position = 0; position <= n; position++)
        {
            positionCover += byPosition[position].Outflow;
            var lack = position == n ? 0 : 1 - positionCover;
            positions.Lack[position] = lack;
            newlyMissing[position] = -lack;
        }

        var itemCover = 0.0;
        for (var head = 0; head < byItem.Length; head++)
        {
            itemCover += byItem[head].Outflow;
            var isGap = ready[head] == n;
            var lack = isGap ? 0 : 1 - itemCover;
            items.Lack[head] = lack;
            newlyMissing[ready[head]] += lack;
        }
    }

    /// <summary>
    /// Items ready less positions filled is how many wait. Where too few do, the rent falls: later positions earn more,
    /// and later items less by as much.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChangeRent()
    {
        // Each entry is read as MeasureLack left it, and then replaced by the rent.
        var rent = positionRent;
        var missing = 0.0;
        var fallSoFar = 0.0;
        for (var position = 0; position < rent.Length; position++)
        {
            missing += rent[position];
            rent[position] = fallSoFar;
            fallSoFar += rentStep[position] * missing;
        }

        for (var head = 0; head < itemRent.Length; head++)
        {
            itemRent[head] = -rent[ready[head]];
        }
    }

    /// <summary>A <see cref="Run"/> with its step size, the flow that it began with, and its flow now.</summary>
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
