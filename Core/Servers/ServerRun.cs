using SortingBuffer.Policies;

namespace SortingBuffer.Servers;

/// <summary>
/// A policy with several servers. An item whose color is loaded leaves at once. When the buffer is full the policy
/// chooses a color, and it goes to the server whose own color is needed farthest ahead. With one slot there is
/// nothing to choose, and this is Belady's optimal paging rule.
/// </summary>
internal static class ServerRun
{
    private const int Unloaded = -1;

    /// <summary>The best way to give servers to an order that is already fixed.</summary>
    public static Schedule Assign(Instance instance, ImmutableArray<int> order, int serverCount)
    {
        var paging = Instance.Create(order.Select(item => instance.Colors[item]), 1).OrThrow();
        return Schedule
            .Replay(
                instance,
                order,
                Fold(paging, new(PolicyKind.Fifo, 0), serverCount, default)!.Value.Servers,
                serverCount
            )
            .OrThrow();
    }

    /// <summary>Null if cancelled.</summary>
    public static Schedule? Of(Instance instance, Policy policy, int serverCount, CancellationToken cancellation) =>
        Fold(instance, policy, serverCount, cancellation) is var (order, servers)
            ? Schedule.Replay(instance, order, servers, serverCount).OrThrow()
            : null;

    /// <summary>
    /// A lower bound: paging with m + k - 1 pages. Between two arrivals at most that many colors are loaded or
    /// waiting, and a color that joins them must be loaded before it can leave them again. So each miss has a load.
    /// </summary>
    public static int PagingBound(Instance instance, int serverCount) =>
        Of(
            instance.WithBufferSize(1).OrThrow(),
            new(PolicyKind.Fifo, 0),
            (int)Math.Min(int.MaxValue, (long)serverCount + instance.BufferSize - 1),
            default
        )!.Cost;

    private static (ImmutableArray<int> Order, ImmutableArray<int> Servers)? Fold(
        Instance instance,
        Policy policy,
        int serverCount,
        CancellationToken cancellation
    )
    {
        var (n, colors, next) = (instance.ItemCount, instance.Colors, instance.NextOfSameColor());
        var (order, servers, served) = (new int[n], new int[n], 0);
        var (serverOf, seats, claims) = (new int[instance.ColorCount], new int[instance.ColorCount], new Tournament());
        Array.Fill(serverOf, Unloaded);
        Array.Fill(seats, Unloaded);

        // Loaded colors by their next item. Entries that are out of date lie in the past, so none is ever the farthest.
        var (farthest, inUse) = (new PriorityQueue<int, int>(), 0);
        for (var arrived = 0; served < n; )
        {
            if (arrived < n && arrived - served < instance.BufferSize)
            {
                var (item, color) = (arrived, colors[arrived++]);
                if (serverOf[color] != Unloaded)
                {
                    Serve(item, count: 1);
                    continue;
                }

                seats[color] = seats[color] == Unloaded ? claims.Take() : seats[color];
                claims.Set(seats[color], policy.Admit(claims[seats[color]], item, next[item]));
                continue;
            }

            if (cancellation.IsCancellationRequested)
            {
                return null;
            }

            var winner = claims[claims.Winner(policy.ClockAt(arrived))];
            var chosen = colors[(int)winner.Oldest];
            claims.Vacate(seats[chosen]);
            (policy, seats[chosen]) = (policy.After(winner), Unloaded);
            if (inUse < serverCount)
            {
                serverOf[chosen] = inUse++;
            }
            else
            {
                var evicted = farthest.Dequeue();
                (serverOf[chosen], serverOf[evicted]) = (serverOf[evicted], Unloaded);
            }

            Serve((int)winner.Oldest, winner.Count);
        }

        return (order.Freeze(), servers.Freeze());

        void Serve(int item, int count)
        {
            var color = colors[item];
            for (; count > 0; count--, item = next[item])
            {
                (order[served], servers[served++]) = (item, serverOf[color]);
            }

            farthest.Enqueue(color, -item);
        }
    }
}
