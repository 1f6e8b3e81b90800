using System.Text.Json;

namespace SortingBuffer.Benchmarks;

internal sealed class MemoryBenchmark : IBenchmark
{
    private const string RowsVariable = "SORTBUF_ROWS";
    private const int Colors = 20;
    private const int Items = 100_000;
    private const int LowLimit = 256;

    // The promise allows these beside the limit.
    private const int RuntimeMegabytes = 150;
    private const long BytesPerItem = 600;

    private static readonly int DefaultLimit = new SolveOptions().MemoryLimitMegabytes;

    private static readonly Variant[] Variants =
    [
        new("paper", "-k 20"),
        new("servers", "-k 20 --servers 2"),
        new("every-rule", "-k 20 --max-delay 40 --max-delay-column delay --run-limit 12 --batch-size 6 --frozen 1")
        {
            Seconds = 30,
            Cost = (from, to) => RuleSets.PaintCost(from, to) is < 31 and var cost ? cost : null,
            HasStartColor = true,
            IsAlsoLong = true,
        },
        new("families", "-k 20") { Cost = (from, to) => new CostShapes(seed: 1).Families(4)(from, to) },
        new("lanes", "--lanes 6 --lane-depth 8") { IsAlsoLong = true },
        new("passing", "-k 20 --max-delay 40 --max-delay-column delay --pass-same-color"),
        new("servers-rules", "-k 20 --servers 2 --max-delay 40 --batch-size 6")
        {
            Cost = (from, to) => RuleSets.PaintCost(from, to),
        },
    ];

    public string Name => "memory";

    public string Summary => $"Each variant's peak memory as a whole process. {RowsVariable}=lanes,paper picks rows.";

    public void Run(string? dataFolder)
    {
        var rows = Picked([.. Variants.SelectMany(RowsOf)], Environment.GetEnvironmentVariable(RowsVariable));
        Measure.Header("row", "items", "limits", "cost", "bound", "gap", "time", "peak memory", "promise", "held");
        rows.ForEach(row => Measure.InScratchFolder(folder => Print(row, folder)));
    }

    private static IEnumerable<Row> RowsOf(Variant variant)
    {
        yield return new(variant.Name, variant, Items, variant.Seconds, DefaultLimit);
        yield return new($"{variant.Name}-{LowLimit}", variant, Items, variant.Seconds, LowLimit);
        if (variant.IsAlsoLong)
        {
            yield return new($"{variant.Name}-million", variant, 10 * Items, 10 * variant.Seconds, DefaultLimit);
        }
    }

    private static List<Row> Picked(List<Row> rows, string? names)
    {
        var known = string.Join(", ", rows.Select(row => row.Name));
        Row Named(string name) =>
            rows.Find(row => row.Name == name)
            ?? throw new InvalidOperationException($"{RowsVariable} names '{name}', but the rows are {known}.");
        return string.IsNullOrEmpty(names) ? rows : [.. names.Split(',', StringSplitOptions.TrimEntries).Select(Named)];
    }

    private static void Print(Row row, string folder)
    {
        var limits = $"--time-limit {row.Seconds} --memory-limit {row.Megabytes}";
        var (output, seconds, peak) = Measure.Sortbuf([.. Command(row, folder), .. limits.Split(' '), "--json"]);
        using var json = JsonDocument.Parse(output);
        var result = json.RootElement;
        var promise = row.Megabytes + RuntimeMegabytes + (BytesPerItem * row.Items / 1_000_000);
        Measure.Row(
            row.Name,
            $"{row.Items:N0}",
            $"{row.Seconds} s, {row.Megabytes} MB",
            $"{result.GetProperty("cost").GetDecimal():N0}",
            $"{result.GetProperty("lowerBound").GetDecimal():N0}",
            $"{result.GetProperty("gap").GetDouble():0.0%}",
            $"{seconds:0.0} s",
            $"{peak:N0} MB",
            $"{promise:N0} MB",
            peak <= promise ? "yes" : "NO"
        );
    }

    /// <summary>Writes a row's files, and returns the arguments that state its problem.</summary>
    private static List<string> Command(Row row, string folder)
    {
        // One item in a hundred is a rush order, for the variants that read this column.
        static string Delay(int item) => item % 100 == 99 ? "10" : "";

        var orders = Path.Combine(folder, "orders.csv");
        var colors = Constructions.Generators.Uniform(row.Items, Colors, seed: 1).ToList();
        File.WriteAllLines(orders, ["color,delay", .. colors.Select((color, item) => $"c{color},{Delay(item)}")]);
        List<string> command = ["solve", orders, .. row.Variant.Options.Split(' ')];
        if (row.Variant.Cost is { } cost)
        {
            var costs = Path.Combine(folder, "costs.csv");
            var pairs =
                from left in Enumerable.Range(0, Colors)
                from right in Enumerable.Range(0, Colors)
                select $"c{left},c{right},{cost(left, right) ?? (object)"x"}";
            File.WriteAllLines(costs, ["from,to,cost", .. pairs]);
            command.AddRange(["--costs", costs]);
        }

        if (row.Variant.HasStartColor)
        {
            command.AddRange(["--start-color", $"c{colors[0]}"]);
        }

        return command;
    }

    private sealed record Variant(string Name, string Options)
    {
        public int Seconds { get; init; } = 10;

        /// <summary>The cost of a change, which is null if it is forbidden.</summary>
        public Func<int, int, decimal?>? Cost { get; init; }

        public bool HasStartColor { get; init; }

        /// <summary>Whether it also gets ten times the items and the time.</summary>
        public bool IsAlsoLong { get; init; }
    }

    private sealed record Row(string Name, Variant Variant, int Items, int Seconds, int Megabytes);
}
