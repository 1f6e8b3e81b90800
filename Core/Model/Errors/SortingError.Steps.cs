using static System.FormattableString;

namespace SortingBuffer;

// What can go wrong while stepping through a buffer.
public abstract partial record SortingError
{
    /// <summary>A color was to be served, but no item of it is in the buffer.</summary>
    /// <param name="Position">The output position.</param>
    /// <param name="Color">The color.</param>
    public sealed record NotWaiting(int Position, int Color) : SortingError
    {
        /// <inheritdoc/>
        public override string Message =>
            Invariant($"At output position {Position} no item of color {Color} is waiting.");
    }

    /// <summary>
    /// A schedule was asked of a buffer that is not empty yet, or in which the rules leave no choice.
    /// </summary>
    /// <param name="Position">How many items have been served.</param>
    /// <param name="ItemCount">How many there are.</param>
    public sealed record Unfinished(int Position, int ItemCount) : SortingError
    {
        /// <inheritdoc/>
        public override string Message => Invariant($"Only {Position} of the {ItemCount} items have been served.");
    }
}
