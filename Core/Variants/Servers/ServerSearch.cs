using SortingBuffer.Policies;

namespace SortingBuffer.Variants;

/// <summary>The layered search for several servers: layer g holds the states reached with g loads.</summary>
internal static class ServerSearch
{
    /// <summary>
    /// The most states that a layer may keep within a memory limit, counting all the moves out of them.
    /// </summary>
    public static int WidestFor(Instance instance, int serverCount, long maxBytes)
    {
        var colorsToLoad = Math.Min(instance.Slots, instance.ColorCount);
        var colorsToEvict = serverCount < instance.ColorCount ? serverCount : 1;
        var movesPerState = Math.Max(1, (double)colorsToLoad * colorsToEvict);
        var bytesWithMoves = movesPerState * BytesPerState(instance, serverCount);
        return (int)Math.Min(int.MaxValue, maxBytes / bytesWithMoves);
    }

    /// <summary>
    /// Looks for a schedule of at most so many loads. If every layer fits the width, the pass is exact: what it finds
    /// is optimal, and if it finds nothing there is nothing. Null if the budget ends or it is cancelled.
    /// </summary>
    public static (Schedule? Found, bool IsExact)? Pass(
        Transition transition,
        int serverCount,
        int limit,
        int width,
        RentFloor? floor,
        Budget budget,
        CancellationToken cancellation
    )
    {
        var start = new ServerState(Served.Start(transition), ImmutableArray<int>.Empty);
        var isExact = true;
        List<Node> layer = [new(start, [])];
        for (var loads = 0; loads <= limit && isExact && layer.Count > 0; loads++)
        {
            var furthest = layer[0];
            if (furthest.State.Buffer.IsFinished(transition))
            {
                var order = OrderOf(transition, start, furthest.Choices);
                return (ServerRun.Assign(transition.Instance, order, serverCount), isExact);
            }

            var reached = Expand(layer, transition, serverCount, budget, cancellation);
            if (reached is null)
            {
                return null;
            }

            // No schedule within the limit goes through a state whose floor is more than the loads that are left.
            var left = limit - loads - 1;
            reached.RemoveAll(node =>
                floor?.LoadsToCome(node.State.Buffer.Position, node.State.Buffer.Heads.Items, node.State.Loaded.Items)
                > left
            );
            if (KeepUndominated(reached, width, budget, cancellation) is not { } next)
            {
                return null;
            }

            layer = next.HeadRows;
            isExact &= !next.WasCut;
        }

        return (null, isExact);
    }

    /// <summary>Every state that one more load leads to. Null if the budget ends or it is cancelled.</summary>
    private static List<Node>? Expand(
        List<Node> layer,
        Transition transition,
        int serverCount,
        Budget budget,
        CancellationToken cancellation
    )
    {
        var workPerMove = BytesPerState(transition.Instance, serverCount);
        var reached = new List<Node>();
        foreach (var node in layer)
        {
            foreach (var choice in node.State.Choices(transition, serverCount))
            {
                if (!budget.TrySpend(workPerMove) || cancellation.IsCancellationRequested)
                {
                    return null;
                }

                var (state, _) = node.State.After(transition, choice);
                reached.Add(new Node(state, node.Choices.Push(choice)));
            }
        }

        return reached;
    }

    /// <summary>
    /// The undominated states, furthest first, up to a width. In that order a dominator always comes earlier, so a
    /// state need only meet its rivals: those kept with the same colors loaded. Null if the budget ends or it is
    /// cancelled.
    /// </summary>
    private static (List<Node> HeadRows, bool WasCut)? KeepUndominated(
        List<Node> reached,
        int width,
        Budget budget,
        CancellationToken cancellation
    )
    {
        var layer = new List<Node>();
        var rivalsByLoaded = new Dictionary<ValueArray<int>, List<ServerState>>();
        foreach (var node in reached.OrderByDescending(node => node.State.Buffer.Position))
        {
            if (!rivalsByLoaded.TryGetValue(node.State.Loaded, out var rivals))
            {
                rivals = [];
                rivalsByLoaded.Add(node.State.Loaded, rivals);
            }

            if (!budget.TrySpend(8L * rivals.Count) || cancellation.IsCancellationRequested)
            {
                return null;
            }

            if (rivals.Exists(rival => rival.IsAheadOf(node.State)))
            {
                continue;
            }

            if (layer.Count == width)
            {
                return (layer, WasCut: true);
            }

            rivals.Add(node.State);
            layer.Add(node);
        }

        return (layer, WasCut: false);
    }

    private static long BytesPerState(Instance instance, int serverCount) =>
        400 + (4L * instance.ColorCount) + (16L * Math.Min(serverCount, instance.ColorCount));

    private static ImmutableArray<int> OrderOf(
        Transition transition,
        ServerState state,
        ImmutableStack<(int, int)> choices
    )
    {
        var order = ImmutableArray.CreateBuilder<int>(transition.Instance.ItemCount);
        foreach (var choice in choices.Reverse())
        {
            var (next, runs) = state.After(transition, choice);
            state = next;
            foreach (var run in runs)
            {
                order.AddRange(transition.Queue.AsSpan(run.From, run.Length));
            }
        }

        return order.MoveToImmutable();
    }

    private sealed record Node(ServerState State, ImmutableStack<(int, int)> Choices);
}
