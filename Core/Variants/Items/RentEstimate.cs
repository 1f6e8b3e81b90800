using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// One job's scratch: what the rents' plans expect after each move from a state. They know any number of servers but no
/// rules, so the batches that the waiting items need are added.
/// </summary>
internal sealed class RentEstimate(ItemProblem problem, ItemRows rows, RentGuide guide, double ticksPerLoad)
{
    private readonly Timetable timetable = problem.Relaxed;
    private readonly int[] counts = new int[problem.Instance.ColorCount];

    // By color: what it adds with no server, and with one that has room for everything.
    private readonly double[] ifAway = new double[problem.Instance.ColorCount];
    private readonly double[] ifLoaded = new double[problem.Instance.ColorCount];
    private double allAway;

    /// <summary>Looks at a state, and at the item that arrives once the next has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Look(Span<int> row, int position)
    {
        var colors = problem.Instance.Colors;
        var step = timetable.Transition.Arrived(position + 1) - 1;
        var heads = rows.Heads(row);
        Array.Clear(counts);
        foreach (var item in rows.Waiting(row, position))
        {
            counts[colors[item]]++;
        }

        counts[colors[step]] += Branchless.OneIf(step == timetable.Transition.Arrived(position));
        allAway = guide.Rest(step);
        for (var color = 0; color < counts.Length; color++)
        {
            var count = counts[color];
            ifAway[color] =
                count == 0 ? 0 : guide.Waiting(heads[color], count, step) + Batches(count - 1, timetable.FreshRoom);
            ifLoaded[color] = guide.Loaded(heads[color] + count, step);
            allAway += ifAway[color];
        }
    }

    /// <summary>In ticks, after a server has taken an item of a color, which makes its run so long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long After(Span<int> row, int server, int color, int runLength)
    {
        var expected = allAway + Gain(color, counts[color] - 1, runLength);
        var previous = color;
        for (var other = 0; other < problem.ServerCount; other++)
        {
            // A second server with the same color gains nothing more.
            var own = rows.Server(row, other);
            if (other != server && own[0] >= 0 && own[0] != color && own[0] != previous)
            {
                expected += Math.Min(0, Gain(own[0], counts[own[0]], own[1]));
                previous = own[0];
            }
        }

        return (long)(expected * ticksPerLoad);
    }

    /// <summary>What a color adds by having a server, with so many items waiting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Gain(int color, int count, int runLength)
    {
        var room = timetable.RoomAfter(runLength);
        var roomLeft = Math.Clamp((room - count) / (timetable.FreshRoom + 1.0) * 2, 0, 1);
        return (roomLeft * ifLoaded[color]) + Batches(count, room) - ifAway[color];
    }

    /// <summary>The further batches for so many items, if there is room for so many.</summary>
    private double Batches(int count, int room) =>
        count <= room ? 0 : 0.5 + ((count - room) / (timetable.FreshRoom + 1.0));
}
