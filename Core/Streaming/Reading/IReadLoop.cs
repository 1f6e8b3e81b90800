namespace SortingBuffer.Streaming;

/// <summary>Passes a source through a buffer, lazily, and anew for each enumeration.</summary>
internal interface IReadLoop<T, TOut>
{
    IEnumerable<TOut> Run(IEnumerable<T> source, CancellationToken cancellation);

    IAsyncEnumerable<TOut> Run(IAsyncEnumerable<T> source, CancellationToken cancellation);
}
