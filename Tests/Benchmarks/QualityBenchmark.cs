namespace SortingBuffer.Benchmarks;

internal sealed class QualityBenchmark : IBenchmark
{
    private const double Limit = 10;

    public string Name => "quality";

    public string Summary => "Cost and proof for every input at each buffer size, within 10 s, beside the policies.";

    public void Run(string? dataFolder)
    {
        var workloads = Workload.Load(dataFolder);
        Console.WriteLine($"Runs, summed over {workloads.Length} inputs.\n");
        Measure.Header([
            "k",
            .. Algorithms.Policies.Select(policy => policy.Name()),
            "auto",
            "fewer than best policy",
            "proved",
            "worst gap",
            "median time",
            "longest",
        ]);
        foreach (var k in new[] { 2, 3, 5, 10, 20, 50, 100 })
        {
            var instances = workloads.Select(workload => workload.At(k)).ToList();
            var runs = instances.ConvertAll(instance => Measure.Time(() => Measure.Within(Limit, instance)));
            var (cost, policies) = (runs.Sum(run => run.Result.Cost), instances.ConvertAll(Measure.Policies));
            Measure.Row([
                k,
                .. Algorithms.Policies.Select((_, policy) => $"{policies.Sum(schedules => schedules[policy].Cost):N0}"),
                $"{cost:N0}",
                $"{1 - ((double)cost / policies.Sum(schedules => schedules.Cheapest().Cost)):0.0%}",
                $"{runs.Count(run => run.Result.IsOptimal)} of {runs.Count}",
                $"{runs.Max(run => run.Result.Gap):0.0%}",
                $"{runs.Select(run => run.Seconds).Median():0.000} s",
                $"{runs.Max(run => run.Seconds):0.00} s",
            ]);
        }
    }
}
