namespace SortingBuffer;

/// <summary>What one buffer size buys.</summary>
public sealed record SweepPoint
{
    internal SweepPoint(int bufferSize, Solution solution)
    {
        BufferSize = bufferSize;
        Solution = solution;
    }

    /// <summary>The number of slots.</summary>
    public int BufferSize { get; }

    /// <summary>The best schedule and bound for it.</summary>
    public Solution Solution { get; }
}
