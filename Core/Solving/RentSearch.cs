using SortingBuffer.Policies;
using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// Scratch for the search by rents: better rents while they pay, and ever wider beams that they guide.
/// </summary>
internal sealed class RentSearch(Transition transition, int serverCount, int firstCost, SearchSettings settings)
{
    // A schedule pays more than the bound, and rents that are a little too high guide it better.
    private const double GuideFactor = 1.15;

    // A beam whose every unit of width costs this much would not end in any useful time.
    private const double MostWorkPerWidth = 2e9;

    private readonly RentAscent ascent = new(transition, serverCount, firstCost);
    private long width = settings.FirstWidth / 4;
    private long rentWork;
    private long beamWork;

    public bool IsOver => ascent.Settled && !BeamFits;

    public bool HasSettled => ascent.Settled;

    private bool BeamFits =>
        width <= Math.Min(int.MaxValue, RentBeam.WidestFor(transition.Instance, serverCount, settings.MaxBytes / 2))
        && RentBeam.WorkPerWidth(transition.Instance, firstCost) <= MostWorkPerWidth;

    /// <summary>
    /// The solution after a stage of rents or a beam, whichever is behind with its share of the work.
    /// </summary>
    public Solution Step(Solution best, Budget budget, Workers workers)
    {
        var spentBefore = budget.Spent;
        var isBeamsTurn = ascent.Settled || 2 * beamWork < rentWork;
        if (ascent.Best is not null && BeamFits && isBeamsTurn)
        {
            var searched = Searched(best, budget, workers);
            beamWork += budget.Spent - spentBefore;
            return searched;
        }

        ascent.Advance(budget, workers);
        rentWork += budget.Spent - spentBefore;
        return ascent.Best is { } certificate ? best.WithCertificate(certificate) : best;
    }

    /// <summary>The exact bound from any state, under the present rents. Null if cancelled.</summary>
    public RentFloor? Floor(Budget budget, Workers workers) =>
        ascent.PlansAt(factor: 1, budget, workers) is var (rents, plans) ? new(transition, rents, plans) : null;

    private Solution Searched(Solution best, Budget budget, Workers workers)
    {
        if (ascent.PlansAt(GuideFactor, budget, workers) is not var (rents, plans))
        {
            return best;
        }

        var guide = new RentGuide(transition, rents, plans);
        if (
            RentBeam.Run(transition, guide, serverCount, best.Cost, (int)Math.Max(1, width), budget, workers)
            is not { } choices
        )
        {
            return best;
        }

        var order = ServerRun.OrderOf(transition, choices);
        var schedule =
            serverCount > 1
                ? ServerRun.Assign(transition.Instance, order, serverCount)
                : transition.Follow(transition.ChoicesOf(order));
        budget.Spend(50L * order.Length);
        width = width < 16 ? 4 * Math.Max(1, width) : 2 * width;
        return best.WithSchedule(schedule);
    }
}
