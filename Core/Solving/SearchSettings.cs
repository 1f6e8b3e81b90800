using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// The means of a search. Tests shrink the sizes, so that inputs within reach of brute force get beams and windows.
/// </summary>
/// <param name="Work">The budget.</param>
/// <param name="MaxBytes">The memory limit.</param>
/// <param name="Workers">The threads and the signal to stop.</param>
/// <param name="FirstWidth">The width of the first beam.</param>
/// <param name="WindowItems">The least length of a window.</param>
/// <param name="WindowRunsPerLoss">The least number of runs in a window for each run that a cut can lose.</param>
/// <param name="BlindShare">Beams go unguided until they have cost this share of what the first prices will.</param>
/// <param name="ProbeWorkPerItem">What the first, exact pass may spend on each item before it gives up.</param>
/// <param name="TriesWithoutRules">Whether a search under rules first sees what the paper's problem gives.</param>
/// <param name="SegmentItems">The length of the first segments, beyond twice the buffer size.</param>
internal sealed record SearchSettings(
    long Work,
    long MaxBytes,
    Workers Workers,
    int FirstWidth = 16,
    int WindowItems = 8192,
    int WindowRunsPerLoss = 200,
    double BlindShare = 0.05,
    int ProbeWorkPerItem = 12_000,
    bool TriesWithoutRules = true,
    int SegmentItems = 48
)
{
    public static SearchSettings Of(SolveOptions options, Instance instance, CancellationToken cancellation) =>
        new(
            WorkOf(options.Effort, instance),
            (long)options.MemoryLimitMegabytes << 20,
            new(options.Threads, cancellation)
        );

    public ImmutableArray<int> WindowStarts(Instance instance, int cost) =>
        Windows.Starts(instance, cost, WindowItems, WindowRunsPerLoss);

    /// <summary>What an effort buys. It grows with the input, so that a long one is at least looked at.</summary>
    public static long WorkOf(int effort, Instance instance)
    {
        if (effort == int.MaxValue)
        {
            return long.MaxValue;
        }

        var workPerEffort = 30_000_000 + (120L * instance.ItemCount);
        return (long)Int128.Min((Int128)effort * workPerEffort, long.MaxValue);
    }
}
