using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>The states that name their items, guided by the prices of a relaxation or by none.</summary>
internal sealed record ItemSpace(ItemRows Rows, Guidance Guidance) : IStateSpace<Schedule>
{
    public TickScale Scale => Rows.Relaxed.Costs.Scale;

    public bool RanksAreBounds => Guidance.IsBound;

    public IPass? Begin(PassLimits limits, Schedule? best, Turn turn) =>
        Guidance.For(Rows.Relaxed, turn) is { } toCome ? new Pass<ItemMove>(new ItemLayer(Rows, toCome), limits) : null;

    public Standing<Schedule> WithChoices(Standing<Schedule> standing, ImmutableArray<long> choices) =>
        standing.With(Schedule.Of(Rows.Instance, [.. choices.Select(item => (int)item)]));
}
