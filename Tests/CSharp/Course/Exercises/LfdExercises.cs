namespace SortingBuffer.Tests.Course.Exercises;

/// <summary>Your answers to docs/paper/lfd.md. Replace a throw, and its check is no longer skipped.</summary>
internal static class LfdExercises
{
    /// <summary>1. The color that LFD serves next.</summary>
    public static int Choose(BufferState state) => throw new NotImplementedException();

    /// <summary>2. Each of LFD's choices of a color other than 0, with how many items of it wait just before.</summary>
    public static IEnumerable<(int Color, int Waiting)> Choices(Instance trap) => throw new NotImplementedException();

    /// <summary>3. Those of Fifo, Lru, MostFrequent and BoundedWaste that are optimal on the trap.</summary>
    public static IEnumerable<Algorithm> Escaping(Instance trap) => throw new NotImplementedException();
}
