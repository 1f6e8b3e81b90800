using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// The run bound under rules, for one set of prices and in ticks. A schedule is a path of arcs and changes that serves
/// each item once. So it costs the sum of all prices plus the length of its path, which is at least that of the
/// shortest.
/// </summary>
/// <param name="Prefix">The prices, summed along <see cref="Transition.Queue"/>.</param>
/// <param name="Leave">
/// By position and color, the shortest path to the end after an arc of that color ends there.
/// </param>
/// <param name="Value">The bound. It is forbidden if there is no path, and then there is no schedule.</param>
internal sealed record RuledPaths(ImmutableArray<long> Prefix, ImmutableArray<long> Leave, long Value)
{
    /// <summary>Null if cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RuledPaths? Of(Timetable timetable, ImmutableArray<long> prefix, CancellationToken cancellation)
    {
        var colorCount = timetable.Instance.ColorCount;
        var leave = new long[ArcSweep.NodeCount(timetable)];
        var enter = new long[colorCount];
        var sweep = new ArcSweep(timetable, prefix, leave, timetable.Costs.SetUp);
        for (var position = timetable.Instance.ItemCount - 1; position >= 0; position--)
        {
            if (cancellation.IsCancellationRequested)
            {
                return null;
            }

            for (var color = 0; color < colorCount; color++)
            {
                enter[color] = sweep.Cheapest(color, position).Cost;
                if (!sweep.IsLive(color))
                {
                    leave[((position + 1) * colorCount) + color] = Ticks.Forbidden;
                }
            }

            timetable.Costs.CheapestFrom(enter, leave.AsSpan(position * colorCount, colorCount));
        }

        var shortest = Enumerable.Range(0, colorCount).Min(color => timetable.Costs.Begin(color) + enter[color]);
        return new(prefix, leave.Freeze(), Ticks.Capped(prefix[^1] + shortest));
    }

    public RuleCertificate Certificate(Timetable timetable)
    {
        var scale = timetable.Costs.Scale;
        var prices = Prices.ByItem(timetable.Transition, Prefix).Freeze();
        return new(prices, scale.Unit, scale.TicksPerUnit, scale.BoundOf(Value));
    }

    /// <summary>
    /// By color, -enter at a position, where enter is the least number such that no change there costs less than
    /// leave - enter. It is forbidden where no change can lead.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteRebates(Timetable timetable, int position, Span<long> rebates, Span<long> scratch)
    {
        if (position == 0)
        {
            var shortest = Value - Prefix[^1];
            for (var color = 0; color < rebates.Length; color++)
            {
                rebates[color] = Ticks.Capped(timetable.Costs.Begin(color) - shortest);
            }

            return;
        }

        for (var color = 0; color < rebates.Length; color++)
        {
            var rest = Leave[(position * rebates.Length) + color];
            scratch[color] = Ticks.IsForbidden(rest) ? Ticks.Forbidden : -rest;
        }

        timetable.Costs.CheapestInto(scratch, rebates);
    }
}
