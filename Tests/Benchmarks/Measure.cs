using System.Diagnostics;

namespace SortingBuffer.Benchmarks;

internal static class Measure
{
    public static (T Result, double Seconds) Time<T>(Func<T> work)
    {
        var started = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(started).TotalSeconds);
    }

    public static double Median(this IEnumerable<double> values) =>
        values.Order().ToList() is [_, ..] sorted ? sorted[sorted.Count / 2] : double.NaN;

    /// <summary>The solver with no budget but a clock.</summary>
    public static Solution Within(double seconds, Instance instance)
    {
        using var clock = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        return Solver.Solve(instance, new() { Effort = int.MaxValue }, clock.Token).OrThrow();
    }

    /// <summary>A schedule for each of <see cref="Algorithms.Policies"/>, in that order.</summary>
    public static Schedule[] Policies(Instance instance) =>
        [
            .. Algorithms.Policies.Select(policy =>
                Solver.Solve(instance, new() { Algorithm = policy }).OrThrow().Schedule
            ),
        ];

    public static Schedule Cheapest(this Schedule[] schedules) => schedules.MinBy(schedule => schedule.Cost)!;

    /// <summary>A whole process, from start to exit. Its peak memory is sampled as it runs.</summary>
    public static (string Output, double Seconds, long Megabytes) Process(string program, params string[] arguments)
    {
        var started = Stopwatch.GetTimestamp();
        using var process = System.Diagnostics.Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true }
        )!;
        var (output, peak) = (process.StandardOutput.ReadToEndAsync(), 0L);
        while (!process.WaitForExit(10))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the wait and the sample.
            }
        }

        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return process.ExitCode == 0
            ? (output.Result, seconds, peak / 1_000_000)
            : throw new InvalidOperationException($"{program} ended with exit code {process.ExitCode}.");
    }

    /// <summary>The program that SORTBUF_PROGRAM names, or else the tool as built, which is not precompiled.</summary>
    public static (string Output, double Seconds, long Megabytes) Sortbuf(params string[] arguments) =>
        Environment.GetEnvironmentVariable("SORTBUF_PROGRAM") is { Length: > 0 } program
            ? Process(program, arguments)
            : BuiltSortbuf(arguments);

    public static (string Output, double Seconds, long Megabytes) BuiltSortbuf(params string[] arguments) =>
        Process("dotnet", [Path.Combine(AppContext.BaseDirectory, "sortbuf.dll"), .. arguments]);

    public static void Header(params string[] headings)
    {
        Row(headings);
        Row([.. headings.Select(_ => "---")]);
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>Does some work in a folder that is deleted afterwards.</summary>
    public static void InScratchFolder(Action<string> work)
    {
        var folder = Directory.CreateTempSubdirectory("sortbuf-benchmark-");
        try
        {
            work(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
