namespace SortingBuffer.Benchmarks;

internal sealed class RulesPeerBenchmark : IBenchmark
{
    public string Name => "rules-peer";

    public string Summary => "auto beside CP-SAT under a run limit, a delay, a start color and costs, 10 s each.";

    public void Run(string? dataFolder)
    {
        var day = Workload.Typical(dataFolder);
        PeerTable.Print(
            from items in new[] { 30, 60, 150, day.Labels.Length }
            let plain = day.First(items).At(10)
            select plain.WithRules(RuleSets.Of(plain)[^1].Rules).OrThrow()
        );
    }
}
