using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// The states of an <see cref="ItemProblem"/>, guided by the prices of its relaxation, by rents, or by a guess.
/// </summary>
internal sealed record ItemSpace(ItemProblem Problem, Guidance Guidance) : IStateSpace<Schedule>
{
    /// <summary>Rents for the problem without rules, to rank by in place of the prices.</summary>
    public RentCertificate? Rents { get; init; }

    /// <summary>Whether it is for beams, whose ranks may add what tight lanes are thought to cost.</summary>
    public bool Estimates { get; init; }

    public TickScale Scale => Problem.Costs.Scale;

    public bool RanksAreBounds => Guidance.IsBound && !(Estimates && Problem.Lanes.Count > 0);

    public bool IsGuided => Guidance.IsBound || Rents is not null;

    public IPass? Begin(PassLimits limits, Schedule? best, Turn turn)
    {
        var transition = Problem.Relaxed.Transition;
        var plans = Rents is null
            ? null
            : RentPlans.Under(transition, Problem.ServerCount, Rents, RentSearch.GuideFactor, turn);
        if (Rents is not null && plans is null)
        {
            return null;
        }

        var ticksPerRun = best is null ? Problem.Costs.Dearest : (double)Scale.Down(best.WeightedCost) / best.Cost;

        // All slots barred to all items count as one run.
        var mostBars = Math.Max(1.0, (double)Problem.Lanes.Length * transition.Instance.Slots);
        var guide = new ItemGuide(
            Guidance.For(Problem.Spans),
            plans is null ? null : new(transition, plans.Rents, plans),
            TicksPerLoad: Math.Min(ticksPerRun, Problem.Costs.Dearest),
            TicksPerBar: Estimates ? ticksPerRun / mostBars : 0
        );
        return new Pass<ItemMove>(new ItemLayer(Problem, guide), limits);
    }

    public Standing<Schedule> WithChoices(Standing<Schedule> standing, ImmutableArray<long> choices)
    {
        var routes = choices.Select(ItemRoute.Unpacked).ToList();
        var routing = Routing
            .None.WithLanes(Problem.Lanes.Count == 0 ? [] : routes.Select(route => (int)route.Lane))
            .WithServers(routes.Select(route => (int)route.Server), Problem.ServerCount);
        return standing.With(
            Schedule.ReplayRouted(Problem.Instance, routes.Select(route => route.Item), routing).OrThrow()
        );
    }
}
