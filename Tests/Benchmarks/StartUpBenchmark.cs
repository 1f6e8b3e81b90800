namespace SortingBuffer.Benchmarks;

internal sealed class StartUpBenchmark : IBenchmark
{
    private const int Repeats = 11;

    public string Name => "start-up";

    public string Summary => "Short runs of the tool as built, beside the program that SORTBUF_PROGRAM names.";

    public void Run(string? dataFolder) =>
        Measure.InScratchFolder(folder =>
        {
            var day = Workload.Uniform(600, 12, seed: 1).SaveIn(folder);
            var million = Workload.Uniform(1_000_000, 20, seed: 1).SaveIn(folder);
            Measure.Header("input", "as built", "SORTBUF_PROGRAM");
            Compare("`--sequence ABCABC -k 3`", "solve", "--sequence", "ABCABC", "-k", "3");
            Compare("600 items, 12 colors, k = 10", "solve", day, "-k", "10");
            Compare("A million items, `fifo`, JSON", "solve", million, "-k", "20", "--algorithm", "fifo", "--json");
        });

    /// <summary>The two take turns, so that a noisy moment hits them alike.</summary>
    private static void Compare(string input, params string[] arguments)
    {
        var rounds = Enumerable
            .Range(0, Repeats)
            .Select(_ => (Built: Measure.BuiltSortbuf(arguments).Seconds, Named: Measure.Sortbuf(arguments).Seconds))
            .ToList();
        Measure.Row(
            input,
            $"{rounds.Select(round => round.Built).Median():0.000} s",
            $"{rounds.Select(round => round.Named).Median():0.000} s"
        );
    }
}
