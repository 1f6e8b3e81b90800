namespace SortingBuffer.Tests.Streaming;

/// <summary>The four operators that take a setup, behind one signature.</summary>
internal static class SetupOperators
{
    /// <summary>Each result as its items: a run, or one item alone.</summary>
    public static IAsyncEnumerable<int[]> Apply(
        WatchedSource<int> source,
        bool isAsync,
        bool asRuns,
        Func<int, int> key,
        Func<StreamSetup<int, int>, StreamSetup<int, int>> setup,
        StreamOptions options = null
    ) =>
        (isAsync, asRuns) switch
        {
            (true, true) => source.Async().RunsWith(key, 4, setup, options).Select(run => run.Items.ToArray()),
            (true, false) => source.Async().ReorderWith(key, 4, setup, options).Select(item => new[] { item }),
            (false, true) => source
                .Plain()
                .RunsWith(key, 4, setup, options)
                .Select(run => run.Items.ToArray())
                .ToAsyncEnumerable(),
            (false, false) => source
                .Plain()
                .ReorderWith(key, 4, setup, options)
                .Select(item => new[] { item })
                .ToAsyncEnumerable(),
        };

    public static async Task Drain(IAsyncEnumerable<int[]> results, List<int> seen)
    {
        await foreach (var items in results)
        {
            seen.AddRange(items);
        }
    }

    /// <summary>Five keys in no pattern.</summary>
    public static int KeyOf(int item) => new Random(item * item).Next(5);
}
