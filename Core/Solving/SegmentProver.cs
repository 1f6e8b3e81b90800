using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// Scratch that raises the bound segment by segment. The gap between the prices and the optimum is made of small parts
/// all along the input. One pass over the whole must allow for their sum from its first layer, at a cost that is
/// exponential in that sum. Each <see cref="Segment"/> needs only its own part, and loses a little at its ends.
/// </summary>
internal sealed class SegmentProver
{
    // Each round raises the limits by this fraction of a typical change.
    private const int StridesPerChange = 7;

    // So that one hard segment cannot hold up the rest, it may take only so many times the mean of the round before.
    private const int MostWorkPerMean = 10;
    private const long LeastWork = 10_000_000;

    // The memory limit is split this many ways whatever the number of threads, so that they cannot change a result.
    private const int MostAtOnce = 4;

    private readonly Timetable timetable;
    private readonly RuledPaths paths;
    private readonly long[] rebates;
    private readonly SearchSettings settings;
    private readonly long stride;
    private Part[] parts;
    private long meanWork;

    public SegmentProver(Timetable timetable, RuledPaths paths, long ticksPerRun, SearchSettings settings)
    {
        this.timetable = timetable;
        this.paths = paths;
        this.settings = settings;
        rebates = paths.Rebates(timetable);
        stride = Math.Max(1, ticksPerRun / StridesPerChange);
        var length = settings.SegmentItems + (2L * timetable.Instance.Slots);
        parts = Partition((int)(timetable.Instance.ItemCount / length), firstLimit: stride);
    }

    private enum Standing
    {
        Open,
        Exact,
        TooLarge,
    }

    /// <summary>
    /// Whether nothing more is to be had from segments. With only one left, a pass over the whole does better.
    /// </summary>
    public bool IsOver => parts.Length < 2 || !Array.Exists(parts, part => part.Standing == Standing.Open);

    /// <summary>
    /// Searches each open segment up to its next limit, and returns the bound, in ticks, that they now prove.
    /// </summary>
    public long Round(Budget budget, Workers workers)
    {
        var open = Enumerable.Range(0, parts.Length).Where(index => parts[index].Standing == Standing.Open).ToArray();
        var allowance = Math.Min(LeastWork + (MostWorkPerMean * meanWork), 1 + (budget.Left / open.Length));
        var shares = Array.ConvertAll(open, _ => new Budget(allowance));
        workers
            .AtMost(MostAtOnce)
            .Run(open.Length, index => parts[open[index]] = Searched(parts[open[index]], shares[index]));
        var work = shares.Sum(share => share.Spent);
        budget.Spend(work);
        meanWork = work / open.Length;
        var bound = paths.Value + parts.Sum(part => part.Surplus);

        // Once many segments have no more to give, fewer and longer ones lose less at their ends.
        if (2 * parts.Count(part => part.Standing == Standing.Exact) >= parts.Length)
        {
            parts = Partition(3 * parts.Length / 4, parts.Max(part => part.Limit));
        }

        return bound;
    }

    private Part[] Partition(int count, long firstLimit)
    {
        int Cut(int index) => (int)((long)index * timetable.Instance.ItemCount / count);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => new Part(Cut(index)..Cut(index + 1), firstLimit, Surplus: 0, Standing.Open)),
        ];
    }

    private Part Searched(Part part, Budget budget)
    {
        var maxBytes = settings.MaxBytes / 2 / MostAtOnce;
        var size = Segment.Size(timetable, part.Positions);
        if (size > maxBytes / Segment.BytesPerEntry)
        {
            return part with { Standing = Standing.TooLarge };
        }

        budget.Spend(10 * size);
        var segment = new Segment(timetable, paths, rebates, part.Positions, part.Limit);
        if (
            new SegmentSearch(timetable, segment).Run(maxBytes, budget, settings.Workers.Cancellation)
            is not { } surplus
        )
        {
            return budget.IsSpent ? part : part with { Standing = Standing.TooLarge };
        }

        return surplus <= part.Limit
            ? part with
            {
                Surplus = surplus,
                Standing = Standing.Exact,
            }
            : part with
            {
                Surplus = surplus,
                Limit = part.Limit + stride,
            };
    }

    /// <summary>
    /// A segment's positions, the limit of its next search, and the least surplus proved for it so far.
    /// </summary>
    private sealed record Part(Range Positions, long Limit, long Surplus, Standing Standing);
}
