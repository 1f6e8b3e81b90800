namespace SortingBuffer.Cli.Work;

/// <summary>
/// Works out a backdrop, each part in a third of the time that is left. It comes before the main search, so that
/// the search can have all the rest.
/// </summary>
internal static class SideWork
{
    public static Backdrop ForReport(Job job) => new(Policies(job), Neighbors(job));

    public static Comparison Policies(Job job)
    {
        using var third = job.Stopper.Third();
        return Comparison.OfPolicies(job.Instance, job.Options, third.Token);
    }

    public static Comparison Rivals(Job job, bool withRounding)
    {
        using var third = job.Stopper.Third();
        var rivals = Comparison.OfRivals(job.Instance, job.Options, third.Token);
        if (!withRounding)
        {
            return rivals;
        }

        var sideJob = job with { Stopper = third };
        var rounding = Comparison.Attempt(
            job.Instance,
            Algorithm.LpRounding,
            () => Answer.Round(sideJob).Map(rounded => rounded.Solution),
            third.Token
        );
        return rivals.With(rounding);
    }

    public static ImmutableArray<TradeOff> Neighbors(Job job)
    {
        using var third = job.Stopper.Third();
        return Backdrop.Neighbors(job.Instance, job.Options, third.Token).OrThrow();
    }
}
