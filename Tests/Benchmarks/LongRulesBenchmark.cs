using System.Text.Json;

namespace SortingBuffer.Benchmarks;

internal sealed class LongRulesBenchmark : IBenchmark
{
    private const int Colors = 20;

    public string Name => "rules-long";

    public string Summary => "100,000 items of 20 colors with k = 20 and every rule, as a whole process.";

    public void Run(string? dataFolder) =>
        Measure.InScratchFolder(folder =>
        {
            // One item in a hundred is a rush order, and the dearest changes are forbidden.
            static string Delay(int item) => item % 100 == 99 ? "10" : "";
            static string Cost(int from, int to) => RuleSets.PaintCost(from, to) is < 31 and var cost ? $"{cost}" : "x";

            var orders = Path.Combine(folder, "orders.csv");
            var costs = Path.Combine(folder, "costs.csv");
            var colors = Constructions.Generators.Uniform(100_000, Colors, seed: 1).ToList();
            File.WriteAllLines(orders, ["color,delay", .. colors.Select((color, item) => $"c{color},{Delay(item)}")]);
            var pairs =
                from left in Enumerable.Range(0, Colors)
                from right in Enumerable.Range(0, Colors)
                select $"c{left},c{right},{Cost(left, right)}";
            File.WriteAllLines(costs, ["from,to,cost", .. pairs]);
            string[] command =
            [
                "solve",
                orders,
                "--costs",
                costs,
                "--start-color",
                $"c{colors[0]}",
                .. "-k 20 --max-delay 40 --max-delay-column delay --json".Split(' '),
                .. "--run-limit 12 --batch-size 6 --frozen 1".Split(' '),
            ];
            Measure.Header("limit", "cost", "bound", "gap", "time", "peak memory");
            foreach (var limit in new[] { "--effort 0", "--time-limit 30" })
            {
                var (output, seconds, megabytes) = Measure.Sortbuf([.. command, .. limit.Split(' ')]);
                var json = JsonDocument.Parse(output).RootElement;
                Measure.Row(
                    limit,
                    json.GetProperty("cost"),
                    json.GetProperty("lowerBound"),
                    $"{json.GetProperty("gap").GetDouble():0.0%}",
                    $"{seconds:0.00} s",
                    $"{megabytes} MB"
                );
            }
        });
}
