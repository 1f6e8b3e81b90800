using LanguageExt;
using SortingBuffer.Policies;
using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>Finds a first schedule under rules, or proves that there is none.</summary>
internal static class RuledOpening
{
    // Whatever the effort and the time limit, a narrow beam may look this long for a way that the policies missed.
    private const long LeastWork = 50_000_000;
    private const long LeastWorkPerItem = 10_000;
    private const int NarrowWidth = 4;

    public static Either<SortingError, RuledProgress> Of(
        Timetable timetable,
        Schedule? warmStart,
        int seed,
        SearchSettings settings,
        Budget budget
    )
    {
        if (Obstacles.Find(timetable) is { } obstacle)
        {
            return obstacle;
        }

        var progress = new RuledProgress(timetable, settings.FirstWidth).WithBound(
            CountingBound(timetable),
            BoundProof.ColorCount
        );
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
                    $"The warm start fails once each color keeps its order. {broken}"
                );
            }

            progress = progress.With(warm);
        }

        progress = SimpleSchedules(timetable, seed, settings)
            .Aggregate(progress, (best, schedule) => best.With(schedule));
        if (progress.Schedule is null)
        {
            var steady = settings with { Workers = new(Threads: 1, CancellationToken.None) };
            var allowance = new Budget(LeastWork + (LeastWorkPerItem * timetable.Instance.ItemCount));
            var narrow = progress with { Width = Math.Min(NarrowWidth, settings.FirstWidth) };
            progress = narrow.Searched(new CostToCome(timetable, guide: null), steady, allowance) with
            {
                Width = settings.FirstWidth,
            };
        }

        while (progress.Schedule is null && !progress.IsProved)
        {
            var canPrice = progress.CanPrice(settings);
            if (budget.IsSpent || settings.Workers.Stopped || (progress.OutOfMemory && !canPrice))
            {
                return new SortingError.NoScheduleFound(Algorithm.Search);
            }

            progress = canPrice
                ? progress.PricedAndSearched(settings, budget)
                : progress.Searched(progress.OutlookNow(settings, budget), settings, budget);
        }

        return progress.Schedule is null ? DeadEnd(timetable, progress.Furthest) : progress;
    }

    /// <summary>
    /// Each color is changed to once, unless it is the first, and needs a batch for so many of its items.
    /// </summary>
    public static long CountingBound(Timetable timetable)
    {
        var costs = timetable.Costs;
        var total = 0L;
        var savedByGoingFirst = 0L;
        for (var color = 0; color < timetable.Instance.ColorCount; color++)
        {
            var entry = Math.Min(costs.CheapestEntries[color], costs.Dearest);
            var items = timetable.EndOf(color) - timetable.Transition.Starts[color];
            var furtherBatches = (items - 1) / (timetable.FreshRoom + 1);
            var setUp = costs.HasBatches ? costs.SetUp(color) : entry;
            total += entry + (furtherBatches * Math.Min(entry, setUp));
            savedByGoingFirst = Math.Max(savedByGoingFirst, entry - costs.Begin(color));
        }

        return total - savedByGoingFirst;
    }

    /// <summary>The input's own order and each policy's, where they keep the rules.</summary>
    private static IEnumerable<Schedule> SimpleSchedules(Timetable timetable, int seed, SearchSettings settings)
    {
        var instance = timetable.Instance;
        var byPolicy = Opening.EachPolicy(instance, seed, settings.Workers, (policy, cancellation) =>
            RuledPolicyRun.Schedule(timetable, policy, cancellation)
        );
        return Schedule.Replay(instance, instance.InputOrder()).TryGet(out var unmoved, out _)
            ? byPolicy.Prepend(unmoved)
            : byPolicy;
    }

    /// <summary>
    /// Names the stretch where every way ends, and the rule that the input's own order breaks nearest to it.
    /// </summary>
    public static SortingError.Impossible DeadEnd(Timetable timetable, int furthest)
    {
        var instance = timetable.Instance;
        var lastArrival = timetable.Transition.Arrived(furthest) - 1;
        var nearest = RuleReplay
            .BrokenRules(instance, instance.InputOrder())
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
