using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>The states with several servers, pruned by some rents or by none.</summary>
internal sealed record ServerSpace(Transition Transition, int ServerCount, RentCertificate? Rents)
    : IStateSpace<Schedule>
{
    public TickScale Scale => new(Unit: 1, RentFloor.TicksPerLoad);

    public bool RanksAreBounds => Rents is not null;

    public IPass? Begin(PassLimits limits, Schedule? best, Turn turn)
    {
        RentFloor? floor = null;
        if (Rents is not null)
        {
            if (RentPlans.Under(Transition, ServerCount, Rents, factor: 1, turn) is not { } plans)
            {
                return null;
            }

            floor = new(Transition, plans);
            turn.Budget.Spend(2L * Transition.Instance.ItemCount * Transition.Instance.ItemCount);
        }

        return new Pass<ServerMove>(new ServerLayer(Transition, ServerCount, floor), limits);
    }

    public Standing<Schedule> WithChoices(Standing<Schedule> standing, ImmutableArray<long> choices) =>
        standing.With(Loads.ScheduleOf(Transition, ServerCount, choices));
}
