using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// How far the search has come on an instance. It goes in rounds, each a few times the work of the one before:
/// better prices, and then a wider beam that they guide.
/// </summary>
/// <param name="Transition">The instance.</param>
/// <param name="Best">The best schedule and bound.</param>
/// <param name="Width">The width of the next beam.</param>
/// <param name="Relaxation">The prices, or null while beams go unguided.</param>
/// <param name="BlindWork">What the unguided beams have cost.</param>
/// <param name="OutOfMemory">Whether a wider beam would not fit.</param>
internal sealed record Progress(
    Transition Transition,
    Solution Best,
    int Width,
    RunProgram? Relaxation = null,
    long BlindWork = 0,
    bool OutOfMemory = false
)
{
    // Layers swell and shrink, so the probe may run this far ahead of its allowance.
    private const long ProbeAdvanceItems = 7000;

    private double Density => (double)Best.Cost / Transition.Instance.ItemCount;

    public bool IsOver => Best.IsOptimal || OutOfMemory;

    public bool CanPrice(SearchSettings settings)
    {
        var bytes = (long)Transition.Instance.ItemCount * RunProgram.BytesPerItem;
        var fits = bytes <= Math.Max(settings.MaxBytes, 64 << 20);
        return fits && Relaxation is not { Settled: true };
    }

    /// <summary>
    /// Tries the exact search without a guide, for as long as it is cheaper than pricing would be. With a small
    /// buffer that proves an input of any length, and otherwise it ends at once.
    /// </summary>
    public Progress Probed(SearchSettings settings, Budget budget)
    {
        var probe = new LayeredSearch(
            Transition,
            guide: null,
            Best.Cost - 1,
            width: 1 << 14,
            settings.MaxBytes / 4,
            settings.Workers,
            budget
        );
        var spentBefore = budget.Spent;
        var advance = Math.Min(settings.Work / 8, ProbeAdvanceItems * settings.ProbeWorkPerItem);
        bool IsCheap() => budget.Spent - spentBefore < advance + ((long)settings.ProbeWorkPerItem * probe.Position);
        while (probe.IsExact && !budget.IsSpent && !settings.Workers.Stopped && IsCheap())
        {
            if (probe.Resume(work: 1) is { } finding)
            {
                return With(finding);
            }
        }

        return With(probe.Abandon());
    }

    /// <summary>The next round, and the guide that it used.</summary>
    public (Progress Progress, RunGuide? Guide) Round(SearchSettings settings, Budget budget)
    {
        var graph = new RunGraph(Transition);
        var isDue = Relaxation is not null || BlindWork >= settings.BlindShare * RunProgram.FirstWork(graph);
        var priced = isDue && CanPrice(settings) ? Priced(graph, settings, budget) : this;
        if (priced.Best.IsOptimal)
        {
            return (priced, null);
        }

        var guide =
            priced.Relaxation?.Best is { } paths && budget.TrySpend(2 * graph.PassWork)
                ? RunGuide.Of(graph, paths.Distance.Items, settings.MaxBytes / 8, settings.Workers.Cancellation)
                : null;
        return (priced.Searched(guide, settings, budget), guide);
    }

    /// <summary>
    /// The rent of a slot for each run per item of a schedule, after a first round. It carries over to like inputs.
    /// </summary>
    public double RentPerDensity(SearchSettings settings, Budget budget) =>
        Math.Max(0, Priced(new(Transition), settings, budget).Relaxation!.Prices.MeanRent()) / Density;

    /// <summary>
    /// A bound and a schedule for a fraction of a round's work, from a rent that was learned elsewhere.
    /// </summary>
    public Progress Sketched(double rentPerDensity, SearchSettings settings, Budget budget)
    {
        var graph = new RunGraph(Transition);
        var cancellation = settings.Workers.Cancellation;
        if (
            RunProgram.Sketch(graph, Best.Schedule, rentPerDensity * Density, budget, cancellation)
            is not { Best: { } paths } sketch
        )
        {
            return this;
        }

        var sketched = this with
        {
            Best = Best.WithCertificate(RunCertificates.Of(Transition, paths)),
            Relaxation = sketch,
            Width = Math.Max(1, settings.FirstWidth / 8),
        };
        budget.Spend(2 * graph.PassWork);
        return sketched.Searched(
            RunGuide.Of(graph, paths.Distance.Items, settings.MaxBytes / 8, cancellation),
            settings,
            budget
        );
    }

    public Progress Priced(RunGraph graph, SearchSettings settings, Budget budget)
    {
        var relaxation = RunProgram.Advance(Relaxation, graph, Best.Schedule, budget, settings.Workers.Cancellation);
        return this with
        {
            Best = relaxation.Best is { } paths ? Best.WithCertificate(RunCertificates.Of(Transition, paths)) : Best,
            Width = Relaxation is null ? settings.FirstWidth : Width,
            Relaxation = relaxation,
        };
    }

    public Progress With(Finding finding)
    {
        var best = Best;
        if (finding.Choices is { } choices)
        {
            best = best.WithSchedule(Transition.Follow(choices, Best.Schedule));
        }

        return this with
        {
            Best = best.WithBound(finding.LowerBound, BoundProof.ExhaustedSearch),
        };
    }

    private Progress Searched(RunGuide? guide, SearchSettings settings, Budget budget)
    {
        var before = budget.Spent;
        var beam = new LayeredSearch(
            Transition,
            guide,
            Best.Cost - 1,
            Width,
            settings.MaxBytes / 4,
            settings.Workers,
            budget
        );
        var finding = beam.Resume() ?? beam.Abandon();
        var growth = Width < 256 || guide is null ? 4L : 2L;
        var blindWork = guide is null ? budget.Spent - before : 0;
        return With(finding) with
        {
            Width = (int)Math.Min(growth * Width, int.MaxValue),

            // A blind beam that no longer fits makes the prices due at once.
            BlindWork = finding.OutOfMemory ? long.MaxValue / 2 : BlindWork + blindWork,
            OutOfMemory = finding.OutOfMemory && !CanPrice(settings),
        };
    }
}
