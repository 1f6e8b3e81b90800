namespace SortingBuffer.Policies;

/// <summary>
/// A policy with several servers. An item whose color is loaded leaves at once. When the buffer is full the policy
/// chooses a color, and it goes to the server whose own color is needed farthest ahead. With one slot there is
/// nothing to choose, and this is Belady's optimal paging rule.
/// </summary>
internal static class ServerRun
{
    private const int Unloaded = -1;
    private const int NoSeat = -1;

    // With one slot every policy does the same.
    private static readonly Policy AnyPolicy = new(PolicyKind.Fifo, 0);

    /// <summary>The best way to give servers to an order that is already fixed.</summary>
    public static Schedule Assign(Instance instance, ImmutableArray<int> order, int serverCount)
    {
        var paging = Instance.Create(order.Select(item => instance.Colors[item]), 1).OrThrow();
        var (_, servers) = Fold(paging, AnyPolicy, serverCount, CancellationToken.None)!.Value;
        return Schedule.Replay(instance, order, servers, serverCount).OrThrow();
    }

    /// <summary>Null if cancelled.</summary>
    public static Schedule? Of(Instance instance, Policy policy, int serverCount, CancellationToken cancellation) =>
        Fold(instance, policy, serverCount, cancellation) is { } folded
            ? Schedule.Replay(instance, folded.Order, folded.Servers, serverCount).OrThrow()
            : null;

    /// <summary>
    /// A lower bound: paging with m + k - 1 pages. Between two arrivals at most that many colors are loaded or
    /// waiting, and a color that joins them must be loaded before it can leave them again. So each miss has a load.
    /// </summary>
    public static int PagingBound(Instance instance, int serverCount)
    {
        var paging = instance.WithBufferSize(1).OrThrow();
        var pages = (int)Math.Min(int.MaxValue, (long)serverCount + instance.BufferSize - 1);
        return Of(paging, AnyPolicy, pages, CancellationToken.None)!.Cost;
    }

    private static (ImmutableArray<int> Order, ImmutableArray<int> Servers)? Fold(
        Instance instance,
        Policy policy,
        int serverCount,
        CancellationToken cancellation
    )
    {
        var itemCount = instance.ItemCount;
        var colors = instance.Colors;
        var next = instance.NextOfSameColor();
        var order = new int[itemCount];
        var servers = new int[itemCount];
        var arrived = 0;
        var served = 0;

        // Each waiting color has a seat in the tournament of claims.
        var claims = new Tournament();
        var seats = new int[instance.ColorCount];
        Array.Fill(seats, NoSeat);

        var serversInUse = 0;
        var serverOf = new int[instance.ColorCount];
        Array.Fill(serverOf, Unloaded);

        // Loaded colors by their next item. Entries that are out of date lie in the past, so none is ever the farthest.
        var farthest = new PriorityQueue<int, int>();
        while (served < itemCount)
        {
            var hasRoom = arrived - served < instance.BufferSize;
            if (arrived < itemCount && hasRoom)
            {
                Admit(arrived);
                arrived++;
                continue;
            }

            if (cancellation.IsCancellationRequested)
            {
                return null;
            }

            var winner = claims[claims.Winner(policy.ClockAt(arrived))];
            var oldest = (int)winner.Oldest;
            var chosen = colors[oldest];
            claims.Vacate(seats[chosen]);
            seats[chosen] = NoSeat;
            policy = policy.After(winner);
            Load(chosen);
            Serve(oldest, winner.Count);
        }

        return (order.Freeze(), servers.Freeze());

        void Admit(int item)
        {
            var color = colors[item];
            if (serverOf[color] != Unloaded)
            {
                Serve(item, count: 1);
                return;
            }

            if (seats[color] == NoSeat)
            {
                seats[color] = claims.Take();
            }

            var seat = seats[color];
            claims.Set(seat, policy.Admit(claims[seat], item, next[item]));
        }

        void Load(int color)
        {
            if (serversInUse < serverCount)
            {
                serverOf[color] = serversInUse;
                serversInUse++;
                return;
            }

            var evicted = farthest.Dequeue();
            serverOf[color] = serverOf[evicted];
            serverOf[evicted] = Unloaded;
        }

        void Serve(int oldest, int count)
        {
            var color = colors[oldest];
            var item = oldest;
            for (var taken = 0; taken < count; taken++)
            {
                order[served] = item;
                servers[served] = serverOf[color];
                served++;
                item = next[item];
            }

            // The queue gives its least priority first, so the color's next item is negated.
            farthest.Enqueue(color, -item);
        }
    }
}
