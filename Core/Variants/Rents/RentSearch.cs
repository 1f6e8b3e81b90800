using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>The rent bound as a method, and the beams that its rents guide.</summary>
internal sealed class RentSearch(Transition transition, int serverCount, int firstCost) : Method<Schedule>("rents")
{
    /// <summary>A schedule pays more than the bound, and rents that are a little too high guide it better.</summary>
    public const double GuideFactor = 1.15;

    // A beam whose every unit of width costs this much would not end in any useful time.
    private const double MostWorkPerWidth = 2e9;

    public const int ShortInput = 2000;

    private RentAscent? ascent;

    /// <summary>The rents that have proved the most, or null.</summary>
    public RentCertificate? Best => ascent?.Best;

    public bool HasSettled => ascent is { Settled: true } or { HasRefills: true };

    /// <summary>Whether settled rents are improved further, with loads that pay for their refills.</summary>
    public bool TriesRefills { get; init; }

    /// <summary>The rents and their beams.</summary>
    public static Method<Schedule>[] Methods(
        Transition transition,
        int serverCount,
        int cost,
        SearchSettings settings
    ) => new RentSearch(transition, serverCount, cost) { Share = 2 }.WithBeams(settings);

    public Method<Schedule>[] WithBeams(SearchSettings settings)
    {
        var instance = transition.Instance;
        var workPerWidth = firstCost * (500 + (40.0 * Math.Min(instance.ColorCount, instance.Slots)));
        RentSpace? Space() =>
            workPerWidth <= MostWorkPerWidth && Best is { } rents ? new(transition, serverCount, rents) : null;

        var firstWidth = Math.Max(1, settings.FirstWidth / 4);
        return [this, new Beams<Schedule>("rent beams", _ => Space(), firstWidth, settings.BeamBytes)];
    }

    public override Step<Schedule>? Next(Standing<Schedule> standing)
    {
        // On a short input the rents without refills settle first, since they also prune the proofs.
        var isShort = transition.Instance.ItemCount <= ShortInput;
        if (TriesRefills && ascent is { HasRefills: false } && (ascent.Settled || (ascent.IsRipe && !isShort)))
        {
            ascent.AddRefills();
        }

        return ascent is { Settled: true } ? null : turn => Advance(standing, turn);
    }

    private Standing<Schedule> Advance(Standing<Schedule> standing, Turn turn)
    {
        ascent ??= new(transition, serverCount, firstCost);
        ascent.Advance(turn);
        return standing
            .WithCertificates(new(Rents: ascent.Best))
            .WithBound(ascent.BestWithRefills?.LowerBound ?? 0, BoundProof.Relaxation);
    }

    private sealed record RentSpace(Transition Transition, int ServerCount, RentCertificate Rents)
        : IStateSpace<Schedule>
    {
        public TickScale Scale => new(Unit: 1, RentMoves.TicksPerLoad);

        public bool RanksAreBounds => false;

        public IPass? Begin(PassLimits limits, Schedule? best, Turn turn)
        {
            if (RentPlans.Under(Transition, ServerCount, Rents, GuideFactor, turn) is not { } plans)
            {
                return null;
            }

            turn.Budget.Spend(50L * Transition.Instance.ItemCount);
            var guide = new RentGuide(Transition, plans.Rents, plans);
            return new Pass<RentMove>(new RentLayer(Transition, guide, ServerCount, best!.Cost), limits);
        }

        public Standing<Schedule> WithChoices(Standing<Schedule> standing, ImmutableArray<long> choices) =>
            standing.With(Loads.ScheduleOf(Transition, ServerCount, choices));
    }
}
