using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// <see cref="Progress"/> under rules, where at first there may be no schedule. A round prices and searches side by
/// side: its beam is guided by the prices of the round before.
/// </summary>
/// <param name="Timetable">The instance.</param>
/// <param name="Width">The width of the next beam.</param>
internal sealed record RuledProgress(Timetable Timetable, int Width)
{
    /// <summary>The best schedule, or null.</summary>
    public Schedule? Schedule { get; private init; }

    /// <summary>What the schedule costs in ticks; forbidden while there is none.</summary>
    public long Ticks { get; private init; } = TickCosts.Forbidden;

    /// <summary>No schedule costs fewer ticks. If this is forbidden, there is no schedule.</summary>
    public long Bound { get; private init; }

    public BoundProof Proof { get; private init; }

    public RuleCertificate? Certificate { get; private init; }

    public RuledProgram? Relaxation { get; private init; }

    /// <summary>The most items that any pass has served before a dead end.</summary>
    public int Furthest { get; private init; }

    /// <summary>Whether a wider beam would not fit.</summary>
    public bool OutOfMemory { get; private init; }

    public bool IsProved => Bound >= Ticks;

    /// <summary>The most ticks of a schedule that would be better.</summary>
    public long Limit => Ticks - Timetable.Costs.Scale;

    public long TicksPerRun => Ticks / Schedule!.Cost;

    public Solution ToSolution()
    {
        var solution = new Solution(
            Timetable.Instance,
            Algorithm.Search,
            Schedule!,
            Timetable.Costs.BoundOf(Bound),
            Proof
        );
        return Certificate is null ? solution : solution.WithCertificate(Certificate);
    }

    public bool CanPrice(SearchSettings settings) =>
        Relaxation is not { Settled: true }
        && RuledProgram.Bytes(Timetable) <= Math.Clamp(settings.MaxBytes, 16 << 20, 8L * int.MaxValue);

    /// <summary>Takes the schedule if it is cheaper. Its colors must keep their order.</summary>
    public RuledProgress With(Schedule? schedule)
    {
        if (schedule is null || schedule.WeightedCost >= Schedule?.WeightedCost)
        {
            return this;
        }

        return this with
        {
            Schedule = schedule,
            Ticks = Timetable.CostsOfArcs(schedule.Order).Sum(),
        };
    }

    /// <summary>Takes the bound if it is higher.</summary>
    public RuledProgress WithBound(long ticks, BoundProof proof)
    {
        var bound = TickCosts.Capped(Timetable.Costs.RoundUp(ticks));
        return bound > Bound ? this with { Bound = bound, Proof = proof } : this;
    }

    public RuledProgress With(RuledFinding finding)
    {
        var found = finding.Colors is { } colors ? With(Timetable.Follow(colors)) : this;
        return found.WithBound(finding.LowerBound, BoundProof.ExhaustedSearch) with
        {
            Furthest = Math.Max(Furthest, finding.Furthest),
        };
    }

    /// <summary>How to rank states with the best prices so far.</summary>
    public CostToCome OutlookNow(SearchSettings settings, Budget budget)
    {
        var guide =
            Relaxation?.Best is { } paths && budget.TrySpend(2 * ArcSweep.Work(Timetable))
                ? RuledGuide.Of(Timetable, paths, settings.Workers.Cancellation)
                : null;
        return new(Timetable, guide);
    }

    /// <summary>
    /// Better prices and, beside them, a beam that the present ones guide.
    /// </summary>
    public RuledProgress PricedAndSearched(SearchSettings settings, Budget budget)
    {
        var priced = this;
        var searched = this;
        Pair.Run(
            settings.Workers,
            budget,
            (own, workers) => priced = Priced(settings with { Workers = workers }, own),
            (own, workers) => searched = Searched(OutlookNow(settings, own), settings with { Workers = workers }, own)
        );
        var both = searched.WithBestOf(priced) with
        {
            Relaxation = priced.Relaxation,
            Certificate = priced.Certificate,
        };

        // Windows can use every core, so beside them the beam stays narrow, and catches up once they have settled.
        return both.Relaxation switch
        {
            { HasManyWindows: true, Settled: true } => both with { Width = 8 * Width },
            { HasManyWindows: true } => both with { Width = Width },
            _ => both,
        };
    }

    public RuledProgress WithBestOf(RuledProgress other) => With(other.Schedule).WithBound(other.Bound, other.Proof);

    public RuledProgress Priced(SearchSettings settings, Budget budget)
    {
        var order = Schedule?.Order ?? Timetable.Instance.InputOrder();
        var begun = Relaxation ?? RuledProgram.Start(Timetable, order, settings.WindowItems / 4);
        var relaxation = begun.Advance(Timetable, order, budget, settings.Workers);
        var advanced = this with { Relaxation = relaxation };
        if (relaxation.Best is not { } paths)
        {
            return advanced;
        }

        // No schedule pays more than the dearest change for each item.
        if (paths.Value > Timetable.Costs.Dearest * Timetable.Instance.ItemCount)
        {
            return advanced.WithBound(TickCosts.Forbidden, BoundProof.RuleCertificate);
        }

        return advanced.WithBound(paths.Value, BoundProof.RuleCertificate) with
        {
            Certificate = paths.Certificate(Timetable),
        };
    }

    /// <summary>
    /// A local search of so much work, where it is likely to pay: few runs, costs by pair, and room to move.
    /// </summary>
    private RuledProgress Reshuffled(long work, SearchSettings settings, Budget budget)
    {
        var instance = Timetable.Instance;
        var hasRoom = instance.Slots >= instance.ItemCount / 8;
        if (
            IsProved
            || !hasRoom
            || instance.Rules.Costs is not { IsByColor: false }
            || Schedule is not { Cost: <= Reshuffle.MostRuns }
        )
        {
            return this;
        }

        return With(
            Timetable.Follow(new Reshuffle(Timetable, budget).Improve(Schedule, work, settings.Workers.Cancellation))
        );
    }

    public RuledProgress Searched(CostToCome toCome, SearchSettings settings, Budget budget)
    {
        var spentBefore = budget.Spent;
        var beam = new RuledSearch(Timetable, toCome, Limit, Width, settings.MaxBytes / 2, settings.Workers, budget)
        {
            Known = Schedule,
        };
        if (beam.Resume() is not { } finding)
        {
            // The two parts may make a run too long where they meet, so the replay decides.
            var joined = Timetable.Transition.OlderFirst(beam.Abandon() ?? []);
            return Schedule.Replay(Timetable.Instance, joined).TryGet(out var schedule, out _) ? With(schedule) : this;
        }

        // Beside the pricing a beam keeps in step with it. After that, a beam only twice as wide seldom finds more.
        var growth = Relaxation is { Settled: true } && Width >= 512 ? 4L : 2L;
        var improved = With(finding).Reshuffled(budget.Spent - spentBefore, settings, budget);
        return improved with { Width = (int)Math.Min(growth * Width, int.MaxValue), OutOfMemory = finding.OutOfMemory };
    }
}
