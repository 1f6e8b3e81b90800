using static System.FormattableString;

namespace SortingBuffer;

// The faults that a replay can find in a schedule.
public abstract partial record SortingError
{
    /// <summary>A schedule does not have one entry for each item.</summary>
    public sealed record WrongLength : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public WrongLength(int expected, int actual)
        {
            Expected = expected;
            Actual = actual;
        }

        /// <summary>The number of items.</summary>
        public int Expected { get; }

        /// <summary>The number of entries.</summary>
        public int Actual { get; }

        /// <inheritdoc/>
        public override string Message =>
            Invariant($"The schedule has {Actual} entries, but the input has {Expected} items.");
    }

    /// <summary>A schedule names an item that the input does not have.</summary>
    public sealed record UnknownItem : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public UnknownItem(int position, int item)
        {
            Position = position;
            Item = item;
        }

        /// <summary>The output position.</summary>
        public int Position { get; }

        /// <summary>The item named there.</summary>
        public int Item { get; }

        /// <inheritdoc/>
        public override string Message =>
            Invariant($"Output position {Position} names item {Item}, which is not in the input.");
    }

    /// <summary>A schedule serves an item twice.</summary>
    public sealed record RepeatedItem : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public RepeatedItem(int position, int item)
        {
            Position = position;
            Item = item;
        }

        /// <summary>The second output position.</summary>
        public int Position { get; }

        /// <summary>The item.</summary>
        public int Item { get; }

        /// <inheritdoc/>
        public override string Message => Invariant($"Output position {Position} serves item {Item} a second time.");
    }

    /// <summary>A schedule serves an item that cannot have entered the buffer yet.</summary>
    public sealed record BufferOverflow : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public BufferOverflow(int position, int item, int bufferSize)
        {
            Position = position;
            Item = item;
            BufferSize = bufferSize;
        }

        /// <summary>The output position.</summary>
        public int Position { get; }

        /// <summary>The item.</summary>
        public int Item { get; }

        /// <summary>The buffer size.</summary>
        public int BufferSize { get; }

        /// <inheritdoc/>
        public override string Message =>
            Invariant($"Serving item {Item} at output position {Position} takes {Item - Position + 1} slots, ")
            + Invariant($"but the buffer has {BufferSize}.");
    }

    /// <summary>A schedule names a server that does not exist.</summary>
    public sealed record UnknownServer : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public UnknownServer(int position, int server, int serverCount)
        {
            Position = position;
            Server = server;
            ServerCount = serverCount;
        }

        /// <summary>The output position.</summary>
        public int Position { get; }

        /// <summary>The server named there.</summary>
        public int Server { get; }

        /// <summary>The number of servers.</summary>
        public int ServerCount { get; }

        /// <inheritdoc/>
        public override string Message =>
            Invariant($"Output position {Position} names server {Server}, but the servers are 0 to {ServerCount - 1}.");
    }
}
