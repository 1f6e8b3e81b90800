namespace SortingBuffer.Engine;

/// <summary>
/// One exact pass without a guide, which is given up as soon as it is dear for the progress that it makes.
/// </summary>
/// <param name="name">What the manual calls it.</param>
/// <param name="space">The states.</param>
/// <param name="maxBytes">The memory for the pass.</param>
/// <param name="workPerProgress">What it may spend for each unit of <see cref="IPass.Progress"/>.</param>
/// <param name="advance">Layers swell and shrink, so it may spend this much more.</param>
internal sealed class Probe<TPlan>(
    string name,
    IStateSpace<TPlan> space,
    long maxBytes,
    long workPerProgress,
    long advance
) : Method<TPlan>(name)
    where TPlan : class
{
    private const int AdvanceSteps = 8;

    private IPass? pass;
    private long work;
    private bool isOver;

    public override Step<TPlan>? Next(Standing<TPlan> standing) => isOver ? null : turn => Try(standing, turn);

    public override Standing<TPlan> Finish(Standing<TPlan> standing) =>
        pass is null ? standing : space.WithFinding(standing, pass.GiveUp());

    /// <summary>A pass that swells at once is hopeless, so most of the advance has to be earned.</summary>
    private long Allowed(int progress)
    {
        var earned = workPerProgress * progress;
        return earned + Math.Min(advance, (advance / AdvanceSteps) + (AdvanceSteps * earned));
    }

    private Standing<TPlan> Try(Standing<TPlan> standing, Turn turn)
    {
        pass ??= space.Begin(new(space.Scale.Below(standing.Cost), int.MaxValue, maxBytes), standing.Plan, turn);
        while (pass is not null && turn.GoesOn)
        {
            var isDear = pass.WasCut || work + turn.Budget.Spent >= Allowed(pass.Progress);
            if ((isDear ? pass.GiveUp() : pass.Resume(turn.ForOneLayer())) is { } finding)
            {
                isOver = true;
                pass = null;
                return space.WithFinding(standing, finding);
            }
        }

        work += turn.Budget.Spent;
        return standing;
    }
}
