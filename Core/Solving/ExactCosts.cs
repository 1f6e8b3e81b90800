using SortingBuffer.Engine;
using SortingBuffer.Variants;
using Solutions = LanguageExt.Either<
    SortingBuffer.SortingError,
    System.Collections.Generic.IEnumerable<SortingBuffer.Solution>
>;

namespace SortingBuffer;

/// <summary>Starts a call so that the search sees every cost, however far apart they lie.</summary>
internal static class ExactCosts
{
    // Whether the huge costs can be avoided is tried with this part of the budget, up to the work of this effort.
    private const int TrialShare = 8;
    private const int TrialEffort = 10;

    public static Solutions Start(Request call)
    {
        var instance = call.Instance;
        if (!call.Options.Algorithm.Searches() || instance.Rules.Costs is null || instance.ItemCount == 0)
        {
            return SupportTable.Start(call);
        }

        var shrunk = ShrunkCosts.Of(instance);
        if (shrunk is { IsExact: true })
        {
            return Through(shrunk, call);
        }

        var solutions = shrunk is null ? SupportTable.Start(call) : AfterTrial(shrunk, call);
        var isBlurred = shrunk is not null || TickCosts.AreRounded(instance);
        var isKept = ExactPass.Keeps.HasFlag(instance.Rules.Features) && call.Options.Servers == 1;
        return isBlurred && isKept ? solutions.Map(found => WithExactPass(found, call)) : solutions;
    }

    /// <summary>
    /// Costs that lost a rest serve only if a schedule can do without them. If it cannot, its total is huge anyway.
    /// </summary>
    private static Solutions AfterTrial(ShrunkCosts shrunk, Request call)
    {
        var most = SearchSettings.WorkOf(TrialEffort, call.Instance.ItemCount);
        var brief = call.Settings with { Work = Math.Min(call.Settings.Work / TrialShare, most) };
        if (!Through(shrunk, call with { Settings = brief }).TryGet(out var tried, out var error))
        {
            return error is SortingError.Impossible ? error : SupportTable.Start(call);
        }

        bool IsSeenWhole(Schedule schedule) =>
            shrunk.Restored(Replayed(shrunk.Instance, schedule).WeightedCost) == schedule.WeightedCost;
        var best = tried.Select(solution => solution.Schedule).TakeUntil(IsSeenWhole).Last();
        var warm = call with { WarmStart = best };
        return IsSeenWhole(best) ? Through(shrunk, warm) : SupportTable.Start(warm);
    }

    private static Solutions Through(ShrunkCosts shrunk, Request call)
    {
        var warmStart = call.WarmStart is null ? null : Replayed(shrunk.Instance, call.WarmStart);
        var smaller = call with { Instance = shrunk.Instance, WarmStart = warmStart };
        return Start(smaller).Map(found => Restored(found, shrunk, call));
    }

    private static IEnumerable<Solution> Restored(IEnumerable<Solution> solutions, ShrunkCosts shrunk, Request call)
    {
        // Prices stay true when costs rise, unless they count on a triangle inequality that the true costs may break.
        var hasPrices = call.Options.Servers == 1 && call.Instance.Rules.Lanes is null;
        var keepsPrices =
            hasPrices && (call.Instance.Rules.Costs!.IsByColor || !new Timetable(shrunk.Instance).FillsBatches);
        var standing = Standings.Of(call.WarmStart, countedBound: 0);
        Solution? last = null;
        foreach (var found in solutions)
        {
            var proof =
                found.Weighted.Proof == BoundProof.ExhaustedSearch ? found.Weighted.Proof : BoundProof.Relaxation;
            standing = standing
                .With(Replayed(call.Instance, found.Schedule))
                .WithBound(shrunk.Restored(found.Weighted.LowerBound), proof)
                .WithCertificates(new(Rules: keepsPrices ? found.RuleCertificate : null));
            var solution = standing.ToSolution();
            if (solution.Weighted != last?.Weighted)
            {
                last = solution;
                yield return solution;
            }
        }
    }

    /// <summary>The exact pass has its turn after the first solution. If it gives up, the search goes on.</summary>
    private static IEnumerable<Solution> WithExactPass(IEnumerable<Solution> solutions, Request call)
    {
        var isFirst = true;
        foreach (var solution in solutions)
        {
            yield return solution;
            var isDue = isFirst && !solution.Weighted.IsOptimal;
            if (isDue && new ExactPass(call.Instance).Optimum(solution.Schedule, call.Settings) is { } best)
            {
                yield return solution.Changed(standing =>
                    standing.With(best).WithBound(best.WeightedCost, BoundProof.ExhaustedSearch)
                );
                yield break;
            }

            isFirst = false;
        }
    }

    /// <summary>The same schedule, charged by another instance's costs.</summary>
    private static Schedule Replayed(Instance instance, Schedule schedule) =>
        Schedule.ReplayRouted(instance, schedule.Order, schedule.Routing).OrThrow();

    /// <summary>The values up to and including the first that is wanted.</summary>
    private static IEnumerable<T> TakeUntil<T>(this IEnumerable<T> values, Func<T, bool> isWanted)
    {
        foreach (var value in values)
        {
            yield return value;
            if (isWanted(value))
            {
                yield break;
            }
        }
    }
}
