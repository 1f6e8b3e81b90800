namespace SortingBuffer.Benchmarks;

internal sealed class QueuePolicyBenchmark : IBenchmark
{
    private const int Workloads = 60;

    private static readonly (string Name, Func<Figures, double> Of)[] Measures =
    [
        ("mean wait", figures => figures.MeanWait),
        ("99% wait", figures => figures.TailWait),
        ("changes", figures => figures.Changes),
    ];

    public string Name => "queue-policy";

    public string Summary => "The queue's default policy beside the two plain ones, on seeded workloads.";

    public void Run(string? dataFolder)
    {
        Console.WriteLine($"Weighed over the better of InOrder and Sticky in each measure, on {Workloads} workloads.");
        Console.WriteLine("Below 1 it wins. Typical is the geometric mean.\n");
        Measure.Header("keys a worker", "measure", "typical", "worst", "seed of the worst");
        foreach (var (keys, hasSeveralKeys) in new[] { ("1", false), ("2 to 4", true) })
        {
            var outcomes = Enumerable.Range(0, Workloads).Select(seed => Compare(seed, hasSeveralKeys)).ToList();
            foreach (var (name, measure) in Measures)
            {
                var ratios = outcomes.ConvertAll(outcome => outcome.Ratio(measure));
                var typical = Math.Exp(ratios.Average(Math.Log));
                var worst = ratios.Max();
                Measure.Row(keys, name, $"{typical:0.00}", $"{worst:0.00}", ratios.IndexOf(worst));
            }
        }
    }

    private static Outcome Compare(int seed, bool hasSeveralKeys)
    {
        var workload = QueueWorkload.Of(seed, hasSeveralKeys);
        return new(
            Simulate(workload, QueuePolicy.Weighed),
            Simulate(workload, QueuePolicy.InOrder),
            Simulate(workload, QueuePolicy.Sticky)
        );
    }

    private static Figures Simulate(QueueWorkload workload, QueuePolicy policy)
    {
        var options = new DispatchOptions
        {
            Workers = workload.Workers,
            KeysPerWorker = workload.KeysPerWorker,
            Policy = policy,
        };
        var log = workload.Log;
        var served = QueueSimulation.Run(log, workload.Capacity, options, (_, _) => workload.ChangeSeconds).OrThrow();
        var waits = served.Select((request, index) => request.Start - log[index].Arrival).Order().ToList();
        var tailRank = (int)Math.Ceiling(0.99 * waits.Count);
        return new(waits.Average(), waits[tailRank - 1], served.Count(request => request.IsChange));
    }

    private sealed record Figures(double MeanWait, double TailWait, int Changes);

    private sealed record Outcome(Figures Weighed, Figures InOrder, Figures Sticky)
    {
        // A wait below a millisecond counts as one, so that a ratio is never 0 or infinite.
        private const double Least = 0.001;

        public double Ratio(Func<Figures, double> measure)
        {
            var better = Math.Min(measure(InOrder), measure(Sticky));
            return Math.Max(measure(Weighed), Least) / Math.Max(better, Least);
        }
    }
}
