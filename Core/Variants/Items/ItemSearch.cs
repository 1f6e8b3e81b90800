using LanguageExt;
using SortingBuffer.Engine;
using SortingBuffer.Policies;

namespace SortingBuffer.Variants;

/// <summary>
/// Lanes, several servers under rules, and passing within a color, in any mix, on the engine. Easier problems give the
/// bound and the guide, and an <see cref="ItemLayer"/> gives the schedules and the proofs.
/// </summary>
internal static class ItemSearch
{
    // The exact pass keeps its layers small with few lanes or a small buffer, and otherwise swells at once.
    private const long ProbeWorkPerItem = 8_000_000;
    private const int ProbeAdvanceItems = 10;

    private const int LeastDepthToHoldBack = 6;

    public static Either<SortingError, Func<Driver<Schedule>>> Of(
        Instance instance,
        int serverCount,
        Schedule? warmStart,
        int seed,
        SearchSettings settings
    )
    {
        var problem = new ItemProblem(instance, serverCount);
        if (serverCount == 1 && Obstacles.Find(problem.Relaxed) is { } obstacle)
        {
            return obstacle;
        }

        // What is impossible in order may be possible with passing, so only the schedule is taken from that opening.
        var inOrder = serverCount == 1 && problem.Lanes.Count == 0 ? new Timetable(instance) : null;
        var ordered =
            inOrder is not null
            && RuledOpening.Of(inOrder, warmStart: null, seed, settings).TryGet(out var found, out _)
                ? found
                : null;
        var byPlantRule = serverCount == 1 && problem.Lanes.Count > 0 ? PlantRule.Schedule(instance) : null;
        var counted = RuledOpening.CountingBound(problem.Relaxed, problem.Begins);
        var simple = Standings.Of(warmStart, counted).With(ordered?.Plan).With(byPlantRule);
        var blind = new ItemSpace(problem, Guidance.None) { Estimates = true };
        Driver<Schedule> Start(Standing<Schedule> standing, SearchSettings rest)
        {
            var half = rest.SplitAmong(2);
            Method<Schedule>[] inOrderSearch = ordered is null
                ? []
                : [Relaxations.Restricted("in order", () => RuledSearch.From(ordered, inOrder!, half), share: 1)];
            return new(
                standing,
                [
                    [.. Methods(problem, standing, ordered is null ? rest : half), .. inOrderSearch],
                ],
                rest
            );
        }

        var opening = RuledOpening.WithNarrowBeam(simple, blind, instance, settings);
        return RuledSearch.UntilFirstSchedule(opening, problem.Relaxed, settings, Start);
    }

    private static Method<Schedule>[] Methods(ItemProblem problem, Standing<Schedule> opening, SearchSettings settings)
    {
        var half = settings.SplitAmong(2);
        var quarter = settings.SplitAmong(4);
        var bounds = problem.ServerCount == 1 ? new RuledBounds(problem.Relaxed, half) : null;
        var blind = new ItemSpace(problem, Guidance.None);
        ItemSpace Priced() => blind with { Guidance = bounds?.Guidance ?? Guidance.None };

        // Rents guide wherever prices cannot: on several servers, and where prices do not fit.
        var usesRents = bounds is null or { AreFinal: true };
        var loads = new LoadBound(problem, usesRents, usesRents ? half : quarter);
        ItemSpace ForBeams() => (usesRents ? blind with { Rents = loads.Rents } : Priced()) with { Estimates = true };
        ItemSpace? ForProofs() => bounds is null or { AreFinal: true } ? Priced() : null;

        var advance = ProbeAdvanceItems * ProbeWorkPerItem;
        return
        [
            .. loads.Methods,
            .. usesRents || problem.Lanes.Depth < LeastDepthToHoldBack ? [] : HeldBack(problem, quarter),
            .. bounds is null
                ? []
                : new[] { Relaxations.Of(bounds, problem.Instance, keepsCertificate: problem.Lanes.Count == 0, half) },
            new Beams<Schedule>("beams", _ => ForBeams(), settings.FirstWidth, settings.BeamBytes) { Share = 2 },
            new Probe<Schedule>("probe", blind, half.BeamBytes, ProbeWorkPerItem, advance) { Share = 2 },
            new Prover<Schedule>(
                () => ForProofs() is { RanksAreBounds: true } space ? space : null,
                RuledSearch.CostPerRun(opening, problem.Relaxed),
                half.BeamBytes
            ),
        ];
    }

    /// <summary>
    /// Deep lanes seldom deliver what as many free slots promise, and a beam that counts on it jams them. So other
    /// beams leave the newest fifth of the buffer alone, under prices of their own.
    /// </summary>
    private static Method<Schedule>[] HeldBack(ItemProblem whole, SearchSettings settings)
    {
        var problem = new ItemProblem(
            whole.Instance,
            whole.ServerCount,
            reach: Math.Max(1, 4 * whole.Relaxed.Instance.Slots / 5)
        );
        if (Obstacles.Find(problem.Relaxed) is not null)
        {
            return [];
        }

        // What these prices and beams prove is not true of the whole problem, so only their schedules count.
        var prices = new RuledPrices(problem.Relaxed, settings);
        ItemSpace? Space() => prices.Guiding is { } priced ? new(problem, new(priced, [])) { Estimates = true } : null;
        var beams = new Beams<Schedule>("beams", _ => Space(), settings.FirstWidth, settings.BeamBytes);
        return
        [
            Relaxations.Restricted(
                "held back",
                () =>
                    new(
                        new(),
                        [
                            [prices, beams],
                        ],
                        settings
                    ),
                share: 2
            ),
        ];
    }
}
