using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Course.Solutions;

/// <summary>The solutions to docs/paper/hardness.md.</summary>
internal static class HardnessSolutions
{
    /// <summary>1. For six ones e = 12, B = 72 and M = 9. So V = 156, and C = 6 + 3 + (72 + 144 + 147) = 372.</summary>
    public static (int V, int C) Sizes(int q, int a)
    {
        var e = q * q * a;
        var b = 2 * e * a;
        var v = (q * b) + e;
        var oneToQ = q * (q + 1) / 2;
        var m = a * oneToQ;
        var primaries = 3 * q;
        var deltas = q + 1;
        var gammas = (oneToQ * b) + (v - m);
        return (v, primaries + deltas + gammas);
    }

    /// <summary>2. The order does not matter: each set frees B slots, and leaves A items of each later alpha.</summary>
    public static (Schedule First, Schedule Second) BothOrders(ThreePartition reduction)
    {
        int[] one = [0, 1, 2];
        int[] other = [3, 4, 5];
        return (reduction.ScheduleFor([one, other]).OrThrow(), reduction.ScheduleFor([other, one]).OrThrow());
    }

    /// <summary>
    /// 3. For most-frequent it is primary-twice: that policy makes room, but with more than the spare runs.
    /// </summary>
    public static string FirstBrokenLemma(ThreePartition reduction, Schedule schedule)
    {
        var normalized = reduction.Normalize(schedule).OrThrow();
        var checks = reduction.CheckLemmas(normalized).OrThrow();
        return checks.FirstOrDefault(check => !check.Holds)?.Name;
    }
}
