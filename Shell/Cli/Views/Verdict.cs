using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Views;

/// <summary>The schedule that a reordered file stands for, or why it is none.</summary>
/// <param name="Schedule">The schedule, or null.</param>
/// <param name="Reason">The first thing that is wrong, or null.</param>
internal sealed record Verdict(Schedule? Schedule, string? Reason)
{
    private const int MostLinesPerRule = 20;

    /// <summary>Every breach of a rule, by rising position.</summary>
    public ImmutableArray<SortingError.BrokenRule> Broken { get; private init; } = [];

    /// <summary>All that is wrong, for people.</summary>
    public ImmutableArray<string> Lines { get; private init; } = Reason is null ? [] : [Reason];

    public static Verdict Of(OrderList original, OrderList reordered, Instance instance, ReadOptions options)
    {
        var (order, mismatch) = RowMatching.Match(original, reordered, options);
        if (order is null)
        {
            return new(null, $"Not a reordering: {mismatch}");
        }

        if (RowMatching.HasColorsAlone(reordered))
        {
            order = DelayMatching.Best(instance, order);
        }

        if (Schedule.Replay(instance, order).TryGet(out var schedule, out _))
        {
            return new(schedule, null);
        }

        var faults = Schedule.Faults(instance, order);
        var broken = faults.OfType<SortingError.BrokenRule>().ToImmutableArray();
        var overflow = faults.OfType<SortingError.BufferOverflow>().Take(1);
        ImmutableArray<string> lines =
        [
            .. overflow.Select(first => Overflow(first, original, reordered, order)),
            .. broken.GroupBy(breach => breach.Rule).SelectMany(breaches => LinesOf([.. breaches])),
        ];
        return new(null, lines[0]) { Broken = broken, Lines = lines };

        IEnumerable<string> LinesOf(List<SortingError.BrokenRule> breaches)
        {
            foreach (var breach in breaches.Take(MostLinesPerRule))
            {
                var position = breach.Position;
                var previous = position == 0 ? instance.Rules.StartColor : instance.Colors[order[position - 1]];
                yield return ErrorWords.Of(breach, original, reordered.PlaceOf(position), previous);
            }

            if (breaches.Count > MostLinesPerRule)
            {
                yield return $"And {breaches.Count - MostLinesPerRule:N0} more of this kind, which --json lists.";
            }
        }
    }

    private static string Overflow(
        SortingError.BufferOverflow first,
        OrderList original,
        OrderList reordered,
        int[] order
    )
    {
        var slots = Words.Count(first.BufferSize, "slot");
        var places = Words.Count(first.Item - first.Position, "place");
        var needed = Schedule.Replay(original.At(int.MaxValue), order).OrThrow().PeakOccupancy;
        return $"Not feasible with {slots}: {reordered.PlaceOf(first.Position)} is {original.PlaceOf(first.Item)}, "
            + $"which moves it {places} forward. This order needs {needed} slots.";
    }
}
