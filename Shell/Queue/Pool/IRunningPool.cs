namespace SortingBuffer;

/// <summary>A pool as its callers see it, who need not name the type of its keys.</summary>
internal interface IRunningPool<TRequest, TAnswer> : IAsyncDisposable
{
    int Count { get; }

    Task<TAnswer> Send(TRequest request, int priority, CancellationToken cancellation);
}
