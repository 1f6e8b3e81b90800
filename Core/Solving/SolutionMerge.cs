using LanguageExt;
using SortingBuffer.Variants;
using static System.FormattableString;

namespace SortingBuffer;

/// <summary>Puts together what separate runs have found: the cheapest schedule, and the highest bound.</summary>
/// <remarks>
/// Each schedule is replayed and must cost what it says, and no bound may exceed
/// a cost. Beyond that a bound is taken on trust, so pass only solutions that were found for the instance given.
/// </remarks>
public static class SolutionMerge
{
    /// <summary>
    /// The cheaper schedule with the higher bound and the stronger certificate. The algorithm is that of the first
    /// solution, and so is the schedule if they cost the same.
    /// </summary>
    public static Either<SortingError, Solution> BestOf(Instance instance, Solution first, Solution second)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        var servers = first.Schedule.ServerCount;
        var error = Misfit(instance, servers, first)
            ?? Misfit(instance, servers, second)
            ?? Contradiction([first.Weighted, second.Weighted]);
        return error is null ? first.WithBestOf(second) : error;
    }

    /// <summary>
    /// Hands each schedule up to the looser settings, which it fits, and each bound down to the tighter, which can do
    /// no better. Afterwards neither cost nor bound rises along the points.
    /// </summary>
    /// <param name="points">
    /// The same items under the same rules, except that the buffer size and the maximum delay may grow.
    /// </param>
    public static Either<SortingError, ImmutableArray<TradeOff>> Along(IEnumerable<TradeOff> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        var given = points.ToImmutableArray();
        for (var index = 1; index < given.Length; index++)
        {
            if (!IsAsLoose(given[index].Instance, given[index - 1].Instance))
            {
                return new SortingError.InvalidArgument(
                    nameof(points),
                    $"Point {index} must have the items and rules of the one before, and no smaller buffer or delay."
                );
            }
        }

        var solved = given.Where(point => point.Solution is not null).ToList();
        foreach (var point in solved)
        {
            if (Misfit(point.Instance, solved[0].Solution!.Schedule.ServerCount, point.Solution!) is { } misfit)
            {
                return misfit;
            }
        }

        var merged = Sweeping.Monotone(given);
        var results = merged.Select(point => point.Solution?.Weighted).OfType<WeightedResult>();
        var error = results.Select(result => Contradiction([result])).FirstOrDefault(fault => fault is not null);
        return error is null ? merged : error;
    }

    /// <summary>Why a solution's schedule is not one for this instance and these servers, or null.</summary>
    internal static SortingError? Misfit(Instance instance, int servers, Solution solution)
    {
        var schedule = solution.Schedule;
        if (schedule.ServerCount != servers)
        {
            return Foreign($"its number of servers is {schedule.ServerCount}, not {servers}");
        }

        var replay = Schedule.ReplayRouted(instance, schedule.Order, schedule.Routing);
        if (!replay.TryGet(out var replayed, out var infeasible))
        {
            return infeasible;
        }

        return replayed.WeightedCost == schedule.WeightedCost
            ? null
            : Foreign(Invariant($"its order costs {replayed.WeightedCost} here, not {schedule.WeightedCost}"));
    }

    /// <summary>Why these results cannot all be true of one problem, or null.</summary>
    internal static SortingError? Contradiction(ImmutableArray<WeightedResult> results)
    {
        var bound = results.Max(result => result.LowerBound);
        var cost = results.Min(result => result.Cost);
        return bound > cost ? Foreign(Invariant($"the lower bound {bound} exceeds the cost {cost}")) : null;
    }

    private static SortingError.InvalidArgument Foreign(string evidence) =>
        new(nameof(Solution), $"A solution is for another problem: {evidence}.");

    private static bool IsAsLoose(Instance later, Instance earlier) =>
        later.Colors.AsSpan().SequenceEqual(earlier.Colors.AsSpan())
        && later.Rules.WithMaxDelay(null) == earlier.Rules.WithMaxDelay(null)
        && Sweeping.Holds(later, earlier);
}
