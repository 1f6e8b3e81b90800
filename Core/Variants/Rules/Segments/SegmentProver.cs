using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch that raises the bound segment by segment. The gap between the prices and the optimum is made of small parts
/// all along the input. One pass over the whole must allow for their sum from its first layer, at a cost that is
/// exponential in that sum. Each <see cref="Segment"/> needs only its own part, and loses a little at its ends.
/// </summary>
internal sealed class SegmentProver(Timetable timetable, RuledPrices prices, SearchSettings settings)
    : Method<Schedule>("segments")
{
    // Each round raises the limits by this fraction of a typical change.
    private const int StridesPerChange = 7;

    // So that one hard segment cannot hold up the rest, it may take only so many times the mean of the round before.
    private const int MostWorkPerMean = 10;
    private const long LeastWork = 10_000_000;

    // The memory limit is split this many ways whatever the number of threads, so that they cannot change a result.
    private const int MostAtOnce = 4;

    private RuledPaths? paths;
    private long[] rebates = [];
    private long stride;
    private Part[] parts = [];
    private long meanWork;

    private enum Progress
    {
        Open,
        Exact,
        TooLarge,
    }

    /// <summary>
    /// Whether nothing more is to be had from segments. With only one left, a pass over the whole does better.
    /// </summary>
    private bool IsOver =>
        paths is not null && (parts.Length < 2 || !Array.Exists(parts, part => part.Progress == Progress.Open));

    public override Step<Schedule>? Next(Standing<Schedule> standing)
    {
        if (paths is null && prices.AreFinal && prices.Best is not null && standing.Plan is not null)
        {
            paths = prices.Best;
            stride = Math.Max(1, timetable.Costs.Scale.Down(standing.Cost) / standing.Plan.Cost / StridesPerChange);
            var length = settings.SegmentItems + (2L * timetable.Instance.Slots);
            parts = Partition((int)(timetable.Instance.ItemCount / length), firstLimit: stride);
        }

        return paths is null || IsOver
            ? null
            : turn => standing.WithBound(timetable.Costs.Scale.BoundOf(Round(turn)), BoundProof.ExhaustedSearch);
    }

    /// <summary>Searches each open segment up to its next limit, and returns the bound that they now prove.</summary>
    private long Round(Turn turn)
    {
        var (budget, workers, _) = turn;
        rebates = rebates.Length == 0 ? paths!.Rebates(timetable) : rebates;
        var open = Enumerable.Range(0, parts.Length).Where(index => parts[index].Progress == Progress.Open).ToArray();
        var allowance = Math.Min(LeastWork + (MostWorkPerMean * meanWork), 1 + (budget.Left / open.Length));
        var shares = Array.ConvertAll(open, _ => new Budget(allowance));
        workers
            .AtMost(MostAtOnce)
            .Run(open.Length, index => parts[open[index]] = Searched(parts[open[index]], shares[index]));
        var work = shares.Sum(share => share.Spent);
        budget.Spend(work);
        meanWork = work / open.Length;
        var bound = paths!.Value + parts.Sum(part => part.Surplus);

        // Once many segments have no more to give, fewer and longer ones lose less at their ends.
        if (2 * parts.Count(part => part.Progress == Progress.Exact) >= parts.Length)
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
                .Select(index => new Part(Cut(index)..Cut(index + 1), firstLimit, Surplus: 0, Progress.Open)),
        ];
    }

    private Part Searched(Part part, Budget budget)
    {
        var maxBytes = settings.ProofBytes / MostAtOnce;
        var size = Segment.Size(timetable, part.Positions);
        if (size > maxBytes / Segment.BytesPerEntry)
        {
            return part with { Progress = Progress.TooLarge };
        }

        budget.Spend(10 * size);
        var segment = new Segment(timetable, paths!, rebates, part.Positions, part.Limit);
        if (
            new SegmentSearch(timetable, segment).Run(maxBytes, budget, settings.Workers.Cancellation)
            is not { } surplus
        )
        {
            return budget.IsSpent ? part : part with { Progress = Progress.TooLarge };
        }

        return surplus <= part.Limit
            ? part with
            {
                Surplus = surplus,
                Progress = Progress.Exact,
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
    private sealed record Part(Range Positions, long Limit, long Surplus, Progress Progress);
}
