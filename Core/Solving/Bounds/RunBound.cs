using LanguageExt;
using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>A lower bound for one server that needs no LP solver and that others can check.</summary>
public static class RunBound
{
    /// <summary>
    /// Seeks the item prices that prove the most. If the budget allows none to be tried, the bound counts colors.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">Its effort, threads and memory limit apply; the defaults if null.</param>
    /// <param name="cancellationToken">Ends the work with the best bound so far.</param>
    public static Either<SortingError, BoundCertificate> Compute(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= SolveOptions.Default;
        return (options.Check() ?? options.RequireOneServer("The run bound") ?? RefusalOfRules(instance)) is { } error
            ? error
            : Compute(instance, options.SettingsFor(instance, cancellationToken));
    }

    /// <summary>
    /// Recomputes, in exact arithmetic, the lower bound that multipliers prove. It takes up to n * C * k steps. For a
    /// <see cref="BoundCertificate"/> the result is at least its <see cref="BoundCertificate.LowerBound"/>.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="multipliers">Any price for each item, in input order.</param>
    /// <param name="scale">The price of one run.</param>
    /// <param name="windowStarts">The first item of each window, rising from 0.</param>
    public static Either<SortingError, int> Verify(
        Instance instance,
        IEnumerable<long> multipliers,
        int scale,
        IEnumerable<int> windowStarts
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(multipliers);
        ArgumentNullException.ThrowIfNull(windowStarts);
        if (RefusalOfRules(instance) is { } refusal)
        {
            return refusal;
        }

        return CertificateCheck.Bound(instance, multipliers, scale, windowStarts);
    }

    internal static BoundCertificate Compute(Instance instance, SearchSettings settings)
    {
        var counted = RunCertificates.ByColorCount(instance, Windows.ByColorCount(instance).Starts);
        var transition = new Transition(instance);
        var opening = Standings.Of(
            PolicySchedules.BestPolicy(transition, seed: 0, settings.Workers, _ => true),
            countedBound: 0
        );
        var search = new Driver<Schedule>(
            opening.WithCertificates(new(Runs: counted)),
            [
                [RunWindows.Priced(transition, settings)],
            ],
            settings
        );
        return search.Run().Last().Certificates.Runs!;
    }

    private static SortingError? RefusalOfRules(Instance instance) =>
        instance.RequireNoRules("The run bound", "Use RuleBound.");
}
