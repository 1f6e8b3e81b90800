using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Work;

/// <summary>
/// Works out the alternatives, each part in a third of the time that is left. It comes before the main search, so that
/// the search can have all the rest.
/// </summary>
internal static class SideWork
{
    // The textbook program is there for small inputs, and should give up quickly on the others.
    private const int TextbookMegabytes = 16;

    private const int NeighborEffort = 5;

    public static Alternatives ForReport(Job job) => new(Policies(job), Neighbors(job));

    public static ScheduleComparison Policies(Job job)
    {
        using var third = job.Stopper.Third();
        var policies = PoliciesThatApply(job);
        return ScheduleComparison.Of(job.Instance, policies, job.Options, third.Token);
    }

    /// <summary>What the search is held against: the policies, and the other algorithms that apply.</summary>
    public static ScheduleComparison Rivals(Job job, bool withRounding)
    {
        using var third = job.Stopper.Third();
        var modest = job.Options.WithMemoryLimitMegabytes(
            Math.Min(job.Options.MemoryLimitMegabytes, TextbookMegabytes)
        );
        var algorithms = PoliciesThatApply(job).Concat(ExactPrograms(job));
        var rivals = ScheduleComparison.Of(job.Instance, algorithms, modest, third.Token);
        if (!withRounding)
        {
            return rivals;
        }

        var name = Algorithm.LpRounding.Name();
        return Answer.Round(job with { Stopper = third }).TryGet(out var rounded, out var error)
            ? rivals.WithSolution(name, rounded.Solution)
            : rivals.WithFailure(name, error);
    }

    /// <summary>A short search at buffer sizes from 1 to three times the one given. Lanes have none.</summary>
    public static ImmutableArray<TradeOff> Neighbors(Job job)
    {
        if (job.Instance.Rules.Lanes is not null)
        {
            return [];
        }

        using var third = job.Stopper.Third();
        double[] factors = [0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3];
        var slots = job.Instance.UsableSlots();
        var largestUseful = Math.Max(job.Instance.ItemCount, 1);
        var sizes = factors.Select(factor => (int)Math.Clamp(Math.Ceiling(factor * slots), 1, largestUseful));
        var quick = job.Options with
        {
            Algorithm = Algorithm.Auto,
            Effort = Math.Min(job.Options.Effort, NeighborEffort),
            WarmStart = null,
        };
        return TradeOffs.ByBufferSize(job.Instance, sizes, quick, third.Token).OrThrow();
    }

    /// <summary>A policy may take rules, and several servers, but not both.</summary>
    private static IEnumerable<Algorithm> PoliciesThatApply(Job job) =>
        AlgorithmCatalog
            .PoliciesFor(job.Instance)
            .Where(policy =>
                Refusals.Of(job.Instance, job.Options with { Algorithm = policy, WarmStart = null }) is null
            );

    private static Algorithm[] ExactPrograms(Job job)
    {
        if (!job.Instance.Rules.ChangeNothing)
        {
            return [];
        }

        var hasTwoSlots = job.Instance.BufferSize == 2 && job.Options.Servers == 1;
        return hasTwoSlots ? [Algorithm.TwoSlot, Algorithm.Textbook] : [Algorithm.Textbook];
    }
}
