namespace SortingBuffer;

/// <summary>Starts what outlives its caller, and so must not keep the caller's AsyncLocal values.</summary>
internal static class Detached
{
    public static TStarted Start<TStarted>(Func<TStarted> start)
    {
        if (ExecutionContext.IsFlowSuppressed())
        {
            return start();
        }

        using (ExecutionContext.SuppressFlow())
        {
            return start();
        }
    }
}
