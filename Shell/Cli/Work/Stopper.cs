using System.Runtime.InteropServices;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Work;

/// <summary>
/// Cancels the work at a deadline or at the first Ctrl+C or SIGTERM, after which the best result so far is written. A
/// second one ends the process, and leaves no unfinished file.
/// </summary>
internal sealed class Stopper : IDisposable
{
    // One request can come twice: timeout, for one, signals both the process and its group.
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(200);

    private readonly Lock gate = new();
    private readonly Terminal terminal;
    private readonly TimeSpan? deadline;
    private readonly CancellationTokenSource source;
    private readonly List<PosixSignalRegistration> signals = [];
    private TimeSpan? firstSignal;

    /// <param name="terminal">Knows when the run started.</param>
    /// <param name="deadline">How long after that to stop, or null.</param>
    /// <param name="parent">If given, it handles the signals.</param>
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
            signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, OnInterrupt));
            signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnInterrupt));
            signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => TemporaryFiles.DiscardAll()));
            signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGQUIT, _ => TemporaryFiles.DiscardAll()));
        }
    }

    /// <summary>Watches the memory for as long as the work lasts.</summary>
    public MemoryKeeper? Keeper { get; init; }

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
        Keeper?.Dispose();
        signals.ForEach(signal => signal.Dispose());
        source.CancelAfter(Timeout.Infinite);
    }

    private void OnInterrupt(PosixSignalContext context)
    {
        lock (gate)
        {
            // Cancelling the signal keeps the process alive.
            var now = terminal.Elapsed;
            firstSignal ??= now;
            context.Cancel = now - firstSignal < Echo;
        }

        if (context.Cancel)
        {
            source.Cancel();
        }
        else
        {
            TemporaryFiles.DiscardAll();
        }
    }
}
