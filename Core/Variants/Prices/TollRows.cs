using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for <see cref="PrimalDual"/>: the rows whose prices are the <see cref="Tolls"/>, and the changes.
/// </summary>
internal sealed class TollRows
{
    // The share of what the step sizes may add up to that arcs have in these rows.
    private const double Share = 0.4;
    private const double ChangeStep = 0.5;
    private const double LeastWeight = 2;

    private readonly Tolls start;

    // For each node of the graph, 1 more than its place among those in use; 0 if no arc touches it.
    private readonly int[] enterPlaces;
    private readonly int[] leavePlaces;
    private readonly Node[] nodes;
    private readonly (int Enter, int Leave, double SetUps)[] ends;
    private readonly Link[] links;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TollRows(Timetable timetable, double typical, ImmutableArray<Run> arcs, Tolls tolls)
    {
        start = tolls;
        enterPlaces = new int[tolls.Enter.Length];
        leavePlaces = new int[tolls.Leave.Length];
        ends = new (int, int, double)[arcs.Length];
        var colorCount = timetable.Instance.ColorCount;
        var used = new List<Node>();
        for (var index = 0; index < arcs.Length; index++)
        {
            // Nothing is changed to before the first arc or after the last, so those tolls are fixed.
            var arc = arcs[index];
            var color = timetable.ColorOf(arc);
            var enter = PlaceOf((arc.Start * colorCount) + color, enterPlaces, tolls.Enter, arc.Start == 0);
            var leave = PlaceOf(
                (arc.End * colorCount) + color,
                leavePlaces,
                tolls.Leave,
                arc.End == timetable.Instance.ItemCount
            );
            ends[index] = (enter, leave, timetable.SetUpsOf(arc) / typical);
        }

        nodes = [.. used];
        links = new Link[tolls.Changes.Length];
        for (var index = 0; index < links.Length; index++)
        {
            var change = tolls.Changes[index];
            var link = new Link
            {
                Leave = leavePlaces[change.Leave] - 1,
                Enter = enterPlaces[change.Enter] - 1,
                Cost = (float)change.Cost,
                Anchor = (float)change.Flow,
                Flow = change.Flow,
            };
            nodes[link.Leave].Weight += 2 * ChangeStep;
            nodes[link.Enter].Weight += 2 * ChangeStep;
            links[index] = link;
        }

        int PlaceOf(int node, int[] places, ImmutableArray<float> prices, bool isFixed)
        {
            if (places[node] == 0)
            {
                used.Add(
                    new()
                    {
                        Toll = prices[node],
                        Anchor = prices[node],
                        Weight = isFixed ? double.PositiveInfinity : LeastWeight,
                    }
                );
                places[node] = used.Count;
            }

            return places[node] - 1;
        }
    }

    public Costs RunCosts => new(nodes, ends);

    /// <summary>
    /// Notes an arc's step size. The more weight lies on a row, the smaller the row's own step must be.
    /// </summary>
    public void Weigh(int arc, double step)
    {
        nodes[ends[arc].Enter].Weight += 2 * step / Share;
        nodes[ends[arc].Leave].Weight += 2 * step / Share;
    }

    /// <summary>
    /// Moves flow to the changes that their tolls more than pay for, and raises the tolls where arcs outweigh
    /// changes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(double stride, double pull)
    {
        var all = nodes;
        var step = ChangeStep;
        foreach (ref var link in links.AsSpan())
        {
            ref var leave = ref all[link.Leave];
            ref var enter = ref all[link.Enter];
            var reducedCost = link.Cost - leave.Toll - enter.Toll;
            var ahead = PrimalDual.MoveFlow(ref link.Flow, step * reducedCost, link.Anchor, stride, pull);
            leave.Excess -= ahead;
            enter.Excess -= ahead;
        }

        foreach (ref var node in all.AsSpan())
        {
            var moved = node.Toll + (stride * node.Excess / node.Weight);
            node.Toll = moved + (pull * (node.Anchor - moved));
            node.Excess = 0;
        }
    }

    /// <summary>The tolls as they now stand, with the changes that are in use.</summary>
    public Tolls Result()
    {
        var changes = start.Changes.Select((change, index) => change with { Flow = links[index].Flow });
        return new(
            Updated(start.Enter, enterPlaces),
            Updated(start.Leave, leavePlaces),
            [.. changes.Where(change => change.Flow > 0)]
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ImmutableArray<float> Updated(ImmutableArray<float> tolls, int[] places)
    {
        var updated = new float[tolls.Length];
        for (var node = 0; node < updated.Length; node++)
        {
            updated[node] = places[node] == 0 ? tolls[node] : (float)nodes[places[node] - 1].Toll;
        }

        return updated.Freeze();
    }

    internal readonly struct Costs(Node[] nodes, (int Enter, int Leave, double SetUps)[] ends) : IRunCosts
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Of(int run) => ends[run].SetUps + nodes[ends[run].Enter].Toll + nodes[ends[run].Leave].Toll;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Carry(int run, double flow)
        {
            nodes[ends[run].Enter].Excess += flow;
            nodes[ends[run].Leave].Excess += flow;
        }
    }

    internal struct Node
    {
        public double Toll;
        public double Anchor;
        public double Weight;

        /// <summary>The flow of the arcs at this node, less that of the changes.</summary>
        public double Excess;
    }

    private struct Link
    {
        public int Leave;
        public int Enter;
        public float Cost;
        public float Anchor;
        public double Flow;
    }
}
