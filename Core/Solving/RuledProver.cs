using SortingBuffer.Search;

namespace SortingBuffer;

/// <summary>
/// <see cref="Prover"/> under rules. Costs come in finer steps than runs, so the stride from one limit to the next is
/// steered to make each pass a few times the work of the one before.
/// </summary>
internal sealed class RuledProver(Outlook outlook, SearchSettings settings, Budget budget)
{
    private RuledSearch? pass;
    private long work;
    private long lastWork;
    private long stride;

    /// <summary>Whether a pass has outgrown the memory limit, as every later one would.</summary>
    public bool OutOfMemory { get; private set; }

    /// <summary>Works on the current pass, or a new one, for at most so long. Null if it has not ended.</summary>
    public RuledFinding? Resume(RuledProgress progress, long allowance)
    {
        if (pass is null || pass.Limit < progress.Bound)
        {
            var tariff = progress.Timetable.Tariff;

            stride = tariff.RoundUp(Math.Clamp(stride == 0 ? progress.TicksPerRun / 4 : stride, 1, progress.Ticks));
            var limit = Math.Min(progress.Bound + stride - tariff.Scale, progress.Limit);
            pass = new(progress.Timetable, outlook, limit, int.MaxValue, settings.MaxBytes, settings.Workers, budget);
            work = 0;
        }

        var spentBefore = budget.Spent;
        var finding = pass.Resume(allowance);
        work += budget.Spent - spentBefore;
        if (finding is null)
        {
            return null;
        }

        if (work < 2 * lastWork)
        {
            stride *= 2;
        }
        else if (work > 5 * lastWork)
        {
            stride = Math.Max(1, stride / 2);
        }

        pass = null;
        lastWork = work;
        OutOfMemory = finding.OutOfMemory;
        return finding;
    }
}
