namespace SortingBuffer.Benchmarks;

internal sealed class TwoSlotBenchmark : IBenchmark
{
    private const int Repeats = 7;

    public string Name => "two-slot";

    public string Summary => "Reading, solving and writing 10 million lines with k = 2, beside awk counting them.";

    public void Run(string? dataFolder) =>
        Measure.InScratchFolder(folder =>
        {
            var (small, large, output) = (
                Workload.Uniform(1_000_000, 1000, seed: 1).SaveIn(folder),
                Workload.Uniform(10_000_000, 1000, seed: 1).SaveIn(folder),
                Path.Combine(folder, "out.txt")
            );
            (string, double Seconds, long Megabytes) Solve(string input)
            {
                File.Delete(output);
                return Measure.Sortbuf("solve", input, "-k", "2", "--output", output);
            }

            // The three take turns, so that a noisy moment hits them alike.
            var rounds = Enumerable
                .Range(0, Repeats)
                .Select(_ =>
                    (Awk: Measure.Process("awk", "{c[$0]++}", large), Large: Solve(large), Small: Solve(small))
                )
                .ToList();
            var largeSeconds = rounds.Select(round => round.Large.Seconds).Median();
            var smallSeconds = rounds.Select(round => round.Small.Seconds).Median();
            var awkSeconds = rounds.Select(round => round.Awk.Seconds).Median();
            Measure.Header("10 million lines", "awk", "ratio to awk", "1 million lines", "peak memory");
            Measure.Row(
                $"{largeSeconds:0.000} s",
                $"{awkSeconds:0.000} s",
                $"{largeSeconds / awkSeconds:0.00}",
                $"{smallSeconds:0.000} s",
                $"{rounds.Max(round => round.Large.Megabytes)} MB"
            );
        });
}
