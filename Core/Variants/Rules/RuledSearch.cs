using LanguageExt;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>Rules on the engine: the methods that go on from the opening.</summary>
internal static class RuledSearch
{
    private const int WideGapDivisor = 12;
    private const int LongWideGapDivisor = 4;

    public static Either<SortingError, Func<Driver<Schedule>>> Of(
        Instance instance,
        Schedule? warmStart,
        int seed,
        SearchSettings settings
    )
    {
        var timetable = new Timetable(instance);
        return RuledOpening
            .Of(timetable, warmStart, seed, settings)
            .Bind(opening =>
                UntilFirstSchedule(opening, timetable, settings, (standing, rest) => From(standing, timetable, rest))
            );
    }

    /// <summary>
    /// Whether there is a schedule is the first thing to know, so a search goes that far at once. This returns a way to
    /// go on from there.
    /// </summary>
    public static Either<SortingError, Func<Driver<Schedule>>> UntilFirstSchedule(
        Standing<Schedule> opening,
        Timetable timetable,
        SearchSettings settings,
        Func<Standing<Schedule>, SearchSettings, Driver<Schedule>> start
    )
    {
        if (opening.Plan is not null)
        {
            return new Func<Driver<Schedule>>(() => start(opening, settings));
        }

        var first = start(opening, settings);
        var standing = first.Run().FirstOrDefault(found => found.Plan is not null) ?? first.Standing;
        if (standing.Plan is null)
        {
            return standing.IsSettled
                ? RuledOpening.DeadEnd(timetable, standing.Deepest)
                : new SortingError.NoScheduleFound(Algorithm.Search);
        }

        return UntilFirstSchedule(standing, timetable, settings with { Work = settings.Work - first.Spent }, start);
    }

    public static decimal CostPerRun(Standing<Schedule> standing, Timetable timetable) =>
        standing.Plan is null ? timetable.Costs.Scale.Unit : standing.Cost / standing.Plan.Cost;

    public static Driver<Schedule> From(Standing<Schedule> opening, Timetable timetable, SearchSettings settings)
    {
        var bounds = new RuledBounds(timetable, settings);
        RuledSpace Guided() => new(timetable, bounds.Guidance);

        // On a long input every pass is dear, and a proof is out of reach.
        var isLong = timetable.Instance.ItemCount >= SearchSettings.LongInput;
        RuledSpace? ForProofs() => !isLong && bounds is { AreFinal: true, Guidance.IsBound: true } ? Guided() : null;

        // A guide that proves too little also misleads. A plain guess then finds other, and often better, schedules.
        RuledSpace? ForBlindBeams(Standing<Schedule> standing)
        {
            var isWide =
                standing.Cost - standing.Bound > standing.Cost / (isLong ? LongWideGapDivisor : WideGapDivisor);
            return bounds.Guidance.IsBound && isWide && (bounds.AreFinal || !isLong)
                ? new(timetable, Guidance.None)
                : null;
        }

        // On a long input a beam with a guide has the most to gain, and one without has the least.
        double BeamShare(Standing<Schedule> standing) =>
            (isLong, standing.Certificates.Rules is not null) switch
            {
                (false, _) => 2,
                (true, false) => 0.5,
                (true, true) => 4,
            };

        // The bounds' own passes have half of the memory.
        var bytes = bounds.Rest.BeamBytes;
        Method<Schedule>[] methods =
        [
            .. bounds.Methods,
            new Beams<Schedule>("beams", _ => Guided(), settings.FirstWidth, bytes) { ShareBy = BeamShare },
            new Beams<Schedule>("blind beams", ForBlindBeams, settings.FirstWidth, bytes / 2) { Share = 1.5 },
            new Prover<Schedule>(ForProofs, CostPerRun(opening, timetable), bytes / 2) { Share = 0.25 },
            .. TourMethods.For(timetable, settings),
        ];
        var chargesAlike = timetable.Instance.Rules.Costs is null or { AreAllOnes: true };
        return new(opening, [chargesAlike ? [WithoutRules(timetable.Instance, settings)] : [], methods], settings);
    }

    /// <summary>
    /// Rules only take schedules away, so the paper's problem bounds the number of runs, and its search is far faster.
    /// Its schedule may well keep the rules too. That pays where all changes cost the same.
    /// </summary>
    private static Parts<Schedule> WithoutRules(Instance instance, SearchSettings settings)
    {
        var plain = instance.WithRules(Rules.None).OrThrow();
        var work = Math.Min(settings.Work / 8, SearchSettings.WorkOf(effort: 12, plain.ItemCount));

        // Each run costs at least 1, but for a first run in the start color.
        var freeRuns = instance.Rules.StartColor < instance.ColorCount ? 1 : 0;
        return new(
            "without rules",
            (standing, _) => [RunSearch.Of(plain, standing.Plan, seed: 0, settings with { Work = work })],
            (standing, parts) =>
                standing
                    .WithOrder(instance, parts[0].Plan!.Order)
                    .WithBound(parts[0].Bound - freeRuns, BoundProof.Relaxation)
        )
        {
            MostWork = work,
        };
    }
}
