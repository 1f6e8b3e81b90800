namespace SortingBuffer;

/// <summary>A request in a log.</summary>
/// <param name="Key">Its key.</param>
/// <param name="Arrival">When it arrived, in seconds from any fixed moment.</param>
/// <param name="Duration">The seconds that its own work takes.</param>
public readonly record struct LoggedRequest<TKey>(TKey Key, double Arrival, double Duration);

/// <summary>What became of a request in a simulation. Times are in seconds, on the log's own clock.</summary>
/// <param name="Worker">The worker that took it, counted from 0.</param>
/// <param name="Taken">When it was handed out. Any change begins then.</param>
/// <param name="Start">When its own work began.</param>
/// <param name="IsChange">Whether the worker changed its key for it.</param>
public readonly record struct ServedRequest(int Worker, double Taken, double Start, bool IsChange)
{
    /// <summary>
    /// If the worker gave up a key to load this one's: the place in the log of the request for which it had loaded
    /// that.
    /// </summary>
    public int? Unloads { get; init; }

    /// <summary>Compares what the constructor takes, so <see cref="Unloads"/> does not count.</summary>
    public bool Equals(ServedRequest other) =>
        (Worker, Taken, Start, IsChange).Equals((other.Worker, other.Taken, other.Start, other.IsChange));

    /// <inheritdoc/>
    public override int GetHashCode() => (Worker, Taken, Start, IsChange).GetHashCode();
}
