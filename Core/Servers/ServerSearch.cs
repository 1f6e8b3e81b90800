namespace SortingBuffer.Servers;

/// <summary>The layered search for several servers: layer g holds the states reached with g loads.</summary>
internal static class ServerSearch
{
    /// <summary>The most states that a layer may keep within a memory limit, counting all the moves out of them.</summary>
    public static int WidestFor(Instance instance, int serverCount, long maxBytes)
    {
        var moves =
            (double)Math.Min(instance.Slots, instance.ColorCount)
            * (serverCount < instance.ColorCount ? serverCount : 1);
        return (int)Math.Min(int.MaxValue, maxBytes / (Math.Max(1, moves) * BytesPerState(instance, serverCount)));
    }

    /// <summary>
    /// Looks for a schedule of at most so many loads, keeping the furthest states of each layer. If none had to be cut,
    /// what it finds is optimal, and if it finds nothing there is nothing. Null if the budget ends or it is cancelled.
    /// </summary>
    public static (Schedule? Found, bool IsExact)? Pass(
        Transition transition,
        int serverCount,
        int limit,
        int width,
        bool stopAtCut,
        Budget budget,
        CancellationToken cancellation
    )
    {
        var (start, isExact) = (new ServerState(BufferState.Start(transition), ImmutableArray<int>.Empty), true);
        List<Node> layer = [new(start, [])];
        for (var loads = 0; loads <= limit && (isExact || !stopAtCut); loads++)
        {
            if (layer[0].State.Buffer.IsFinished(transition))
            {
                return (
                    ServerRun.Assign(transition.Instance, OrderOf(transition, start, layer[0].Choices), serverCount),
                    isExact
                );
            }

            var reached = new List<Node>();
            foreach (
                var (node, choice) in layer.SelectMany(
                    node => node.State.Choices(transition, serverCount),
                    (node, choice) => (node, choice)
                )
            )
            {
                if (
                    !budget.TrySpend(BytesPerState(transition.Instance, serverCount))
                    || cancellation.IsCancellationRequested
                )
                {
                    return null;
                }

                reached.Add(new(node.State.After(transition, choice).State, node.Choices.Push(choice)));
            }

            layer = [];
            var rivalsByServers = new Dictionary<ValueArray<int>, List<ServerState>>();
            foreach (var node in reached.OrderByDescending(node => node.State.Buffer.Position))
            {
                var rivals = rivalsByServers[node.State.Loaded] = rivalsByServers.GetValueOrDefault(node.State.Loaded)
                    ?? [];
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
                    isExact = false;
                    break;
                }

                rivals.Add(node.State);
                layer.Add(node);
            }
        }

        return (null, isExact);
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
            (state, var runs) = state.After(transition, choice);
            foreach (var run in runs)
            {
                order.AddRange(transition.Queue.AsSpan(run.From, run.Length));
            }
        }

        return order.MoveToImmutable();
    }

    private sealed record Node(ServerState State, ImmutableStack<(int, int)> Choices);
}
