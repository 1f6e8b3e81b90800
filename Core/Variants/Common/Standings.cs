using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>Between the engine's standings and the model's schedules and solutions.</summary>
internal static class Standings
{
    /// <summary>The standing of a schedule, with a bound that comes from counting.</summary>
    public static Standing<Schedule> Of(Schedule? schedule, decimal countedBound) =>
        new Standing<Schedule>().With(schedule).WithBound(countedBound, BoundProof.ColorCount);

    /// <summary>Takes the schedule if it is cheaper.</summary>
    public static Standing<Schedule> With(this Standing<Schedule> standing, Schedule? schedule) =>
        schedule is null ? standing : standing.WithPlan(schedule, schedule.WeightedCost);

    /// <summary>Takes an order if it is a cheaper schedule.</summary>
    public static Standing<Schedule> WithOrder(
        this Standing<Schedule> standing,
        Instance instance,
        ImmutableArray<int> order
    ) => Schedule.Replay(instance, order).TryGet(out var schedule, out _) ? standing.With(schedule) : standing;

    /// <summary>The solution of a standing that has a schedule.</summary>
    public static Solution ToSolution(this Standing<Schedule> standing, Algorithm algorithm = Algorithm.Search) =>
        new(algorithm, standing.Plan!, standing.Bound, standing.Proof) { Certificates = standing.Certificates };

    /// <summary>The solution after a change to its standing. A schedule that it gains must fit its instance.</summary>
    public static Solution Changed(this Solution solution, Func<Standing<Schedule>, Standing<Schedule>> change)
    {
        var changed = change(solution.ToStanding());
        var schedule = changed.Plan!.For(solution.Schedule.Instance);
        return new(solution.Algorithm, schedule, changed.Bound, changed.Proof) { Certificates = changed.Certificates };
    }

    public static Solution WithBestOf(this Solution solution, Solution other) =>
        solution.Changed(standing => standing.WithBestOf(other.ToStanding()));

    private static Standing<Schedule> ToStanding(this Solution solution) =>
        Of(solution.Schedule, countedBound: 0)
            .WithBound(solution.Weighted.LowerBound, solution.Weighted.Proof)
            .WithCertificates(solution.Certificates);
}
