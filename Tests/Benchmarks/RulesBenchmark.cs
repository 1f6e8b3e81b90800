namespace SortingBuffer.Benchmarks;

internal sealed class RulesBenchmark : IBenchmark
{
    private const double Limit = 2;

    public string Name => "rules";

    public string Summary => "The gap under each rule alone and several together, within 2 s.";

    public void Run(string? dataFolder)
    {
        var workloads = Workload.Load(dataFolder);
        Measure.Header("k", "rules", "proved", "mean gap", "worst gap");
        foreach (var k in new[] { 10, 20 })
        {
            var cases =
                from workload in workloads
                let plain = workload.At(k)
                from set in RuleSets.Of(plain)
                group plain.WithRules(set.Rules).OrThrow() by set.Name;
            foreach (var instances in cases)
            {
                var gaps = instances.Select(instance => Measure.Within(Limit, instance).Weighted.Gap!.Value).ToList();
                Measure.Row(
                    k,
                    instances.Key,
                    $"{gaps.Count(gap => gap == 0)} of {gaps.Count}",
                    $"{gaps.Average():0.0%}",
                    $"{gaps.Max():0.0%}"
                );
            }
        }
    }
}
