using System.Globalization;
using System.Text.Json;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Views;

/// <summary>The figures of simulated queues.</summary>
internal static class QueueViews
{
    public static Table TableOf(IEnumerable<QueueRun> runs) =>
        new(["policy", "changes", "mean wait (s)", "95% (s)", "99% (s)", "longest (s)"], [.. runs.Select(RowOf)]);

    public static void WriteFigures(this Utf8JsonWriter json, QueueRun run)
    {
        json.WriteString("policy", run.Policy);
        json.WriteNumber("changes", run.Changes);
        json.WriteNumber("meanWait", run.MeanWait);
        json.WriteNumber("p95Wait", run.Percentile(95));
        json.WriteNumber("p99Wait", run.Percentile(99));
        json.WriteNumber("maxWait", run.MaxWait);
    }

    private static ImmutableArray<string> RowOf(QueueRun run)
    {
        double[] waits = [run.MeanWait, run.Percentile(95), run.Percentile(99), run.MaxWait];
        var format = run.MaxWait is > 0 and < 1 ? "N4" : "N1";
        var cells = waits.Select(wait => wait.ToString(format, CultureInfo.InvariantCulture));
        return [run.Policy, $"{run.Changes:N0}", .. cells];
    }
}
