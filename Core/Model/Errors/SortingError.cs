using static System.FormattableString;

namespace SortingBuffer;

/// <summary>
/// An expected failure, as a value. Match on the nested types to tell failures apart; later releases may add more.
/// Items and positions count from 0.
/// </summary>
public abstract partial record SortingError
{
    private protected SortingError() { }

    /// <summary>One line that says what is wrong and where. Its wording may change between releases.</summary>
    public abstract string Message { get; }

    /// <summary>Returns <see cref="Message"/>.</summary>
    public sealed override string ToString() => Message;

    /// <summary>The buffer has no slot.</summary>
    public sealed record InvalidBufferSize : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public InvalidBufferSize(int bufferSize) => BufferSize = bufferSize;

        /// <summary>The size that was given.</summary>
        public int BufferSize { get; }

        /// <inheritdoc/>
        public override string Message => Invariant($"The buffer size must be at least 1, but is {BufferSize}.");
    }

    /// <summary>An argument or option is out of range, or does not go with the others.</summary>
    public sealed record InvalidArgument : SortingError
    {
        /// <summary>Makes the error from the name of the argument and the whole message.</summary>
        public InvalidArgument(string name, string reason)
        {
            Name = name;
            Reason = reason;
        }

        /// <summary>The parameter or option, as it is spelled in code.</summary>
        public string Name { get; }

        /// <summary>A sentence that says what it must be.</summary>
        public string Reason { get; }

        /// <inheritdoc/>
        public override string Message => Reason;
    }

    /// <summary>The work was refused, or given up, because of its size.</summary>
    public sealed record TooLarge : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public TooLarge(string subject, string unit, long size, long limit, string remedy)
        {
            Subject = subject;
            Unit = unit;
            Size = size;
            Limit = limit;
            Remedy = remedy;
        }

        /// <summary>What is too large.</summary>
        public string Subject { get; }

        /// <summary>What is counted, in the plural.</summary>
        public string Unit { get; }

        /// <summary>How many it needs at least.</summary>
        public long Size { get; }

        /// <summary>How many are allowed.</summary>
        public long Limit { get; }

        /// <summary>A sentence that says what to use instead.</summary>
        public string Remedy { get; }

        /// <inheritdoc/>
        public override string Message =>
            Invariant($"{Subject} needs at least {Size:N0} {Unit}, and the limit is {Limit:N0}. {Remedy}");
    }

    /// <summary>An algorithm that has no answer until it ends was cancelled before then.</summary>
    public sealed record Cancelled : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public Cancelled() { }

        /// <inheritdoc/>
        public override string Message => "Stopped before an answer was found.";
    }

    /// <summary>The LP solver could not be loaded, or gave up on a program that has a solution.</summary>
    public sealed record SolverFailed : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public SolverFailed(string reason) => Reason = reason;

        /// <summary>A sentence that says which.</summary>
        public string Reason { get; }

        /// <inheritdoc/>
        public override string Message => Reason;
    }
}
