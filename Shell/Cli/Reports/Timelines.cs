using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>A band for each worker: what it does in each slice of time.</summary>
internal static class Timelines
{
    private const int Slices = 900;
    private const int MostWorkers = 32;
    private const int Left = 80;
    private const int Right = 30;
    private const int BandHeight = 30;
    private const int MostLoadsInTitle = 3;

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
        var width = Left + Slices + Right;
        var more = workers.Count > MostWorkers ? $"Only the first {MostWorkers} workers are drawn." : "";
        return Html.Of(
            $"""
            <svg viewBox="0 0 {width} {bottom + 20}" role="img" aria-label="The workers under {run.Policy}">
            {Axis(end, sliceSeconds, bottom)}{Html.Join(bands)}
            </svg><p>{more}</p>
            """
        );
    }

    /// <summary>What the worker does for a row that needs a change.</summary>
    private static string Load(QueueRun run, int row, Swatches swatches)
    {
        var load = $"loads {swatches.Label(run.Log[row].Key)}";
        return run.UnloadedFor(row) is { } dropped ? $"{load}, unloads {swatches.Label(dropped)}" : load;
    }

    private static Html Axis(double end, double sliceSeconds, int bottom)
    {
        var unit = TimeUnit.For(end);
        Html Tick(double seconds)
        {
            var x = Left + (seconds / sliceSeconds);
            var line = Html.Of($"""<line class="grid" x1="{x}" x2="{x}" y1="0" y2="{bottom + 3}"/>""");
            return Html.Of(
                $"""{line}<text class="axis middle" x="{x}" y="{bottom + 16}">{unit.Show(seconds)}</text>"""
            );
        }

        return Html.Join(unit.Ticks(end).Select(Tick));
    }

    private static Html Band(QueueRun run, IGrouping<int, int> rows, int band, double sliceSeconds, Swatches swatches)
    {
        // A slice has the color of the key that it works on longest, and a bar for its share of changing.
        var working = new Dictionary<(int Slice, int Color), double>();
        var changing = new double[Slices];
        var loads = new List<(int Slice, int Row)>();
        foreach (var row in rows.OrderBy(row => run.Served[row].Taken))
        {
            var served = run.Served[row];
            var (color, _, duration) = run.Log[row];
            foreach (var (slice, share) in Shares(served.Taken / sliceSeconds, served.Start / sliceSeconds))
            {
                changing[slice] += share;
                if (served.IsChange)
                {
                    loads.Add((slice, row));
                }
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
        Html Change(IGrouping<int, int> slice)
        {
            var named = slice.Take(MostLoadsInTitle).Select(row => Load(run, row, swatches));
            var others = slice.Count() - MostLoadsInTitle;
            var title = string.Join("; ", others > 0 ? named.Append($"and {others:N0} more") : named);
            return Html.Of(
                $"""
                <rect x="{Left + slice.Key}" y="{top + 17}" width="1.1" height="{10 * changing[slice.Key]}" fill="#888">
                <title>{title}</title></rect>
                """
            );
        }

        var work = working
            .GroupBy(entry => entry.Key.Slice)
            .Select(keys => Work(keys.Key, keys.MaxBy(entry => entry.Value).Key.Color));
        var changes = loads.GroupBy(load => load.Slice, load => load.Row).Select(Change);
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
