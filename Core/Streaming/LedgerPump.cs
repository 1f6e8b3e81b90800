using System.Runtime.CompilerServices;

namespace SortingBuffer.Streaming;

/// <summary>
/// A <see cref="Pump"/> between the two ends of a <see cref="Ledger{T}"/>. However the enumeration ends, the pump is
/// disposed first, which waits for a read that is under way. So the ledger is complete when it is handed back.
/// </summary>
internal static class LedgerPump
{
    public static IEnumerable<TOut> Run<T, TKey, TReady, TOut>(
        IEnumerable<T> source,
        Func<CancellationToken, Stage<Ticket<T>, TKey, TReady>> start,
        Func<Ledger<T>, TReady, TOut> release,
        Action<IReadOnlyList<T>>? handBack,
        CancellationToken cancellation
    )
    {
        var ledger = new Ledger<T>();
        try
        {
            foreach (var ready in Pump.Run(source.Select(ledger.Enter), start, cancellation))
            {
                yield return release(ledger, ready);
            }
        }
        finally
        {
            handBack?.Invoke(ledger.Unreleased());
        }
    }

    public static async IAsyncEnumerable<TOut> RunAsync<T, TKey, TReady, TOut>(
        IAsyncEnumerable<T> source,
        Func<CancellationToken, Stage<Ticket<T>, TKey, TReady>> start,
        Func<Ledger<T>, TReady, TOut> release,
        Action<IReadOnlyList<T>>? handBack,
        StreamOptions options,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var ledger = new Ledger<T>();
        try
        {
            // The pump gives the source its token when it begins to read.
            var tickets = ledger.EnterAll(source, CancellationToken.None);
            await foreach (var ready in Pump.RunAsync(tickets, start, options, cancellation).ConfigureAwait(false))
            {
                yield return release(ledger, ready);
            }
        }
        finally
        {
            handBack?.Invoke(ledger.Unreleased());
        }
    }
}
