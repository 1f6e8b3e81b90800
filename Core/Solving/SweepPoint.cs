using System.ComponentModel;

namespace SortingBuffer;

/// <summary>What one buffer size buys: the older form of <see cref="TradeOff"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SweepPoint
{
    /// <summary>Makes one, as a test or a serializer would.</summary>
    public SweepPoint(int bufferSize, Solution solution)
    {
        BufferSize = bufferSize;
        Solution = solution;
    }

    /// <summary>The number of slots.</summary>
    public int BufferSize { get; }

    /// <summary>The best schedule and bound for it.</summary>
    public Solution Solution { get; }
}
