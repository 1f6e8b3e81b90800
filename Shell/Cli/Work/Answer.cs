using LanguageExt;
using SortingBuffer.OrTools;

namespace SortingBuffer.Cli.Work;

/// <summary>A solution with what it is to be held against, which is worked out unless it is known.</summary>
internal sealed record Answer(
    Instance Instance,
    Solution Solution,
    RoundedSolution? Rounded = null,
    Baseline? Known = null
)
{
    private Baseline Before { get; } = Known ?? Baseline.Of(Instance, Solution.Schedule.ServerCount);

    /// <summary>The runs of the input's own order, or its loads on several servers.</summary>
    public int InputRuns => Before.Runs;

    /// <summary>What the rules charge for the input's own order, or null if it has a forbidden change.</summary>
    public decimal? InputCost => Before.Cost;

    /// <summary>What the cost counts.</summary>
    public string Unit => Solution.Schedule.ServerCount > 1 ? "load" : "run";

    /// <summary>Runs any algorithm, from the core or the LP package. An error is thrown.</summary>
    public static Answer Of(Job job, Action<Solution> onProgress)
    {
        // This may take a search of its own, which has to come out of the time limit.
        var before = Baseline.Of(job.Instance, job.Options.Servers);
        if (job.Options.Algorithm == Algorithm.LpRounding)
        {
            var rounded = Round(job).OrThrow();
            return new(job.Instance, rounded.Solution, rounded, before);
        }

        return new(job.Instance, Search(job, onProgress), Known: before);
    }

    /// <summary>Runs an algorithm of the core. An error is thrown.</summary>
    public static Solution Search(Job job, Action<Solution> onProgress)
    {
        // There is always a first solution, and each is at least as good as the one before.
        Solution? best = null;
        foreach (var solution in Solver.Improve(job.Instance, job.Options, job.Stopper.Token).OrThrow())
        {
            onProgress(solution);
            best = solution;
        }

        return best!;
    }

    public static Either<SortingError, RoundedSolution> Round(Job job)
    {
        if (Refusals.OfRounding(job.Instance, job.Options) is { } error)
        {
            return error;
        }

        return IntervalLp.Round(job.Instance, job.Epsilon, job.Stopper.TimeLeft, job.Stopper.Token);
    }

    /// <summary>This answer, or a better one from the side work if the search was stopped early.</summary>
    public Answer OrBetterFrom(Alternatives alternatives, Stopper stopper) =>
        this with
        {
            Solution = alternatives.BestOf(Instance, Solution, stopper.Token.IsCancellationRequested),
        };

    public Alternatives PlacedIn(Alternatives alternatives, Algorithm asked) =>
        alternatives.With(Instance, Solution, asked);
}
