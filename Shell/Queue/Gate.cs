namespace SortingBuffer;

/// <summary>
/// A queue's lock, under which one event happens at a time. The user's code runs under it too, and may call back: such
/// a call is refused or put off, because the event that it interrupts would overwrite its result.
/// </summary>
internal sealed class Gate
{
#if NET9_0_OR_GREATER
    private readonly Lock mutex = new();
#else
    private readonly object mutex = new();
#endif

    private readonly Queue<Action> putOff = new();
    private bool isInEvent;

    /// <summary>Begins an event whose caller needs an answer now.</summary>
    public Scope Enter()
    {
        Acquire();
        if (isInEvent)
        {
            Release();
            throw new InvalidOperationException(
                "A queue cannot be used from inside its own change times, comparer, clock or metrics listener."
            );
        }

        isInEvent = true;
        return new(this);
    }

    /// <summary>Runs an event that never throws: now, or right after the event that this thread is in.</summary>
    public void Run(Action happen)
    {
        Acquire();
        putOff.Enqueue(happen);
        if (isInEvent)
        {
            Release();
            return;
        }

        isInEvent = true;
        Exit();
    }

    private void Exit()
    {
        try
        {
            while (putOff.TryDequeue(out var happen))
            {
                happen();
            }
        }
        finally
        {
            isInEvent = false;
            Release();
        }
    }

#if NET9_0_OR_GREATER
    private void Acquire() => mutex.Enter();

    private void Release() => mutex.Exit();
#else
    private void Acquire() => Monitor.Enter(mutex);

    private void Release() => Monitor.Exit(mutex);
#endif

    /// <summary>An event, which ends when this is disposed.</summary>
    public readonly ref struct Scope(Gate gate)
    {
        public void Dispose() => gate.Exit();
    }
}
