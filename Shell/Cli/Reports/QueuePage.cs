using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>The report of simulate.</summary>
internal static class QueuePage
{
    /// <summary>The last of the runs is the chosen policy's. One before it is in order of arrival.</summary>
    public static Html Of(OrderList list, QueueSetup setup, IReadOnlyList<QueueRun> runs)
    {
        var body = list.Colors.IsEmpty ? Html.Of($"<p>There are no requests.</p>") : Sections(list, runs);
        var table = Html.Of(QueueViews.SettingsOf(setup, runs[^1].Policy));
        var settings = Html.Of($"<section><h2>The settings</h2>{table}</section>");
        return Page.Frame(list, "queue report", QueueViews.Facts(list, setup), Html.Join([settings, body]));
    }

    private static Html Sections(OrderList list, IReadOnlyList<QueueRun> runs)
    {
        var swatches = new Swatches(list.Labels, list.At(1));
        var end = runs.Max(run => run.End);
        var timelines = runs.Select(run => Html.Of($"<h3>{run.Policy}</h3>{Timelines.Of(run, end, swatches)}"));
        return Html.Of(
            $"""
            <section><h2>Changes and waits</h2>
            {Html.Of(QueueViews.TableOf(runs), row => row == runs.Count - 1)}
            <div class="pair">{Waits(runs)}</div></section>
            <section><h2>The workers</h2>
            <p>Time runs from left to right. The color is the key that a worker spends most time on, and the gray bar
            below it is the share of time that it spends changing. Point at a bar for the keys that it loads and
            unloads.</p>
            {Html.Join(timelines)}{swatches.Legend()}</section>
            """
        );
    }

    private static Html Waits(IReadOnlyList<QueueRun> runs)
    {
        var longest = runs.Max(run => run.MaxWait);
        var unit = TimeUnit.For(longest);
        var plot = new Plot(0, 100, longest / unit.Seconds);
        Html Curve(QueueRun run) =>
            plot.Line(
                run == runs[^1] ? "cost" : "bound",
                Enumerable.Range(0, 101).Select(percent => ((double)percent, run.Percentile(percent) / unit.Seconds))
            );

        var beside = runs.Count > 1 ? $" (solid) and {runs[0].Policy} (dashed)" : "";
        return plot.Draw(
            "The waits, from the shortest to the longest",
            "percent of the requests",
            $"wait in {unit.Name}: {runs[^1].Policy}{beside}",
            runs.Select(Curve)
        );
    }
}
