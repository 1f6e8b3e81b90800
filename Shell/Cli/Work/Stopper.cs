using System.Runtime.InteropServices;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Work;

/// <summary>
/// Cancels the work at a deadline or at the first Ctrl+C, after which the best result so far is written. A second
/// Ctrl+C ends the process.
/// </summary>
internal sealed class Stopper : IDisposable
{
    private readonly Terminal terminal;
    private readonly TimeSpan? deadline;
    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration? signal;
    private bool wasInterrupted;

    /// <param name="terminal">Knows when the run started.</param>
    /// <param name="deadline">How long after that to stop, or null.</param>
    /// <param name="parent">If given, it handles Ctrl+C.</param>
    public Stopper(Terminal terminal, TimeSpan? deadline, Stopper? parent = null)
    {
        this.terminal = terminal;
        this.deadline = deadline;
        source = CancellationTokenSource.CreateLinkedTokenSource(parent?.Token ?? default);
        if (TimeLeft == TimeSpan.Zero)
        {
            source.Cancel();
        }
        else if (TimeLeft is { } left)
        {
            source.CancelAfter(left);
        }

        if (parent is null)
        {
            signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnInterrupt);
        }
    }

    public CancellationToken Token => source.Token;

    /// <summary>Never negative, and null without a deadline.</summary>
    public TimeSpan? TimeLeft
    {
        get
        {
            var left = deadline - terminal.Elapsed;
            return left < TimeSpan.Zero ? TimeSpan.Zero : left;
        }
    }

    /// <summary>For side work, which may have a third of the time that is left.</summary>
    public Stopper Third() => new(terminal, terminal.Elapsed + (TimeLeft / 3), this);

    /// <summary>
    /// The source is left to the collector, because a signal that is already on its way may still cancel it.
    /// </summary>
    public void Dispose()
    {
        signal?.Dispose();
        source.CancelAfter(Timeout.Infinite);
    }

    private void OnInterrupt(PosixSignalContext context)
    {
        // Cancelling the signal keeps the process alive.
        context.Cancel = !wasInterrupted;
        wasInterrupted = true;
        source.Cancel();
    }
}
