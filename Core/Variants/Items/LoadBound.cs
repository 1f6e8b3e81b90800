using SortingBuffer.Engine;
using SortingBuffer.Policies;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch: the problem without any rules, whose search bounds the number of loads. Each but a server's first costs at
/// least the cheapest change. Its rents can guide the beams.
/// </summary>
internal sealed class LoadBound
{
    private readonly RentSearch? rents;

    public LoadBound(ItemProblem problem, bool findsRents, SearchSettings settings)
    {
        var plain = problem.Relaxed.Instance with { Rules = Rules.None };
        var servers = problem.ServerCount;
        var cheapest = Math.Min(problem.Costs.CheapestEntries.Min(), problem.Costs.Dearest);
        var savedAtStarts = problem.Begins.Sum(begins => Math.Max(0, cheapest - begins.Min()));
        Standing<Schedule> Join(Standing<Schedule> standing, Standing<Schedule>[] parts) =>
            standing.WithBound(
                problem.Costs.Scale.BoundOf(((long)parts[0].Bound * cheapest) - savedAtStarts),
                BoundProof.Relaxation
            );

        Driver<Schedule> Start() =>
            servers == 1
                ? RunSearch.Of(plain, null, seed: 0, settings)
                : ServerSearch.Of(plain, servers, null, seed: 0, settings);
        List<Method<Schedule>> methods =
        [
            new Parts<Schedule>("without rules", (_, _) => [Start()], Join) { Share = 0.5 },
        ];
        if (findsRents)
        {
            var byPolicy = ServerRun.Of(plain, new(PolicyKind.MostFrequent, Seed: 0), servers, CancellationToken.None)!;
            rents = new(problem.Relaxed.Transition, servers, byPolicy.Cost);
            methods.Add(
                new Parts<Schedule>(
                    "rents",
                    (_, _) =>
                        [
                            new(
                                new(),
                                [
                                    [rents],
                                ],
                                settings
                            ),
                        ],
                    Join
                )
            );
        }

        Methods = [.. methods];
    }

    public Method<Schedule>[] Methods { get; }

    public RentCertificate? Rents => rents?.Best;
}
