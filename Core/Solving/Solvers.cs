using LanguageExt;
using SortingBuffer.Engine;
using SortingBuffer.Policies;
using SortingBuffer.TwoSlot;
using SortingBuffer.Variants;
using Solutions = LanguageExt.Either<
    SortingBuffer.SortingError,
    System.Collections.Generic.IEnumerable<SortingBuffer.Solution>
>;

namespace SortingBuffer;

/// <summary>A call of the solver whose arguments have been checked.</summary>
internal sealed record Request(Instance Instance, SolveOptions Options, Schedule? WarmStart, SearchSettings Settings)
{
    public Policy Policy => new(Options.Algorithm.AsPolicy()!.Value, Options.Seed);
}

/// <summary>How each row of <see cref="SupportTable"/> is started.</summary>
internal static class Solvers
{
    public static Solutions ByTwoSlots(Request call) => Once(() => TwoSlotProgram.Solve(call.Instance));

    public static Solutions SearchRuns(Request call) =>
        Solutions.Right(Driven(() => RunSearch.Of(call.Instance, call.WarmStart, call.Options.Seed, call.Settings)));

    public static Solutions SearchServers(Request call) =>
        Solutions.Right(
            Driven(() =>
                ServerSearch.Of(call.Instance, call.Options.Servers, call.WarmStart, call.Options.Seed, call.Settings)
            )
        );

    public static Solutions SearchUnderRules(Request call) =>
        RuledSearch.Of(call.Instance, call.WarmStart, call.Options.Seed, call.Settings).Map(Driven);

    public static Solutions SearchByItems(Request call) =>
        ColorOrder.CanMatter(call.Instance) || call.Options.Servers > 1
            ? ItemSearch
                .Of(call.Instance, call.Options.Servers, call.WarmStart, call.Options.Seed, call.Settings)
                .Map(Driven)
            : SearchUnderRules(call);

    public static Solutions ByTextbook(Request call) =>
        AtOnce(Textbook.Solve(call.Instance, call.Settings.MaxBytes, call.Settings.Workers.Cancellation));

    public static Solutions ByTextbookOnServers(Request call) =>
        AtOnce(ServerSearch.Exact(call.Instance, call.Options.Servers, call.Settings));

    public static Solutions ByPolicy(Request call) =>
        Once(() => Counted(call, PolicyRun.Schedule(new(call.Instance), call.Policy), call.Instance.ColorCount));

    public static Solutions ByPolicyOnServers(Request call) =>
        Once(() =>
            Counted(
                call,
                ServerRun.Of(call.Instance, call.Policy, call.Options.Servers, default)!,
                call.Instance.ColorCount
            )
        );

    public static Solutions ByPolicyUnderRules(Request call)
    {
        var timetable = new Timetable(call.Instance);
        if (RuledPolicyRun.Schedule(timetable, call.Policy, CancellationToken.None) is not { } schedule)
        {
            // A policy lets no item pass, but what it calls impossible must be so for an order that does.
            var loosest = call.Instance.Rules.PassSameColor
                ? new(ColorOrder.WithSortedDeadlines(call.Instance))
                : timetable;
            return Obstacles.Find(loosest) ?? (SortingError)new SortingError.NoScheduleFound(call.Options.Algorithm);
        }

        return AtOnce(Counted(call, schedule, RuledOpening.CountingBound(timetable)));
    }

    public static Solutions ByPlantRule(Request call)
    {
        var relaxed = new ItemProblem(call.Instance, serverCount: 1).Relaxed;
        return PlantRule.Schedule(call.Instance) is { } schedule
            ? AtOnce(Counted(call, schedule, RuledOpening.CountingBound(relaxed)))
            : Obstacles.Find(relaxed) ?? (SortingError)new SortingError.NoScheduleFound(call.Options.Algorithm);
    }

    /// <summary>No rule binds an input without items.</summary>
    public static Solutions WithoutItems(Request call)
    {
        var algorithm = call.Options.Algorithm.Searches() ? Algorithm.Search : call.Options.Algorithm;
        var empty = Schedule.ReplayRouted(call.Instance, [], new() { ServerCount = call.Options.Servers });
        return AtOnce(empty.Map(schedule => new Solution(algorithm, schedule, 0, BoundProof.ColorCount)));
    }

    private static Solution Counted(Request call, Schedule schedule, decimal bound) =>
        new(call.Options.Algorithm, schedule, bound, BoundProof.ColorCount);

    /// <summary>For an algorithm that may fail, and so cannot wait to be enumerated.</summary>
    private static Solutions AtOnce(Either<SortingError, Solution> result) =>
        result.Map<IEnumerable<Solution>>(solution => [solution]);

    private static Solutions Once(Func<Solution> solve) =>
        Solutions.Right(Enumerable.Repeat(solve, 1).Select(run => run()));

    /// <summary>
    /// A search from its start, each time that it is enumerated, without the steps that gain nothing.
    /// </summary>
    private static IEnumerable<Solution> Driven(Func<Driver<Schedule>> start)
    {
        static bool IsCertified(Standing<Schedule> standing) =>
            standing.Certificates.Claims().Any(claim => claim.Proof == standing.Proof);
        static bool HasGained(Standing<Schedule> now, Standing<Schedule> before) =>
            now.Cost < before.Cost || now.Bound > before.Bound || (IsCertified(now) && !IsCertified(before));

        Standing<Schedule>? last = null;
        foreach (var standing in start().Run())
        {
            if (last is null || (!ReferenceEquals(standing, last) && HasGained(standing, last)))
            {
                last = standing;
                yield return standing.ToSolution();
            }
        }
    }
}
