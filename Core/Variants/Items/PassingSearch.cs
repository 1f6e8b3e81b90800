using LanguageExt;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Passing within a color, on the engine. The optimum lies between those of two problems in which each color keeps its
/// order: the instance as it is, and the one with sorted deadlines. An <see cref="ItemLayer"/> closes the gap.
/// </summary>
internal static class PassingSearch
{
    public static Either<SortingError, Func<Driver<Schedule>>> Of(
        Instance instance,
        Schedule? warmStart,
        int seed,
        SearchSettings settings
    )
    {
        var inOrder = new Timetable(instance);
        var relaxed = new Timetable(ColorOrder.WithSortedDeadlines(instance));
        if (Obstacles.Find(relaxed) is { } obstacle)
        {
            return obstacle;
        }

        // What is impossible in order may be possible here, so only the schedule is taken from that opening.
        var ordered = RuledOpening
            .Of(inOrder, warmStart: null, seed, settings)
            .Switch<Standing<Schedule>, Standing<Schedule>?>(found => found, _ => null);
        var opening = Standings.Of(warmStart, RuledOpening.CountingBound(relaxed)).With(ordered?.Plan);
        var rows = new ItemRows(relaxed, instance);
        return RuledSearch.UntilFirstSchedule(
            RuledOpening.WithNarrowBeam(opening, new ItemSpace(rows, Guidance.None), instance, settings),
            relaxed,
            settings,
            (standing, rest) => new(standing, [Methods(rows, inOrder, ordered, standing, rest)], rest)
        );
    }

    private static Method<Schedule>[] Methods(
        ItemRows rows,
        Timetable inOrder,
        Standing<Schedule>? ordered,
        Standing<Schedule> opening,
        SearchSettings settings
    )
    {
        var half = settings with { MaxBytes = settings.MaxBytes / 2 };
        var bounds = new RuledBounds(rows.Relaxed, half);
        ItemSpace Space() => new(rows, bounds.Guidance);
        return
        [
            Relaxations.Of(bounds, rows.Instance, keepsCertificate: true, half),
            new Beams<Schedule>("beams", _ => Space(), half.FirstWidth, half.BeamBytes),
            new Prover<Schedule>(
                () => bounds.AreFinal ? Space() : null,
                RuledSearch.CostPerRun(opening, rows.Relaxed),
                half.ProofBytes
            ),
            new Parts<Schedule>(
                "in order",
                (_, _) => ordered is null ? [] : [RuledSearch.From(ordered, inOrder, half)],
                (standing, parts) => standing.With(parts.FirstOrDefault()?.Plan)
            ),
        ];
    }
}
