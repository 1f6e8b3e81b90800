using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// Scratch that raises the lower bound with passes of unlimited width. A pass looks for a schedule that costs little
/// more than the bound, so the guide prunes nearly everything. It finds the optimum, or shows that there is none so
/// cheap.
/// </summary>
internal sealed class Prover(Transition transition, SearchSettings settings, Budget budget)
{
    private LayeredSearch? pass;
    private long work;
    private long lastWork;
    private int stride = 1;

    /// <summary>Whether a pass has outgrown the memory limit, as every later one would.</summary>
    public bool OutOfMemory { get; private set; }

    /// <summary>Works on the current pass, or a new one, for at most so long. Null if it has not ended.</summary>
    public Finding? Resume(Solution best, RunGuide guide, long allowance)
    {
        if (pass is null || pass.Limit < best.LowerBound)
        {
            var limit = Math.Min(best.LowerBound + stride, best.Cost) - 1;
            pass = new(transition, guide, limit, int.MaxValue, settings.MaxBytes / 2, settings.Workers, budget);
            work = 0;
        }

        var before = budget.Spent;
        var finding = pass.Resume(allowance);
        work += budget.Spent - before;
        if (finding is not null)
        {
            // Where dominance and not the guide keeps the layers small, one more run hardly adds work: take more at
            // once.
            stride = work < 3 * lastWork ? Math.Min(4 * stride, best.Cost) : 1;
            pass = null;
            lastWork = work;
            OutOfMemory = finding.OutOfMemory;
        }

        return finding;
    }
}
