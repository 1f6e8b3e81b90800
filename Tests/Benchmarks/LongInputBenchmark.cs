using System.Text.Json;

namespace SortingBuffer.Benchmarks;

internal sealed class LongInputBenchmark : IBenchmark
{
    public string Name => "long";

    public string Summary => "A million items, many colors and large buffers, as whole processes under a time limit.";

    public void Run(string? dataFolder) =>
        Measure.InScratchFolder(folder =>
        {
            Measure.Header(
                "items",
                "colors",
                "k",
                "time limit",
                "took",
                "best policy",
                "cost",
                "fewer",
                "bound",
                "gap",
                "peak memory"
            );
            foreach (
                var (items, colors, k, limit) in new[]
                {
                    (100_000, 20, 20, 3.0),
                    (1_000_000, 20, 20, 30),
                    (1_000_000, 20, 20, 5),
                    (1_000_000, 20, 20, 1.5),
                    (1_000_000, 20, 3, 30),
                    (1_000_000, 100_000, 10_000, 10),
                }
            )
            {
                var workload = Workload.Uniform(items, colors, seed: 1);
                var policy = Measure.Policies(workload.At(k)).Cheapest().Cost;
                var (output, seconds, megabytes) = Measure.Sortbuf(
                    "solve",
                    workload.SaveIn(folder),
                    "-k",
                    $"{k}",
                    "--time-limit",
                    $"{limit}",
                    "--json"
                );
                using var result = JsonDocument.Parse(output);
                var (cost, bound) = (
                    result.RootElement.GetProperty("cost").GetInt32(),
                    result.RootElement.GetProperty("lowerBound").GetInt32()
                );
                Measure.Row(
                    $"{items:N0}",
                    $"{colors:N0}",
                    $"{k:N0}",
                    $"{limit} s",
                    $"{seconds:0.0} s",
                    $"{policy:N0}",
                    $"{cost:N0}",
                    $"{1 - ((double)cost / policy):0.0%}",
                    $"{bound:N0}",
                    $"{((double)cost / bound) - 1:0.0%}",
                    $"{megabytes} MB"
                );
            }
        });
}
