using SortingBuffer.Cli.Views;
using SortingBuffer.OrTools;
using SortingBuffer.Servers;

namespace SortingBuffer.Cli.Work;

/// <summary>A solution with what it is to be held against.</summary>
internal sealed record Answer(Instance Instance, Solution Solution, RoundedSolution? Rounded = null)
{
    public int InputCost { get; } = InputCostOf(Instance, Solution.Schedule.ServerCount);

    /// <summary>What the cost counts.</summary>
    public string Unit => Solution.Schedule.ServerCount > 1 ? "load" : "run";

    /// <summary>The cost of the input's own order, with the best use of the servers.</summary>
    public static int InputCostOf(Instance instance, int servers) =>
        servers > 1
            ? ServerRun.Assign(instance, [.. Enumerable.Range(0, instance.ItemCount)], servers).Cost
            : instance.InputCost;

    /// <summary>Runs any algorithm, from the core or the LP package. An error is thrown.</summary>
    public static Answer Of(
        Instance instance,
        SolveOptions options,
        double epsilon,
        Stopper stopper,
        ProgressLine? progress = null
    ) =>
        options.Algorithm == Algorithm.LpRounding
            ? options.RequireOneServer("lp-rounding") is { } error
                ? throw new SortingException(error)
                : ByRounding(instance, epsilon, stopper)
            : new(
                instance,
                Solver
                    .Improve(instance, options, stopper.Token)
                    .OrThrow()
                    .Aggregate((Solution?)null, (_, next) => progress?.Show(next) ?? next)!
            );

    private static Answer ByRounding(Instance instance, double epsilon, Stopper stopper)
    {
        var rounded = IntervalLp.Round(instance, epsilon, stopper.TimeLeft, stopper.Token).OrThrow();
        return new(instance, rounded.Solution, rounded);
    }
}
