namespace SortingBuffer;

/// <summary>A request and its caller's task. Whoever ends the task first decides how it ends.</summary>
internal sealed class PoolCall<TRequest, TAnswer>(TRequest request, CancellationToken cancellation)
    : TaskCompletionSource<TAnswer>(TaskCreationOptions.RunContinuationsAsynchronously)
{
    public TRequest Request => request;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Ends it with an error, or as cancelled if its caller has given up.</summary>
    public void Fail(Exception error) =>
        _ = cancellation.IsCancellationRequested ? TrySetCanceled(cancellation) : TrySetException(error);

    /// <summary>Ends it unanswered, because its caller has given up or the pool has ended.</summary>
    /// <param name="fault">The error that stopped the pool, if one did.</param>
    public void Drop(Exception? fault = null)
    {
        if (cancellation.IsCancellationRequested)
        {
            TrySetCanceled(cancellation);
            return;
        }

        TrySetException(new ObjectDisposedException("The pool ended before it answered this request.", fault));
    }
}
