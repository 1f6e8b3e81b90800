using static System.FormattableString;

namespace SortingBuffer;

/// <summary>
/// An expected failure, as a value. Match on the nested types to tell failures apart; later releases may add more.
/// Items and positions count from 0.
/// </summary>
public abstract record SortingError
{
    private protected SortingError()
    {
    }

    /// <summary>One line that says what is wrong and where. Its wording may change between releases.</summary>
    public abstract string Message { get; }

    /// <summary>Returns <see cref="Message"/>.</summary>
    public sealed override string ToString() => Message;

    /// <summary>The buffer has no slot.</summary>
    /// <param name="BufferSize">The size that was given.</param>
    public sealed record InvalidBufferSize(int BufferSize) : SortingError
    {
        /// <inheritdoc/>
        public override string Message => Invariant($"The buffer size must be at least 1, but is {BufferSize}.");
    }

    /// <summary>An argument or option is out of range, or does not go with the others.</summary>
    /// <param name="Name">The argument or option.</param>
    /// <param name="Reason">A sentence that says what it must be.</param>
    public sealed record InvalidArgument(string Name, string Reason) : SortingError
    {
        /// <inheritdoc/>
        public override string Message => Reason;
    }

    /// <summary>The work was refused, or given up, because of its size.</summary>
    /// <param name="Subject">What is too large.</param>
    /// <param name="Unit">What is counted, in the plural.</param>
    /// <param name="Size">How many it needs at least.</param>
    /// <param name="Limit">How many are allowed.</param>
    /// <param name="Remedy">A sentence that says what to use instead.</param>
    public sealed record TooLarge(string Subject, string Unit, long Size, long Limit, string Remedy) : SortingError
    {
        /// <inheritdoc/>
        public override string Message => Invariant($"{Subject} needs at least {Size:N0} {Unit}, and the limit is {Limit:N0}. {Remedy}");
    }

    /// <summary>An algorithm that has no answer until it ends was cancelled before then.</summary>
    public sealed record Cancelled : SortingError
    {
        /// <inheritdoc/>
        public override string Message => "Stopped before an answer was found.";
    }

    /// <summary>The LP solver could not be loaded, or gave up on a program that has a solution.</summary>
    /// <param name="Reason">A sentence that says which.</param>
    public sealed record SolverFailed(string Reason) : SortingError
    {
        /// <inheritdoc/>
        public override string Message => Reason;
    }

    /// <summary>A schedule does not have one entry for each item.</summary>
    /// <param name="Expected">The number of items.</param>
    /// <param name="Actual">The number of entries.</param>
    public sealed record WrongLength(int Expected, int Actual) : SortingError
    {
        /// <inheritdoc/>
        public override string Message => Invariant($"The schedule has {Actual} entries, but the input has {Expected} items.");
    }

    /// <summary>A schedule names an item that the input does not have.</summary>
    /// <param name="Position">The output position.</param>
    /// <param name="Item">The item named there.</param>
    public sealed record UnknownItem(int Position, int Item) : SortingError
    {
        /// <inheritdoc/>
        public override string Message => Invariant($"Output position {Position} names item {Item}, which is not in the input.");
    }

    /// <summary>A schedule serves an item twice.</summary>
    /// <param name="Position">The second output position.</param>
    /// <param name="Item">The item.</param>
    public sealed record RepeatedItem(int Position, int Item) : SortingError
    {
        /// <inheritdoc/>
        public override string Message => Invariant($"Output position {Position} serves item {Item} a second time.");
    }

    /// <summary>A schedule serves an item that cannot have entered the buffer yet.</summary>
    /// <param name="Position">The output position.</param>
    /// <param name="Item">The item.</param>
    /// <param name="BufferSize">The buffer size.</param>
    public sealed record BufferOverflow(int Position, int Item, int BufferSize) : SortingError
    {
        /// <inheritdoc/>
        public override string Message =>
            Invariant($"Serving item {Item} at output position {Position} takes {Item - Position + 1} slots, but the buffer has {BufferSize}.");
    }

    /// <summary>A schedule names a server that does not exist.</summary>
    /// <param name="Position">The output position.</param>
    /// <param name="Server">The server named there.</param>
    /// <param name="ServerCount">The number of servers.</param>
    public sealed record UnknownServer(int Position, int Server, int ServerCount) : SortingError
    {
        /// <inheritdoc/>
        public override string Message => Invariant($"Output position {Position} names server {Server}, but the servers are 0 to {ServerCount - 1}.");
    }
}
