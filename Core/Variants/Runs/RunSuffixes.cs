using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch: the paper's problem is one under no rules, so the bound by <see cref="Suffixes"/> holds for it too. It
/// needs prices of its own, so it waits until a proof has turned out to be hard.
/// </summary>
internal sealed class RunSuffixes
{
    private const long LeastWait = 60_000_000;
    private const int WaitInFirstPrices = 4;

    // While the prices leave fewer runs than this in doubt, a proof alone is quicker.
    private const double WideGap = 2.5;
    private const double ShareInWideGap = 4;
    private const double ShareInNarrowGap = 0.5;

    private SuffixProver? prover;

    /// <param name="instance">The problem.</param>
    /// <param name="firstPrices">What the first useful prices cost.</param>
    /// <param name="settings">The means of the whole search.</param>
    public RunSuffixes(Instance instance, long firstPrices, SearchSettings settings)
    {
        Driver<Schedule>[] Open(Standing<Schedule> standing, Turn turn)
        {
            var timetable = new Timetable(instance);
            var own = settings.SplitAmong(2);
            var prices = new RuledPrices(timetable, own);
            prover = new(timetable, prices, settings);
            Method<Schedule>[] methods = [prices, prover];
            return [new(Standings.Of(standing.Plan, countedBound: 0), [methods], own)];
        }

        static Standing<Schedule> Join(Standing<Schedule> standing, Standing<Schedule>[] parts) =>
            standing.WithBound(parts[0].Bound, BoundProof.ExhaustedSearch);

        static double GapOfPrices(Standing<Schedule> standing) =>
            standing.Plan!.Cost - (standing.Certificates.Runs?.Value ?? 0);

        Method = new Parts<Schedule>("suffixes", Open, Join)
        {
            ShareBy = standing => GapOfPrices(standing) >= WideGap ? ShareInWideGap : ShareInNarrowGap,
            Wait = LeastWait + (WaitInFirstPrices * firstPrices),
        };
    }

    public Method<Schedule> Method { get; }

    public SuffixFloor? Floor => prover?.Floor;

    /// <summary>
    /// The floor, once it proves a run more than some prices. Before that it is not worth a new start.
    /// </summary>
    public SuffixFloor? FloorAbove(RunPaths? paths) => Floor?.Value >= paths?.Value + RunPaths.Scale ? Floor : null;
}
