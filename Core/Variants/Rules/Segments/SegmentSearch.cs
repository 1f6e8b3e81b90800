using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch that finds the least surplus of any way through a <see cref="Segment"/>. Unlike the shortest path, a way
/// remembers what it has served, so it can neither serve an item twice nor skip one.
/// </summary>
internal sealed class SegmentSearch(Timetable timetable, Segment segment)
{
    private readonly int colorCount = timetable.Instance.ColorCount;

    // By position, the states in which an arc has just ended there: the marks and then the last color.
    private readonly RowTable?[] layers = new RowTable?[segment.To - segment.From];
    private readonly Stack<RowTable> spares = new();
    private readonly int[] child = new int[timetable.Instance.ColorCount + 1];
    private long least = segment.Limit + 1;
    private long stateCount;

    /// <summary>
    /// The least surplus, or 1 more than the limit if that is less. Null if the budget or the memory ends first, or if
    /// cancelled.
    /// </summary>
    public long? Run(long maxBytes, Budget budget, CancellationToken cancellation)
    {
        if (segment.LatestStart >= segment.To)
        {
            return 0;
        }

        var mostStates = maxBytes / (48 + (8L * child.Length));
        int[] unknown = [.. Enumerable.Range(0, colorCount).Select(segment.UnknownMark), Timetable.NoColor];
        for (var position = segment.From; position < segment.To; position++)
        {
            if (position <= segment.LatestStart)
            {
                Add(unknown, position, surplus: 0);
            }

            var layer = LayerAt(position);
            for (var state = 0; state < layer.Count; state++)
            {
                var work = Expand(layer.Row(state), layer.Value(state), position);
                if (!budget.TrySpend(work) || stateCount > mostStates || cancellation.IsCancellationRequested)
                {
                    return null;
                }
            }

            stateCount -= layer.Count;
            layer.Clear();
            spares.Push(layer);
        }

        return least;
    }

    private RowTable LayerAt(int position) =>
        layers[position - segment.From] ??= spares.TryPop(out var spare) ? spare : new(child.Length);

    private void Add(ReadOnlySpan<int> row, int position, long surplus) =>
        stateCount += Branchless.OneIf(LayerAt(position).KeepLeast(row, surplus));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ChainsOf(ReadOnlySpan<int> marks, int position)
    {
        var chains = segment.ChainsAt(position);
        var sum = 0L;
        foreach (var mark in marks)
        {
            sum += chains[mark];
        }

        return sum;
    }

    /// <summary>Tries each arc after a state, and returns the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Expand(ReadOnlySpan<int> row, long surplus, int position)
    {
        var lastColor = row[^1];
        var allChains = ChainsOf(row[..^1], position);
        var work = 6 * colorCount;
        row.CopyTo(child);
        for (var color = 0; color < colorCount; color++)
        {
            var arcs = segment.ArcsAt(position, row[color]);
            if (arcs.Length == 0)
            {
                continue;
            }

            var changed =
                surplus + (lastColor == Timetable.NoColor ? 0 : segment.SurplusOfChange(position, lastColor, color));
            var otherChains = allChains - segment.ChainsAt(position)[row[color]];
            child[^1] = color;
            foreach (var arc in arcs)
            {
                // Chains only get dearer with time, so those of this position rule out most arcs at a glance.
                var after = changed + arc.Surplus;
                if (after + otherChains >= least)
                {
                    continue;
                }

                if (arc.End >= segment.To)
                {
                    least = after;
                    continue;
                }

                child[color] = arc.Mark;
                work += 2 * colorCount;
                var marks = child.AsSpan(0, colorCount);
                if (after + ChainsOf(marks, arc.End) < least && segment.AddsUp(marks, arc.End))
                {
                    Add(child, arc.End, after);
                    work += 60 + (2 * colorCount);
                }
            }

            child[color] = row[color];
        }

        return work;
    }
}
