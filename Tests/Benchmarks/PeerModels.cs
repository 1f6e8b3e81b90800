using SortingBuffer.Rounding;
using SortingBuffer.Variants;

namespace SortingBuffer.Benchmarks;

/// <summary>An integer program for a general solver, and a schedule as the value of each variable.</summary>
internal sealed record PeerModel(string Name, LinearProgram Program, double[] Hint);

internal static class PeerModels
{
    /// <summary>
    /// A variable for each maximal run: they form a path through the positions, and cover each item once.
    /// </summary>
    public static PeerModel Runs(Instance instance, Schedule hint)
    {
        var graph = new RunGraph(new(instance));
        var (sweep, hinted, values) = (
            new RunGraph.Sweep(graph),
            graph.Transition.RunsOf(hint).ToHashSet(),
            new List<double>()
        );
        var (path, cover) = (Sum.Many(instance.ItemCount + 1), Sum.Many(instance.ItemCount));
        for (var end = instance.ItemCount; end > 0; end--)
        {
            foreach (var (to, size) in sweep.EndingAt(end))
            {
                foreach (
                    var run in Enumerable
                        .Range(1, size)
                        .Select(length => new Run(end - length, to - length, to))
                        .Where(run => graph.Opens[run.From])
                )
                {
                    path[run.Start].Add(values.Count, 1);
                    path[run.End].Add(values.Count, -1);
                    foreach (var item in graph.Transition.Queue.AsSpan(run.From, run.Length))
                    {
                        cover[item].Add(values.Count, 1);
                    }

                    values.Add(hinted.Contains(run) ? 1 : 0);
                }
            }
        }

        var rows = path.SkipLast(1)
            .Select((sum, position) => sum.Exactly(position == 0 ? 1 : 0))
            .Concat(cover.Select(sum => sum.Exactly(1)));
        return new(
            "runs",
            new(
                0,
                values.Select(_ => new Variable(1, 1)).ToImmutableArray(),
                rows.ToImmutableArray(),
                IsIntegral: true
            ),
            [.. values]
        );
    }

    /// <summary>The paper's integer program, or null where it is too large to build.</summary>
    public static PeerModel? Intervals(Instance instance, Schedule hint)
    {
        // The item at output position t leaves at step t + k - 1 at the latest.
        var steps = PrintedIntervalLp.Steps(instance);
        bool IsOn(int color, int step) =>
            step < 0 || step == steps || instance.Colors[hint.Order[Math.Max(0, step - instance.Slots + 1)]] == color;
        var values =
            from color in Enumerable.Range(0, instance.ColorCount)
            from first in Enumerable.Range(0, steps)
            from last in Enumerable.Range(first, steps - first)
            select IsOn(color, first - 1)
            && IsOn(color, last + 1)
            && Enumerable.Range(first, last - first + 1).All(step => !IsOn(color, step))
                ? 1.0
                : 0;
        return PrintedIntervalLp
            .Build(instance, isIntegral: true)
            .Switch<LinearProgram, PeerModel?>(program => new("intervals", program, [.. values]), _ => null);
    }
}
