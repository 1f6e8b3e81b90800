namespace SortingBuffer.Tests.Course.Solutions;

/// <summary>The solutions to docs/paper/lfd.md.</summary>
internal static class LfdSolutions
{
    /// <summary>1. The color that LFD serves next.</summary>
    public static int Choose(BufferState state)
    {
        var instance = state.Instance;
        var arrived = Math.Min(instance.ItemCount, state.Position + instance.BufferSize);
        int NextArrival(int color)
        {
            var toCome = instance.Colors.Skip(arrived);
            return arrived + toCome.TakeWhile(other => other != color).Count();
        }

        return state.Choices.MaxBy(NextArrival);
    }

    /// <summary>2. Each of LFD's choices of a color other than 0, with how many items of it wait just before.</summary>
    public static IEnumerable<(int Color, int Waiting)> Choices(Instance trap) =>
        from choice in PolicyTrace.Of(trap, Algorithm.Lfd).OrThrow()
        where choice.Color != 0
        select (choice.Color, choice.Before.CountOf(choice.Color));

    /// <summary>3. All four: each serves color 0 first, and that makes room for the whole input.</summary>
    public static IEnumerable<Algorithm> Escaping(Instance trap) =>
        from policy in new[] { Algorithm.Fifo, Algorithm.Lru, Algorithm.MostFrequent, Algorithm.BoundedWaste }
        let cost = Solver.Solve(trap, new() { Algorithm = policy }).OrThrow().Cost
        where cost == trap.ColorCount
        select policy;
}
