using System.Globalization;
using System.Text.Json;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Views;

/// <summary>The figures of simulated queues.</summary>
internal static class QueueViews
{
    /// <summary>One line on the log and the queue. It names the limits on keys only if they are set.</summary>
    public static string Facts(OrderList list, QueueSetup setup)
    {
        var options = setup.Options;
        var log = $"{Words.Count(list.Colors.Length, "request")}, {Words.Count(list.Labels.Length, "key")}";
        var keys = options.KeysPerWorker > 1 ? $", {options.KeysPerWorker:N0} keys per worker" : "";
        var limit = options.MaxItemsPerKey is { } most ? $", at most {Words.Count(most, "item")} per key" : "";
        return $"{log}, {Words.Count(options.Workers, "worker")}{keys}, queue size {setup.Capacity:N0}{limit}";
    }

    public static Table SettingsOf(QueueSetup setup, string policy)
    {
        var options = setup.Options;
        var usual = Seconds(setup.ChangeSeconds);
        var change = setup.CostPath is { } path ? $"as in {TableName(path)}, or else {usual}" : usual;
        return new(
            ["setting", "value"],
            [
                ["workers", $"{options.Workers:N0}"],
                ["keys per worker", $"{options.KeysPerWorker:N0}"],
                ["queue size", $"{setup.Capacity:N0}"],
                ["items per key", options.MaxItemsPerKey is { } most ? $"at most {most:N0}" : "no limit"],
                ["policy", policy],
                ["change time", change],
                ["maximum wait", options.MaxWait is { } wait ? Seconds(wait.TotalSeconds) : "none"],
            ]
        );
    }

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

    public static void WriteUnloads(this Utf8JsonWriter json, QueueRun run, ImmutableArray<string> labels)
    {
        string? LabelFor(int row) => run.UnloadedFor(row) is { } key ? labels[key] : null;
        json.WriteArray("unloads", Enumerable.Range(0, run.Served.Length).Select(LabelFor), json.WriteStringValue);
    }

    private static string TableName(string path) =>
        path == "-" ? "the table on standard input" : Path.GetFileName(path);

    private static string Seconds(double seconds) => $"{seconds:#,0.#######} s";

    private static ImmutableArray<string> RowOf(QueueRun run)
    {
        double[] waits = [run.MeanWait, run.Percentile(95), run.Percentile(99), run.MaxWait];
        var format = run.MaxWait is > 0 and < 1 ? "N4" : "N1";
        var cells = waits.Select(wait => wait.ToString(format, CultureInfo.InvariantCulture));
        return [run.Policy, $"{run.Changes:N0}", .. cells];
    }
}
