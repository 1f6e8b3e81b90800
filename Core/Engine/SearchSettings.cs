namespace SortingBuffer.Engine;

/// <summary>
/// The means of a search. Tests shrink the sizes, so that inputs within reach of brute force get beams and windows.
/// </summary>
/// <param name="Work">The budget.</param>
/// <param name="MaxBytes">The memory limit.</param>
/// <param name="Workers">The threads and the signal to stop.</param>
/// <param name="FirstWidth">The width of the first beam.</param>
/// <param name="WindowItems">The least length of a window.</param>
/// <param name="WindowRunsPerLoss">The least cost of a window, in multiples of what a cut can lose.</param>
/// <param name="ProbeWorkPerItem">What the first, exact pass may spend on each item before it gives up.</param>
/// <param name="CutSpacing">
/// The distance between two suffixes that are bounded, beyond a quarter of the buffer size.
/// </param>
/// <param name="Without">The name of a method that is switched off, to see what it buys.</param>
internal sealed record SearchSettings(
    long Work,
    long MaxBytes,
    Workers Workers,
    int FirstWidth = 16,
    int WindowItems = 8192,
    int WindowRunsPerLoss = 200,
    int ProbeWorkPerItem = 12_000,
    int CutSpacing = 20,
    string? Without = null
)
{
    /// <summary>From so many items on, even a narrow beam takes a good part of a second.</summary>
    public const int LongInput = 50_000;

    /// <summary>
    /// Whether this is the search of one window among many. Its steps then run one at a time and never pause, so that
    /// the windows that wait hold little memory.
    /// </summary>
    public bool IsWindow { get; init; }

    /// <summary>Beside the memory limit, a bound may take so many bytes for each item.</summary>
    public int BytesPerItem { get; init; } = 300;

    /// <summary>A beam and a proof may be under way at once, and their guides need the rest.</summary>
    public long BeamBytes => MaxBytes / 4;

    public long ProofBytes => MaxBytes / 2;

    /// <summary>The settings for one of so many that share the memory.</summary>
    public SearchSettings SplitAmong(int count) =>
        this with
        {
            MaxBytes = MaxBytes / count,
            BytesPerItem = BytesPerItem / count,
        };

    /// <summary>On a long input the first beam is narrow, so that it ends soon.</summary>
    public static int FirstWidthFor(int itemCount) => itemCount < LongInput ? 16 : 4;

    /// <summary>What an effort buys. It grows with the input, so that a long one is at least looked at.</summary>
    public static long WorkOf(int effort, int itemCount)
    {
        if (effort == int.MaxValue)
        {
            return long.MaxValue;
        }

        var workPerEffort = 30_000_000 + (120L * itemCount);
        return effort < long.MaxValue / workPerEffort ? effort * workPerEffort : long.MaxValue;
    }
}
