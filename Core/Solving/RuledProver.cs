using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// <see cref="Prover"/> under rules: first by segments, and at last with passes over the whole. Costs come in finer
/// steps than runs, so the stride from one pass's limit to the next is steered to make each a few times the work of the
/// one before.
/// </summary>
internal sealed class RuledProver(RuledProgress start, CostToCome toCome, SearchSettings settings)
{
    private readonly SegmentProver? segments = start.Relaxation?.Best is { } paths
        ? new(start.Timetable, paths, start.TicksPerRun, settings)
        : null;

    // A pass can pause and go on under another budget, so it keeps its own count of work.
    private Budget passWork = new(long.MaxValue);
    private RuledSearch? pass;
    private long lastWork;
    private long stride = start.TicksPerRun / 4;
    private bool outOfMemory;

    /// <summary>
    /// Whether there is no bound to prune by, or a pass has outgrown the memory limit, as every later one would.
    /// </summary>
    public bool IsOver => !toCome.IsBound || outOfMemory;

    /// <summary>What about so much work adds.</summary>
    public RuledProgress Improved(RuledProgress progress, long work, Budget budget, Workers workers)
    {
        var end = budget.Spent + Math.Max(1, Math.Min(work, budget.Left));
        while (budget.Spent < end && !IsOver && !progress.IsProved && !workers.Stopped)
        {
            if (segments is { IsOver: false })
            {
                progress = progress.WithBound(segments.Round(budget, workers), BoundProof.ExhaustedSearch);
            }
            else if (Resume(progress, end - budget.Spent, budget, workers) is { } finding)
            {
                progress = progress.With(finding);
            }
        }

        return progress;
    }

    /// <summary>Works on the current pass, or a new one, for at most so long. Null if it has not ended.</summary>
    private RuledFinding? Resume(RuledProgress progress, long allowance, Budget budget, Workers workers)
    {
        if (pass is null || pass.Limit < progress.Bound)
        {
            var costs = progress.Timetable.Costs;
            stride = costs.RoundUp(Math.Clamp(stride, 1, progress.Ticks));
            var limit = Math.Min(progress.Bound + stride - costs.Scale, progress.Limit);
            passWork = new(long.MaxValue);
            pass = new(progress.Timetable, toCome, limit, int.MaxValue, settings.MaxBytes / 2, workers, passWork);
        }

        var spentBefore = passWork.Spent;
        var finding = pass.Resume(allowance);
        budget.Spend(passWork.Spent - spentBefore);
        if (finding is null)
        {
            return null;
        }

        if (passWork.Spent < 2 * lastWork)
        {
            stride *= 2;
        }
        else if (passWork.Spent > 5 * lastWork)
        {
            stride /= 2;
        }

        pass = null;
        lastWork = passWork.Spent;
        outOfMemory = finding.OutOfMemory;
        return finding;
    }
}
