using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>The states under rules, guided by some prices or by none.</summary>
internal sealed record RuledSpace(Timetable Timetable, Guidance Guidance) : IStateSpace<Schedule>
{
    public TickScale Scale => Timetable.Costs.Scale;

    public bool RanksAreBounds => Guidance.IsBound;

    public IPass Begin(PassLimits limits, Schedule? best, Turn turn) =>
        new Pass<RuledMove>(new RuledLayer(Timetable, Guidance.For(Timetable), best), limits);

    /// <summary>
    /// A choice is the color of one item. After a beginning the best schedule takes over. It may have changed since, or
    /// make a run too long where the two meet, so the replay decides.
    /// </summary>
    public Standing<Schedule> WithChoices(Standing<Schedule> standing, ImmutableArray<long> choices)
    {
        var beginning = Timetable.Transition.OlderFirst(choices.Select(color => (int)color));
        var rest = standing.Plan?.Order.Skip(choices.Length) ?? [];
        return standing.WithOrder(Timetable.Instance, [.. beginning, .. rest]);
    }
}
