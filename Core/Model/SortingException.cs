namespace SortingBuffer;

/// <summary>A <see cref="SortingError"/> thrown by <see cref="Outcome.OrThrow"/>.</summary>
public sealed class SortingException : Exception
{
    internal SortingException(SortingError error)
        : base(error.Message) => Error = error;

    /// <summary>What went wrong.</summary>
    public SortingError Error { get; }
}
