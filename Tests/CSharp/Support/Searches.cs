using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Support;

/// <summary>Runs the engine without the front door.</summary>
internal static class Searches
{
    public static Turn Endless() => new(new(long.MaxValue), new(Threads: 1, CancellationToken.None));

    public static List<Solution> Solutions(this Driver<Schedule> driver) =>
        [.. driver.Run().Select(standing => standing.ToSolution())];

    /// <summary>What one pass shows, with nothing known before it.</summary>
    public static Standing<Schedule> OnePass(this IStateSpace<Schedule> space, decimal limit, int width = int.MaxValue)
    {
        var pass = space.Begin(new(space.Scale.Down(limit), width, 1 << 28), best: null, Endless());
        return space.WithFinding(new(), pass.Resume(Endless()));
    }
}
