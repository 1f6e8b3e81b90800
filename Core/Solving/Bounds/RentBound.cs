using LanguageExt;
using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// A lower bound for any number of servers, whose work does not grow with the buffer size, and that others can check.
/// </summary>
public static class RentBound
{
    /// <summary>
    /// Seeks the rents that prove the most. If the budget allows none to be tried, the bound counts colors.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">Its servers, effort and threads apply; the defaults if null.</param>
    /// <param name="cancellationToken">Ends the work with the best bound so far.</param>
    public static Either<SortingError, RentCertificate> Compute(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= SolveOptions.Default;
        if ((options.Check() ?? RefusalOfRules(instance)) is { } error)
        {
            return error;
        }

        // Where all is free, each color pays for one load.
        ImmutableArray<long> free = instance.ItemCount == 0 ? [] : [0];
        var counted = new RentCertificate(free, free, Math.Max(1, instance.ItemCount), scale: 1, instance.ColorCount);
        if (instance.ItemCount == 0)
        {
            return counted;
        }

        var settings = options.SettingsFor(instance, cancellationToken);
        var byPolicy = Solver
            .Solve(instance, new() { Algorithm = Algorithm.MostFrequent, Servers = options.Servers }, cancellationToken)
            .OrThrow();
        var rents = new RentSearch(new(instance), options.Servers, byPolicy.Cost);
        var opening = Standings.Of(byPolicy.Schedule, countedBound: 0).WithCertificates(new(Rents: counted));
        return new Driver<Schedule>(
            opening,
            [
                [rents],
            ],
            settings
        ).Run().Last().Certificates.Rents!;
    }

    /// <summary>
    /// Recomputes, in exact arithmetic and n * C steps, the lower bound that a certificate's rents prove. The
    /// certificate is true if that is at least its <see cref="RentCertificate.LowerBound"/>.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="certificate">Any rents, each from 0 up to the price of a load.</param>
    /// <param name="servers">The number of servers.</param>
    public static Either<SortingError, int> Verify(Instance instance, RentCertificate certificate, int servers)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(certificate);
        var error = SolveOptions.Default.WithServers(servers).Check() ?? RefusalOfRules(instance);
        return error is null ? RentCertificateCheck.Bound(instance, certificate, servers) : error;
    }

    private static SortingError? RefusalOfRules(Instance instance) =>
        instance.RequireNoRules("The rent bound", "Use RuleBound.");
}
