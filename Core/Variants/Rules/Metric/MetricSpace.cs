using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// An instance without its limits and batches, and with <see cref="MetricCosts"/>. That is a relaxation, so a pass
/// bounds the instance itself. Where it has no other rules and no detour is cheaper, the pass solves it.
/// </summary>
internal sealed record MetricSpace(Timetable Timetable) : IStateSpace<Schedule>
{
    // The shortest paths take C^3 steps.
    private const int MostColors = 128;

    // It either keeps its layers small and ends, or swells before the first buffer is empty.
    private const long WorkPerItem = 4_000_000;
    private const int AdvanceItems = 20;

    public TickScale Scale => Timetable.Costs.Scale;

    public bool RanksAreBounds => true;

    /// <summary>The exact pass as a method, or none if there are too many colors for it.</summary>
    public static Method<Schedule>[] Probe(Timetable timetable, SearchSettings settings, long workPerItem = WorkPerItem)
    {
        var space = new MetricSpace(timetable);
        return timetable.Instance.ColorCount <= MostColors
            ?
            [
                new Probe<Schedule>("dominance", space, settings.BeamBytes, workPerItem, AdvanceItems * WorkPerItem)
                {
                    Share = 0.5,
                },
            ]
            : [];
    }

    public IPass Begin(PassLimits limits, Schedule? best, Turn turn)
    {
        var costs = new MetricCosts(Timetable.Costs, Timetable.Instance.ColorCount);
        return new Pass<MetricMove>(new MetricLayer(Timetable.Transition, costs), limits);
    }

    public Standing<Schedule> WithChoices(Standing<Schedule> standing, ImmutableArray<long> choices)
    {
        var instance = Timetable.Instance;
        var withoutRules = new Transition(instance with { Rules = Rules.None });
        var colors = choices.Select(color => (int)color).Where(color => color != Timetable.NoColor);
        return standing.WithOrder(instance, withoutRules.Follow(colors).Order);
    }
}
