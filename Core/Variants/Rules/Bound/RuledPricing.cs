using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SortingBuffer.Variants;

/// <summary>
/// <see cref="RunPricing"/> under rules, as scratch: picks the few arcs and changes that matter at the current prices.
/// </summary>
internal sealed class RuledPricing
{
    private const int NewArcsPerPosition = 4;

    // A variable joins below the first reduced cost, and an unused one stays below the second.
    private const double Joins = 0.15;
    private const double Stays = 0.05;

    // Many changes cost the same, so far more of them are close to paying.
    private const double ChangeJoins = 0.05;

    // What a forbidden change of the pinned order costs, in changes of the dearest kind.
    private const int Penalty = 8;

    private readonly Timetable timetable;
    private readonly int colorCount;
    private readonly double typical;
    private readonly Prices prices;
    private readonly float[] enter;
    private readonly float[] leave;

    // By node, whether a listed arc starts or ends there.
    private readonly bool[] isEntered;
    private readonly bool[] isLeft;

    private RuledPricing(Timetable timetable, double typical, Prices prices, Tolls tolls)
    {
        this.timetable = timetable;
        this.typical = typical;
        this.prices = prices;
        colorCount = timetable.Instance.ColorCount;
        enter = tolls.Enter.AsSpan().ToArray();
        leave = tolls.Leave.AsSpan().ToArray();
        isEntered = new bool[enter.Length];
        isLeft = new bool[leave.Length];
    }

    /// <summary>
    /// The tolls under which each arc pays for the cheapest change to its color, with the changes of an order.
    /// </summary>
    public static Tolls FirstTolls(Timetable timetable, double typical, ImmutableArray<Run> pinned)
    {
        var costs = timetable.Costs;
        var colorCount = timetable.Instance.ColorCount;
        var enter = new float[ArcSweep.NodeCount(timetable)];
        for (var node = 0; node < enter.Length; node++)
        {
            var ticks = node < colorCount ? costs.Begin(node) : costs.CheapestEntries[node % colorCount];
            enter[node] = (float)CostOf(costs, ticks, typical);
        }

        var changes = ChangesOf(timetable, pinned)
            .Reverse()
            .Select(change => new Change(change.Leave, change.Enter, Cost: 0, Flow: 1));
        return new(enter.Freeze(), new float[enter.Length].Freeze(), [.. changes]);
    }

    /// <summary>
    /// Keeps what is in use or nearly pays its way, and adds the cheapest few at each position. Null if cancelled.
    /// </summary>
    /// <param name="timetable">The graph.</param>
    /// <param name="typical">The ticks that count as 1.</param>
    /// <param name="prices">The prices, with arcs in falling order of their starts.</param>
    /// <param name="tolls">The tolls.</param>
    /// <param name="pinned">The arcs of an order, last first. They keep the LP feasible.</param>
    /// <param name="cancellation">Stops the pass.</param>
    public static (Prices Prices, Tolls Tolls)? Refresh(
        Timetable timetable,
        double typical,
        Prices prices,
        Tolls tolls,
        ImmutableArray<Run> pinned,
        CancellationToken cancellation
    )
    {
        var pricing = new RuledPricing(timetable, typical, prices, tolls);
        pricing.MarkNodes(prices.Runs.Items);
        pricing.GuessIdleTolls();
        if (pricing.ChooseArcs(pinned, cancellation) is not { } refreshed)
        {
            return null;
        }

        pricing.MarkNodes(refreshed.Runs.Items);
        var changes = pricing.ChooseChanges(tolls.Changes, pinned);
        return (refreshed, new(pricing.enter.Freeze(), pricing.leave.Freeze(), changes));
    }

    private static double CostOf(TickCosts costs, long ticks, double typical) =>
        Math.Min(ticks, Penalty * costs.Dearest) / typical;

    private static IEnumerable<(int Leave, int Enter)> ChangesOf(Timetable timetable, ImmutableArray<Run> lastFirst)
    {
        for (var index = 1; index < lastFirst.Length; index++)
        {
            var row = lastFirst[index].End * timetable.Instance.ColorCount;
            yield return (row + timetable.ColorOf(lastFirst[index]), row + timetable.ColorOf(lastFirst[index - 1]));
        }
    }

    private int NodeOf(int position, Run arc) => (position * colorCount) + timetable.ColorOf(arc);

