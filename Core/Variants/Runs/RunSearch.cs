using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>The paper's problem on the engine: where it starts, and the methods that go on from there.</summary>
internal static class RunSearch
{
    // Beams soon find all that they ever will, so most of the work goes to prices and then to proofs.
    private const int PriceShare = 3;
    private const int ProofShare = 4;

    private const long ProbeAdvanceItems = 7000;

    // Beams go unguided until they have cost one part in so many of what the first prices will.
    private const int BlindDivisor = 20;

    // From this many slots on, and once the first prices cost this much, the rents are worth a try.
    private const int LeastSlotsForRents = 32;
    private const long DearPrices = 200_000_000;

    public static Driver<Schedule> Of(Instance instance, Schedule? warmStart, int seed, SearchSettings settings)
    {
        var graph = new RunGraph(new(instance));
        var opening = Opening(graph.Transition, warmStart, seed, settings.Workers);
        if (opening.IsSettled)
        {
            return new(opening, [], settings);
        }

        var firstPrices = RunPrices.FirstWork(graph);
        var triesRents = instance.Slots >= LeastSlotsForRents && firstPrices >= DearPrices;
        var hasWindows = RunWindows.StartsOf(instance, opening.Plan!.Cost, settings).Length > 1;

        // Windows beat every policy in less time than the other policies take, so there those come last.
        Standing<Schedule> WithOtherPolicies(Standing<Schedule> standing) =>
            standing.With(
                PolicySchedules.BestPolicy(graph.Transition, seed, settings.Workers, kind =>
                    !PolicySchedules.IsAssured(kind)
                )
            );
        var policiesComeLast = hasWindows && !triesRents;
        opening = policiesComeLast ? opening : WithOtherPolicies(opening);
        var rents = triesRents
            ? RentSearch.Methods(graph.Transition, serverCount: 1, opening.Plan!.Cost, settings)
            : [];

        // After windows only their cuts are left in doubt, and only a search of the whole can settle that.
        Method<Schedule>[] inWindows = hasWindows ? [.. rents, RunWindows.Searched(graph.Transition, settings)] : [];

        var prices = new RunPrices(graph, settings)
        {
            Share = PriceShare,
            Wait = firstPrices / (rents.Length == 0 ? BlindDivisor : 4),
        };

        // The rents' beam does better than a blind one.
        RunSpace? ForBeams() =>
            prices.Best is null && rents.Length > 0 && !prices.AreFinal ? null : new(graph, prices.Best);
        var suffixes = new RunSuffixes(instance, firstPrices, settings);
        RunSpace? ForProofs() =>
            prices.AreRipe ? new(graph, prices.Best) { Floor = suffixes.FloorAbove(prices.Best) } : null;
        Method<Schedule>[] onWhole =
        [
            .. rents,
            new Beams<Schedule>("beams", _ => ForBeams(), settings.FirstWidth, settings.BeamBytes),
            prices,
            new Prover<Schedule>(ForProofs, typicalCost: 1, settings.ProofBytes) { Share = ProofShare },
            suffixes.Method,
        ];

        // With a small buffer the probe proves an input of any length, sooner than prices could.
        var advance = Math.Min(settings.Work / 8, ProbeAdvanceItems * settings.ProbeWorkPerItem);
        var blind = new RunSpace(graph, Paths: null);
        var probe = new Probe<Schedule>("probe", blind, settings.BeamBytes, settings.ProbeWorkPerItem, advance);
        return new(
            opening,
            [
                [probe],
                inWindows,
                onWhole,
            ],
            settings
        )
        {
            Closing = policiesComeLast ? WithOtherPolicies : null,
        };
    }

    /// <summary>The best of two quick policies and the warm start, and a bound in linear time.</summary>
    private static Standing<Schedule> Opening(Transition transition, Schedule? warmStart, int seed, Workers workers)
    {
        var instance = transition.Instance;
        var warm = warmStart is null ? null : transition.Follow(transition.ChoicesOf(warmStart.Order));
        var opening = Standings
            .Of(warm, Windows.ByColorCount(instance).LowerBound)
            .With(PolicySchedules.BestPolicy(transition, seed, workers, PolicySchedules.IsAssured));

        // One slot allows only one order.
        return instance.BufferSize == 1 ? opening.WithBound(opening.Cost, BoundProof.ExhaustedSearch) : opening;
    }
}
