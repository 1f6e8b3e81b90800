using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// Scratch that raises the bound for several servers with exact passes. On a short input a pass looks for a schedule at
/// the bound, and the rents prune nearly everything. Otherwise it looks for any better one, which a small buffer
/// allows.
/// </summary>
internal sealed class ServerProver(Transition transition, int serverCount, SearchSettings settings)
{
    private readonly int width = ServerSearch.WidestFor(transition.Instance, serverCount, settings.MaxBytes);
    private RentFloor? floor;

    // Where the rents do not keep the layers small, dominance may: then one pass for any better schedule is cheaper.
    private int stride = 1;
    private long lastWork;
    private bool outOfMemory;

    /// <summary>Whether a pass has outgrown the memory limit, as every later one would.</summary>
    public bool IsOver => outOfMemory || width == 0;

    /// <summary>What the passes that end within so much work add.</summary>
    public Solution Improved(Solution best, RentSearch rents, long work, Budget budget)
    {
        var allowance = new Budget(Math.Min(work, budget.Left));
        var itemCount = transition.Instance.ItemCount;
        if (floor is null && itemCount <= RentFloor.MostItems && 4L * itemCount * itemCount <= settings.MaxBytes)
        {
            floor = rents.Floor(allowance, settings.Workers);
        }

        while (!best.IsOptimal && !IsOver)
        {
            var spentBefore = allowance.Spent;
            var limit = floor is null ? best.Cost - 1 : Math.Min(best.LowerBound + stride, best.Cost) - 1;
            if (
                ServerSearch.Pass(
                    transition,
                    serverCount,
                    limit,
                    width,
                    floor,
                    allowance,
                    settings.Workers.Cancellation
                )
                is not var (found, isExact)
            )
            {
                break;
            }

            outOfMemory = !isExact;
            best = found is null ? best : best.WithSchedule(found);
            best = isExact ? best.WithBound(found?.Cost ?? limit + 1, BoundProof.ExhaustedSearch) : best;
            var passWork = allowance.Spent - spentBefore;
            stride = passWork < 2 * lastWork ? Math.Min(4 * stride, best.Cost) : 1;
            lastWork = passWork;
        }

        budget.Spend(allowance.Spent);
        return best;
    }
}
