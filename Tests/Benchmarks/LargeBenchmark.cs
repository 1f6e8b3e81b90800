using System.Text.Json;

namespace SortingBuffer.Benchmarks;

internal sealed class LargeBenchmark : IBenchmark
{
    public string Name => "large";

    public string Summary =>
        "Large buffers and several servers within 10 s, as a whole process. The longest input is the trace.";

    public void Run(string? dataFolder) =>
        Measure.InScratchFolder(folder =>
        {
            var trace = dataFolder is null
                ? Workload.Uniform(25_000, 50, seed: 1)
                : Workload.Load(dataFolder).MaxBy(input => input.Labels.Length)!;
            (Workload Input, int K, int Servers)[] cases =
            [
                (trace, 20, 1),
                (trace, 100, 1),
                (trace, 1000, 1),
                (trace, 20, 2),
                (trace, 20, 4),
                (Workload.Typical(dataFolder), 10, 2),
                (Workload.Uniform(100_000, 200, seed: 1), 2000, 1),
            ];
            Measure.Header("input", "k", "servers", "cost", "bound", "proof", "gap", "peak memory");
            foreach (var (input, k, servers) in cases)
            {
                var (output, _, megabytes) = Measure.Sortbuf(
                    "solve",
                    input.SaveIn(folder),
                    "-k",
                    $"{k}",
                    "--servers",
                    $"{servers}",
                    "--time-limit",
                    "10",
                    "--json"
                );
                var json = JsonDocument.Parse(output).RootElement;
                Measure.Row(
                    input.Name,
                    k,
                    servers,
                    json.GetProperty("cost"),
                    json.GetProperty("lowerBound"),
                    json.GetProperty("proof"),
                    $"{json.GetProperty("gap").GetDouble():0.0%}",
                    $"{megabytes} MB"
                );
            }
        });
}
