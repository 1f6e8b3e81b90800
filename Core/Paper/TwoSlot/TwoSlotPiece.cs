namespace SortingBuffer;

/// <summary>Why the way back ends a piece with the finishing color that it does.</summary>
public enum TwoSlotReason
{
    /// <summary>The following piece starts with it, and its cost counts on that.</summary>
    JoinsNextPiece = 0,

    /// <summary>Any would do, and this is the last item's own, so nothing is held.</summary>
    OwnColor = 1,

    /// <summary>No other color finishes.</summary>
    OnlyColor = 2,
}

/// <summary>
/// A piece of the output: the items after <paramref name="Held"/> up to <paramref name="Last"/>, then the held one.
/// </summary>
/// <param name="Held">The input position, counted from 0, of the item that waits while the others pass.</param>
/// <param name="Last">The piece's last input position. The piece fills the output positions from Held to Last.</param>
/// <param name="Color">The held item's color, with which the piece ends.</param>
/// <param name="Reason">Why that color was taken.</param>
public sealed record TwoSlotPiece(int Held, int Last, int Color, TwoSlotReason Reason)
{
    /// <summary>The piece's input positions, in output order.</summary>
    public ImmutableArray<int> Order => [.. Enumerable.Range(Held + 1, Last - Held), Held];

    /// <summary>The order, and why it ends as it does.</summary>
    public override string ToString() => $"[{string.Join(", ", Order)}] ends with color {Color}: {Reason}";
}
