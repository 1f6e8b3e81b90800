using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>The states of the paper's problem, guided by some prices or by none.</summary>
internal sealed record RunSpace(RunGraph Graph, RunPaths? Paths) : IStateSpace<Schedule>
{
    /// <summary>A second bound on the runs to come, in the same ticks.</summary>
    public SuffixFloor? Floor { get; init; }

    public int Edition => Floor?.Sweeps ?? 0;

    public TickScale Scale => new(Unit: 1, RunPaths.Scale);

    public bool RanksAreBounds => Paths is not null;

    public IPass? Begin(PassLimits limits, Schedule? best, Turn turn)
    {
        if (Paths is null)
        {
            return new Pass<RunMove>(new RunLayer(Graph.Transition, guide: null), limits);
        }

        var guide = turn.Budget.TrySpend(2 * Graph.PassWork)
            ? RunGuide.Of(Graph, Paths.Distance.Items, limits.MaxBytes, turn.Cancellation)
            : null;
        return guide is null
            ? null
            : new Pass<RunMove>(new RunLayer(Graph.Transition, guide) { Floor = Floor }, limits);
    }

    public Standing<Schedule> WithChoices(Standing<Schedule> standing, ImmutableArray<long> choices)
    {
        // A choice is the head after a run, so the item before it has the run's color.
        var transition = Graph.Transition;
        var colors = choices.Select(head => transition.Instance.Colors[transition.Queue[(int)head - 1]]);
        return standing.With(transition.Follow(colors, rest: standing.Plan));
    }
}
