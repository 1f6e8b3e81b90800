namespace SortingBuffer.Tests.Streaming;

/// <summary>A source, of either kind, that counts how it is used.</summary>
internal sealed class WatchedSource<T>(IEnumerable<T> items, Exception failure = null)
{
    public int Enumerations { get; private set; }

    public int Disposals { get; private set; }

    public int Reads { get; private set; }

    public IEnumerable<T> Plain()
    {
        Enumerations++;
        try
        {
            foreach (var item in items)
            {
                Reads++;
                yield return item;
            }

            _ = failure is null ? 0 : throw failure;
        }
        finally
        {
            Disposals++;
        }
    }

    public async IAsyncEnumerable<T> Async()
    {
        foreach (var item in Plain())
        {
            await Task.Yield();
            yield return item;
        }
    }
}