    private double ReducedCost(Run arc) =>
        prices.ReducedCost(arc)
        - 1
        + (timetable.SetUpsOf(arc) / typical)
        + enter[NodeOf(arc.Start, arc)]
        + leave[NodeOf(arc.End, arc)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkNodes(ImmutableArray<Run> arcs)
    {
        Array.Clear(isEntered);
        Array.Clear(isLeft);
        foreach (var arc in arcs)
        {
            isEntered[NodeOf(arc.Start, arc)] = true;
            isLeft[NodeOf(arc.End, arc)] = true;
        }
    }

    /// <summary>
    /// The LP has set no toll where no arc is listed. There it is the highest at which no change gains.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GuessIdleTolls()
    {
        var costs = timetable.Costs;
        var given = new long[colorCount];
        var highest = new long[colorCount];
        for (var row = colorCount; row < enter.Length - colorCount; row += colorCount)
        {
            for (var color = 0; color < colorCount; color++)
            {
                given[color] = isLeft[row + color] ? (long)(-leave[row + color] * typical) : Ticks.Forbidden;
            }

            costs.CheapestInto(given, highest);
            for (var color = 0; color < colorCount; color++)
            {
                if (!isEntered[row + color] && !Ticks.IsForbidden(highest[color]))
                {
                    enter[row + color] = (float)(highest[color] / typical);
                }

                given[color] = (long)(-enter[row + color] * typical);
            }

            costs.CheapestFrom(given, highest);
            for (var color = 0; color < colorCount; color++)
            {
                if (!isLeft[row + color])
                {
                    leave[row + color] = (float)CostOf(costs, highest[color], typical);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Prices? ChooseArcs(ImmutableArray<Run> pinned, CancellationToken cancellation)
    {
        var afterArc = new long[leave.Length];
        for (var node = 0; node < leave.Length; node++)
        {
            afterArc[node] = (long)((leave[node] - prices.Positions[node / colorCount]) * BoundCertificate.UnitsPerRun);
        }

        long SetUpOf(int color) => (long)(timetable.Costs.SetUp(color) / typical * BoundCertificate.UnitsPerRun);
        var sweep = new ArcSweep(timetable, prices.Rounded(timetable.Transition), afterArc, SetUpOf);
        var arcs = new List<Run>(prices.Runs.Length + timetable.Instance.ItemCount);
        var flows = new List<double>(arcs.Capacity);
        var offers = new (double ReducedCost, int Color)[colorCount];
        var offered = new Run[colorCount];
        var old = 0;
        var nextPinned = 0;
        for (var position = timetable.Instance.ItemCount - 1; position >= 0; position--)
        {
            if (cancellation.IsCancellationRequested)
            {
                return null;
            }

            var firstHere = arcs.Count;
            for (; old < prices.Runs.Length && prices.Runs[old].Start == position; old++)
            {
                if (prices.Flows[old] > 0 || ReducedCost(prices.Runs[old]) < Stays)
                {
                    arcs.Add(prices.Runs[old]);
                    flows.Add(prices.Flows[old]);
                }
            }

            if (nextPinned < pinned.Length && pinned[nextPinned].Start == position)
            {
                AddIfNew(pinned[nextPinned], firstHere);
                nextPinned++;
            }

            var count = 0;
            for (var color = 0; color < colorCount; color++)
            {
                (offered[color], var cost) = sweep.Cheapest(color, position);
                var beforeArc = enter[(position * colorCount) + color] + prices.Positions[position];
                offers[count] = (beforeArc + ((double)cost / BoundCertificate.UnitsPerRun), color);
                count += Branchless.OneIf(offers[count].ReducedCost < Joins);
            }

            offers.AsSpan(0, count).Sort();
            foreach (var (_, color) in offers.AsSpan(0, Math.Min(count, NewArcsPerPosition)))
            {
                AddIfNew(offered[color], firstHere);
            }
        }

        return prices with
        {
            Runs = arcs.ToImmutableArray(),
            Flows = flows.ToImmutableArray(),
        };

        void AddIfNew(Run arc, int firstHere)
        {
            if (!CollectionsMarshal.AsSpan(arcs)[firstHere..].Contains(arc))
            {
                arcs.Add(arc);
                flows.Add(0);
            }
        }
    }

    /// <summary>
    /// Between the listed arcs: the changes in use, those of the pinned order, and those that nearly pay.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ImmutableArray<Change> ChooseChanges(ImmutableArray<Change> old, ImmutableArray<Run> pinned)
    {
        var costs = timetable.Costs;
        var pinnedAt = new (int Leave, int Enter)[timetable.Instance.ItemCount];
        foreach (var change in ChangesOf(timetable, pinned))
        {
            pinnedAt[change.Leave / colorCount] = change;
        }

        // The old changes rise by their nodes, as the loops below do, so each is read once.
        var nextOld = 0;
        var changes = ImmutableArray.CreateBuilder<Change>();
        var entered = new List<int>();
        for (var row = colorCount; row < enter.Length - colorCount; row += colorCount)
        {
            var pinnedHere = pinnedAt[row / colorCount];
            entered.Clear();
            for (var to = 0; to < colorCount; to++)
            {
                if (isEntered[row + to])
                {
                    entered.Add(to);
                }
            }

            for (var from = 0; from < colorCount; from++)
            {
                if (!isLeft[row + from])
                {
                    continue;
                }

                foreach (var to in entered)
                {
                    var ticks = costs.Next(from, to);
                    var cost = CostOf(costs, ticks, typical);
                    var nearlyPays =
                        !Ticks.IsForbidden(ticks) && cost - leave[row + from] - enter[row + to] < ChangeJoins;
                    var change = new Change(row + from, row + to, cost, Flow: 0);
                    while (nextOld < old.Length && old[nextOld].Key < change.Key)
                    {
                        nextOld++;
                    }

                    var isInUse = nextOld < old.Length && old[nextOld].Key == change.Key;
                    if (isInUse || nearlyPays || pinnedHere == (change.Leave, change.Enter))
                    {
                        changes.Add(isInUse ? change with { Flow = old[nextOld].Flow } : change);
                    }
                }
            }
        }

        return changes.DrainToImmutable();
    }
}
