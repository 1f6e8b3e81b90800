using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// An item, the lane that it leaves from, and the server that takes it. Without lanes, the lane is 0.
/// </summary>
internal readonly record struct ItemRoute(int Item, short Lane, short Server)
{
    public long Packed => ((long)Item << 32) + (Lane << 16) + Server;

    public static ItemRoute Unpacked(long choice) => new((int)(choice >> 32), (short)(choice >> 16), (short)choice);
}

/// <summary>One item served from a state.</summary>
/// <param name="Rank">The cost afterwards, and what the guide expects from there.</param>
/// <param name="Cost">The cost afterwards.</param>
/// <param name="State">The state that it starts from.</param>
/// <param name="Place">How many older items wait.</param>
/// <param name="Route">The item and its way.</param>
internal readonly record struct ItemMove(long Rank, long Cost, int State, int Place, ItemRoute Route) : IMove
{
    public long Choice => Route.Packed;
}
