using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>A band for each worker: what it does in each slice of time.</summary>
internal static class Timelines
{
    private const int Slices = 900;
    private const int MostWorkers = 32;
    private const int Left = 80;
    private const int BandHeight = 30;

    /// <summary>The bands from 0 up to a time, which is the same for runs that are compared.</summary>
    public static Html Of(QueueRun run, double end, Swatches swatches)
    {
        var workers = Enumerable
            .Range(0, run.Served.Length)
            .GroupBy(row => run.Served[row].Worker)
            .OrderBy(rows => rows.Key)
            .ToList();
        var sliceSeconds = Math.Max(end, double.Epsilon * Slices) / Slices;
        var bands = workers.Take(MostWorkers).Select((rows, band) => Band(run, rows, band, sliceSeconds, swatches));
        var bottom = Math.Min(workers.Count, MostWorkers) * BandHeight;
        var more = workers.Count > MostWorkers ? $"Only the first {MostWorkers} workers are drawn." : "";
        return Html.Of(
            $"""
            <svg viewBox="0 0 {Left + Slices} {bottom + 16}" role="img" aria-label="The workers under {run.Policy}">
            {Html.Join(bands)}<text class="axis" x="{Left}" y="{bottom + 12}">0</text>
            <text class="axis end" x="{Left + Slices}" y="{bottom + 12}">{end:#,0.###} s</text>
            </svg><p>{more}</p>
            """
        );
    }

    private static Html Band(QueueRun run, IGrouping<int, int> rows, int band, double sliceSeconds, Swatches swatches)
    {
        // A slice has the color of the key that it works on longest, and a bar for its share of changing.
        var working = new Dictionary<(int Slice, int Color), double>();
        var changing = new double[Slices];
        foreach (var row in rows)
        {
            var served = run.Served[row];
            var (color, _, duration) = run.Log[row];
            foreach (var (slice, share) in Shares(served.Taken / sliceSeconds, served.Start / sliceSeconds))
            {
                changing[slice] += share;
            }

            foreach (
                var (slice, share) in Shares(served.Start / sliceSeconds, (served.Start + duration) / sliceSeconds)
            )
            {
                working[(slice, color)] = working.GetValueOrDefault((slice, color)) + share;
            }
        }

        var top = band * BandHeight;
        Html Work(int slice, int color) =>
            Html.Of(
                $"""
                <rect x="{Left + slice}" y="{top}" width="1.1" height="16" fill="{swatches.Fill(color)}">
                <title>{swatches.Label(color)}</title></rect>
                """
            );
        Html Change(int slice) =>
            Html.Of(
                $"""<rect x="{Left + slice}" y="{top + 17}" width="1.1" height="{10 * changing[slice]}" fill="#888"/>"""
            );

        var work = working
            .GroupBy(entry => entry.Key.Slice)
            .Select(keys => Work(keys.Key, keys.MaxBy(entry => entry.Value).Key.Color));
        var changes = Enumerable.Range(0, Slices).Where(slice => changing[slice] > 0).Select(Change);
        var name = Html.Of($"""<text x="0" y="{top + 13}">worker {rows.Key}</text>""");
        return Html.Join([name, .. work, .. changes]);
    }

    /// <summary>How much of each slice a stretch covers. Its ends are counted in slices.</summary>
    private static IEnumerable<(int Slice, double Share)> Shares(double from, double to)
    {
        for (var slice = (int)from; slice < Math.Min(to, Slices); slice++)
        {
            yield return (slice, Math.Min(to, slice + 1) - Math.Max(from, slice));
        }
    }
}
