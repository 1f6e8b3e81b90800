namespace SortingBuffer.Tests.Course.Exercises;

/// <summary>Your answers to docs/paper/servers.md. Replace a throw, and its check is no longer skipped.</summary>
internal static class ServerExercises
{
    /// <summary>1. The optimum of the original with m servers, and that of the padded input with m + 1.</summary>
    public static (int Original, int Padded) Optima(Instance original, int m) => throw new NotImplementedException();

    /// <summary>
    /// 2. An order of the padded input, as positions from 0, that serves the original items in the given order.
    /// </summary>
    public static IEnumerable<int> PaddedOrder(IReadOnlyList<int> order, int k) => throw new NotImplementedException();

    /// <summary>3. Up to 16 letters on which, with k = 2, two servers cost at most half of what one does.</summary>
    public static string HalvedInput() => throw new NotImplementedException();
}
