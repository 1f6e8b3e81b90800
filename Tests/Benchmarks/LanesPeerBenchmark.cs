namespace SortingBuffer.Benchmarks;

internal sealed class LanesPeerBenchmark : IBenchmark
{
    private static readonly (int Items, int Colors, int Lanes, int Depth)[] Cases =
    [
        (15, 5, 2, 3),
        (30, 5, 2, 3),
        (30, 8, 3, 3),
        (60, 8, 3, 3),
        (60, 10, 5, 5),
        (120, 10, 3, 3),
    ];

    public string Name => "lanes-peer";

    public string Summary => "auto beside CP-SAT in lanes, 10 s each.";

    public void Run(string? dataFolder) =>
        PeerTable.Print(
            from size in Cases
            let free = Workload.Uniform(size.Items, size.Colors, seed: 1).At(size.Lanes * size.Depth)
            select free.WithLanes(size.Lanes, size.Depth).OrThrow()
        );
}
