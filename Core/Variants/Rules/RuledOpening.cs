using LanguageExt;
using SortingBuffer.Engine;
using SortingBuffer.Policies;

namespace SortingBuffer.Variants;

/// <summary>Finds a first schedule under rules, or proves that there is none.</summary>
internal static class RuledOpening
{
    // Whatever the effort and the time limit, a narrow beam may look this long for a way that the policies missed.
    private const long LeastWork = 50_000_000;
    private const long LeastWorkPerItem = 10_000;
    private const int NarrowWidth = 4;

    /// <summary>What is known without a search worth the name. It may have no schedule yet.</summary>
    public static Either<SortingError, Standing<Schedule>> Of(
        Timetable timetable,
        Schedule? warmStart,
        int seed,
        SearchSettings settings
    )
    {
        if (Obstacles.Find(timetable) is { } obstacle)
        {
            return obstacle;
        }

        var instance = timetable.Instance;
        var standing = Standings.Of(schedule: null, CountingBound(timetable));
        if (warmStart is not null)
        {
            // A warm start may keep items' own delays only by letting them pass others of their color, which ours never
            // do.
            var inOrder = timetable.Transition.OlderFirst(
                warmStart.Order.Select(item => timetable.Instance.Colors[item])
            );
            if (!Schedule.Replay(timetable.Instance, inOrder).TryGet(out var warm, out var broken))
            {
                return new SortingError.InvalidArgument(
                    nameof(SolveOptions.WarmStart),
                    $"The warm start fails once each color keeps its order (PassSameColor lifts that). {broken}"
                );
            }

            standing = standing.With(warm);
        }

        Schedule? ByPolicy(Policy policy, CancellationToken stop) => RuledPolicyRun.Schedule(timetable, policy, stop);
        standing = PolicySchedules
            .EachPolicy(instance, seed, settings.Workers, ByPolicy)
            .Aggregate(standing.WithOrder(instance, instance.InputOrder()), Standings.With);
        return WithNarrowBeam(standing, new RuledSpace(timetable, Guidance.None), instance, settings);
    }

    /// <summary>If there is no schedule yet, a short beam without a guide, which nothing interrupts.</summary>
    public static Standing<Schedule> WithNarrowBeam(
        Standing<Schedule> standing,
        IStateSpace<Schedule> space,
        Instance instance,
        SearchSettings settings
    )
    {
        if (standing.Plan is not null)
        {
            return standing;
        }

        var budget = new Budget(LeastWork + (LeastWorkPerItem * instance.ItemCount));
        var turn = new Turn(budget, new(Threads: 1, CancellationToken.None));
        var limits = new PassLimits(Ticks.Forbidden, Math.Min(NarrowWidth, settings.FirstWidth), settings.BeamBytes);
        var finding = space.Begin(limits, best: null, turn)!.Resume(turn);
        return finding is null ? standing : space.WithFinding(standing, finding);
    }

    /// <summary>The counting bound for one server.</summary>
    public static decimal CountingBound(Timetable timetable) =>
        CountingBound(
            timetable,
            [
                [.. Enumerable.Range(0, timetable.Instance.ColorCount).Select(timetable.Costs.Begin)],
            ]
        );

    /// <summary>
    /// Each color is changed to once, unless a server begins with it, and needs a batch for so many of its items.
    /// </summary>
    /// <param name="timetable">The instance.</param>
    /// <param name="begins">By server and color, what its first item costs.</param>
    public static decimal CountingBound(Timetable timetable, ImmutableArray<ImmutableArray<long>> begins)
    {
        var costs = timetable.Costs;
        var total = 0L;
        var savedByGoingFirst = new long[begins.Length];
        for (var color = 0; color < timetable.Instance.ColorCount; color++)
        {
            var entry = Math.Min(costs.CheapestEntries[color], costs.Dearest);
            var items = timetable.EndOf(color) - timetable.Transition.Starts[color];
            var furtherBatches = (items - 1) / (timetable.FreshRoom + 1);
            var setUp = costs.HasBatches ? costs.SetUp(color) : entry;
            total += entry + (furtherBatches * Math.Min(entry, setUp));
            for (var server = 0; server < begins.Length; server++)
            {
                savedByGoingFirst[server] = Math.Max(savedByGoingFirst[server], entry - begins[server][color]);
            }
        }

        return costs.Scale.BoundOf(total - savedByGoingFirst.Sum());
    }

    /// <summary>
    /// Names the stretch where every way ends, and the rule that the input's own order breaks nearest to it.
    /// </summary>
    public static SortingError.Impossible DeadEnd(Timetable timetable, int furthest)
    {
        var instance = timetable.Instance;
        var lastArrival = timetable.Transition.Arrived(furthest) - 1;
        var nearest = RuleReplay
            .BrokenRules(instance, instance.InputOrder(), Routing.None)
            .MinBy(broken => Math.Abs(broken.Item - lastArrival))!;
        if (nearest.Rule == RuleKind.RunLimit)
        {
            var run = Obstacles.LongRuns(instance).First(run => run.Last >= nearest.Item);
            return new(RuleKind.RunLimit, run.Color, run.First, run.Last);
        }

        var firstItem = Math.Max(0, Math.Min(furthest, nearest.Item) - 1);
        return new(RuleKind.ForbiddenChange, color: null, firstItem, Math.Max(lastArrival, nearest.Item));
    }
}
