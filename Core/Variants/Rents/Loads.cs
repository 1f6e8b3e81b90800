using SortingBuffer.Policies;

namespace SortingBuffer.Variants;

/// <summary>The choices with several servers: a color to load, and the color given up for it.</summary>
internal static class Loads
{
    /// <summary>What is given up if the load takes a server that is free.</summary>
    public const int Free = -1;

    public static long Choice(int load, int evict) => ((long)load << 32) | (uint)evict;

    /// <summary>The schedule that some choices make. To make the same choice again changes nothing.</summary>
    public static Schedule ScheduleOf(Transition transition, int serverCount, ImmutableArray<long> choices)
    {
        var order = OrderOf(transition, choices);
        return serverCount > 1
            ? ServerRun.Assign(transition.Instance, order, serverCount)
            : transition.Follow(transition.ChoicesOf(order));
    }

    private static (int Load, int Evict) Unpack(long choice) => ((int)(choice >> 32), unchecked((int)choice));

    /// <summary>
    /// The order in which the items leave if these loads are made whenever the buffer is full, and the rest at the end.
    /// </summary>
    private static ImmutableArray<int> OrderOf(Transition transition, ImmutableArray<long> choices)
    {
        var instance = transition.Instance;
        var order = ImmutableArray.CreateBuilder<int>(instance.ItemCount);
        var heads = transition.FirstHeads();
        var isLoaded = new bool[instance.ColorCount];
        var arrived = transition.Arrived(position: 0);
        foreach (var (load, evict) in choices.Select(Unpack))
        {
            if (evict != Free)
            {
                isLoaded[evict] = false;
            }

            isLoaded[load] = true;
            ServeArrived(load);
            while (arrived < transition.Arrived(order.Count))
            {
                var color = instance.Colors[arrived];
                arrived++;
                if (isLoaded[color])
                {
                    ServeArrived(color);
                }
            }
        }

        for (var color = 0; color < instance.ColorCount; color++)
        {
            ServeArrived(color);
        }

        return order.MoveToImmutable();

        void ServeArrived(int color)
        {
            for (; transition.Queue[heads[color]] < arrived; heads[color]++)
            {
                order.Add(transition.Queue[heads[color]]);
            }
        }
    }
}
