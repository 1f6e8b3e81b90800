namespace SortingBuffer.Benchmarks;

internal sealed class FamiliesPeerBenchmark : IBenchmark
{
    private static readonly (int Items, int Colors, int Families, int K)[] Cases =
    [
        (15, 6, 2, 5),
        (30, 9, 3, 5),
        (30, 9, 3, 10),
        (60, 12, 4, 5),
        (60, 12, 4, 10),
        (120, 12, 4, 10),
    ];

    public string Name => "families-peer";

    public string Summary => "auto beside CP-SAT under costs that are low within a family of colors, 10 s each.";

    public void Run(string? dataFolder) =>
        PeerTable.Print(
            from size in Cases
            let cost = new CostShapes(seed: 1).Families(size.Families)
            select CostShapes.UniformInput(cost, size.Items, size.Colors, size.K)
        );
}
