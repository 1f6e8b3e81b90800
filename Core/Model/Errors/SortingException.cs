namespace SortingBuffer;

/// <summary>A <see cref="SortingError"/> thrown by <see cref="Outcome.OrThrow"/>.</summary>
public sealed class SortingException : Exception
{
    /// <summary>Makes one, as a test or a serializer would.</summary>
    public SortingException(SortingError error)
        : base(error?.Message) => Error = error ?? throw new ArgumentNullException(nameof(error));

    /// <summary>What went wrong.</summary>
    public SortingError Error { get; }
}
