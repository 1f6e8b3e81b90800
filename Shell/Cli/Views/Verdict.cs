using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Work;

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

    public static Verdict Of(OrderList original, OrderList reordered, Instance instance, int servers)
    {
        var (order, mismatch) = RowMatching.Match(original, reordered, original.Options);
        if (order is null)
        {
            return new(null, $"Not a reordering: {mismatch}");
        }

        if (RowMatching.HasColorsAlone(reordered))
        {
            order = DelayMatching.Best(instance, order);
        }

        var (schedule, faults, given) = Reordering.Replay(instance, order, reordered, servers);
        if (schedule is not null)
        {
            return new(schedule, null);
        }

        RefuseIfAmbiguous(reordered, instance, faults);
        var broken = faults.OfType<SortingError.BrokenRule>().OrderBy(breach => breach.Position).ToImmutableArray();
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
                var previous = ColorBefore(position, instance, order, given);
                int? lane = given.Lanes.IsEmpty ? null : given.Lanes[Array.IndexOf(order, breach.Item)];
                yield return ErrorWords.Of(breach, original, reordered.PlaceOf(position), previous, lane);
            }

            if (breaches.Count > MostLinesPerRule)
            {
                yield return $"And {breaches.Count - MostLinesPerRule:N0} more of this kind, which --json lists.";
            }
        }
    }

    /// <summary>Equal rows were matched in order. If they may pass each other, another match might fit.</summary>
    private static void RefuseIfAmbiguous(OrderList reordered, Instance instance, ImmutableArray<SortingError> faults)
    {
        var areInLanes = faults.All(fault =>
            fault is SortingError.BrokenRule { Rule: RuleKind.Lanes or RuleKind.LaneDepth or RuleKind.SettledLanes }
        );
        if (areInLanes && instance.Rules.PassSameColor && RowMatching.HasEqualRows(reordered))
        {
            throw new UserError(
                $"{reordered.Name} has equal rows, which do not fit the lanes in their order. With --pass-same-color "
                    + "they may have passed each other. Add a column that tells them apart, such as an order number."
            );
        }
    }

    /// <summary>What the server of a position had loaded, or null if nothing or if the server is not known.</summary>
    private static int? ColorBefore(int position, Instance instance, int[] order, Routing given)
    {
        if (given.ServerCount == 1)
        {
            return position == 0 ? instance.Rules.StartColor : instance.Colors[order[position - 1]];
        }

        if (given.Servers.IsEmpty)
        {
            return null;
        }

        var server = given.Servers[position];
        var last = given.Servers.AsSpan(0, position).LastIndexOf(server);
        var startColor = instance.Rules.StartColors?[server] ?? instance.Rules.StartColor;
        return last < 0 ? startColor : instance.Colors[order[last]];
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
