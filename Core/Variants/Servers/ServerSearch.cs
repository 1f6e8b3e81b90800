using LanguageExt;
using SortingBuffer.Engine;
using SortingBuffer.Policies;

namespace SortingBuffer.Variants;

/// <summary>Several servers on the engine: where they start, and the methods that go on from there.</summary>
internal static class ServerSearch
{
    // Beyond this many loads to try for each item, refills do not settle in any useful time.
    private const double MostRefillsPerItem = 2000;

    public static Driver<Schedule> Of(
        Instance instance,
        int serverCount,
        Schedule? warmStart,
        int seed,
        SearchSettings settings
    )
    {
        var transition = new Transition(instance);
        var opening = Opening(transition, serverCount, warmStart, seed, settings.Workers);
        var n = instance.ItemCount;

        // An item may wait through a few buffers' worth of loads.
        var longestWait = Math.Min(n, 4.0 * instance.Slots * n / opening.Plan!.Cost);
        var rents = new RentSearch(transition, serverCount, opening.Plan.Cost)
        {
            Share = 3,
            TriesRefills = longestWait <= MostRefillsPerItem && settings.Without != "refills",
        };

        // The rents' exact floor takes n * n steps to make.
        var hasFloor = n <= RentSearch.ShortInput && 4L * n * n <= settings.MaxBytes && settings.Without != "floor";
        RentCertificate? Floor() => hasFloor ? rents.Best : null;
        ServerSpace? ForProofs() => rents.HasSettled ? new(transition, serverCount, Floor()) : null;

        var proofs = new Prover<Schedule>(ForProofs, typicalCost: 1, settings.ProofBytes) { Share = 2 };
        return new(
            opening,
            [
                [.. rents.WithBeams(settings), proofs],
            ],
            settings
        );
    }

    /// <summary>One exact pass without a guide, and an error if that does not fit.</summary>
    public static Either<SortingError, Solution> Exact(Instance instance, int serverCount, SearchSettings settings)
    {
        var space = new ServerSpace(new(instance), serverCount, Rents: null);
        var turn = new Turn(new(long.MaxValue), settings.Workers);
        var pass = space.Begin(new(Ticks.Forbidden, int.MaxValue, settings.MaxBytes), best: null, turn)!;
        while (turn.GoesOn && !pass.WasCut)
        {
            if (pass.Resume(turn.ForOneLayer()) is { } finding)
            {
                return space.WithFinding(new(), finding).ToSolution(Algorithm.Textbook);
            }
        }

        var megabytes = settings.MaxBytes >> 20;
        const string Remedy = "Use auto, or raise the memory limit.";
        return pass.WasCut
            ? new SortingError.TooLarge("The exact program", "megabytes", megabytes + 1, megabytes, Remedy)
            : new SortingError.Cancelled();
    }

    /// <summary>The best of the policies and the warm start, and the paging bound.</summary>
    private static Standing<Schedule> Opening(
        Transition transition,
        int serverCount,
        Schedule? warmStart,
        int seed,
        Workers workers
    )
    {
        var instance = transition.Instance;
        var order = (warmStart?.Order ?? instance.InputOrder()).Select(item => instance.Colors[item]);
        var opening = Standings
            .Of(ServerRun.Assign(instance, transition.OlderFirst(order), serverCount), instance.ColorCount)
            .WithBound(ServerRun.PagingBound(instance, serverCount), BoundProof.Relaxation);
        Schedule? ByPolicy(Policy policy, CancellationToken stop) => ServerRun.Of(instance, policy, serverCount, stop);

        return opening.IsSettled
            ? opening
            : PolicySchedules.EachPolicy(instance, seed, workers, ByPolicy).Aggregate(opening, Standings.With);
    }
}
