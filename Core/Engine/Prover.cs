namespace SortingBuffer.Engine;

/// <summary>
/// Raises the bound with passes of unlimited width. A pass looks for a plan that costs little more than the bound, so
/// the guide prunes nearly everything. It finds the optimum, or shows that there is none so cheap.
/// </summary>
/// <param name="spaceNow">The states under the present guide, or null while that is too weak to prove with.</param>
/// <param name="typicalCost">What one decision of a plan costs, roughly.</param>
/// <param name="maxBytes">The memory for a pass.</param>
internal sealed class Prover<TPlan>(Func<IStateSpace<TPlan>?> spaceNow, decimal typicalCost, long maxBytes)
    : Method<TPlan>("proofs")
    where TPlan : class
{
    // The work of a pass is exponential in the gap. With more typical costs than this in it, beams do more good.
    private const int WideGap = 24;
    private const int ShareDivisorInWideGap = 8;

    private IStateSpace<TPlan>? space;
    private IPass? pass;
    private decimal stride = typicalCost / 4;
    private long work;
    private long lastWork;
    private bool isOver;

    public override double ShareAt(Standing<TPlan> standing) =>
        (standing.Cost - standing.Bound) / WideGap > typicalCost ? Share / ShareDivisorInWideGap : Share;

    public override Step<TPlan>? Next(Standing<TPlan> standing)
    {
        // Another method may have proved what this pass is about.
        if (pass is not null && pass.Limits.Limit < space!.Scale.Down(standing.Bound))
        {
            pass = null;
        }

        var newest = spaceNow();
        if (newest?.Edition > space?.Edition)
        {
            pass = null;
            isOver = false;
            stride = typicalCost / 4;
            lastWork = 0;
        }

        space = pass is null ? newest : space;
        return isOver || space is null ? null : turn => Prove(space, standing, turn);
    }

    private Standing<TPlan> Prove(IStateSpace<TPlan> guided, Standing<TPlan> standing, Turn turn)
    {
        if (pass is null)
        {
            // Without a guide a low limit prunes next to nothing, so one pass looks for any cheaper plan.
            stride = Math.Max(stride, guided.Scale.Unit);
            var isLastPass = !guided.RanksAreBounds || stride >= standing.Cost - standing.Bound;
            var limit = guided.Scale.Below(isLastPass ? standing.Cost : standing.Bound + stride);
            pass = guided.Begin(new(limit, int.MaxValue, maxBytes), standing.Plan, turn);
            work = -turn.Budget.Spent;
        }

        var finding = pass?.Resume(turn);
        work += turn.Budget.Spent;
        if (finding is null)
        {
            return standing;
        }

        // Under this guide every later pass would outgrow the memory too. And a plan that an exact pass finds is the
        // best.
        isOver = finding.OutOfMemory || finding.Choices is not null;
        pass = null;
        Steer();
        return guided.WithFinding(standing, finding);
    }

    /// <summary>Each pass should take a few times the work of the one before, so that the last is most of it.</summary>
    private void Steer()
    {
        var growth = (double)work / Math.Max(1, lastWork);
        var factor = growth switch
        {
            < 1.5 => 4m,
            < 2.5 => 2m,
            < 6 => 1m,
            _ => 0.5m,
        };
        stride = factor * Math.Min(stride, TickScale.Never / 8);
        lastWork = work;
    }
}
